package sequence

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/internal/swar"
)

// longestRecordName is the limit on a header's first word, in bytes.
const longestRecordName = 4096

type fastaState uint8

const (
	atLineStart fastaState = iota
	inSequence
	beforeName
	inName
	inRemark // the rest of a header, or a line that starts with ;
	inPlus   // the line that ends a FASTQ record's sequence
	inQuality
)

// A Reader turns each FASTA or FASTQ record into one line: its
// sequence, without the header and the line breaks.
type Reader struct {
	Sites Sites // of the text read so far

	wrapped io.Reader
	offsets *offsetmap.Map // of wrapped, if it is decoded

	room, pending []byte
	read          int64 // the position of pending in wrapped; of plain text, its offset
	err           error

	state    fastaState
	inRecord bool
	fastq    fastqState
	name     []byte
	next     Site  // of the next base, but for its offset
	written  int64 // the length of the text so far
	expected run   // where the last run's next line would be
}

// NewReader reads wrapped, whose first byte is stored at the given offset. If it
// is decoded text, offsets leads back to the stored bytes.
func NewReader(wrapped io.Reader, offsets *offsetmap.Map, offset int64) *Reader {
	return &Reader{wrapped: wrapped, offsets: offsets, room: make([]byte, 64<<10), read: offset, next: Site{Line: 1, Column: 1, Width: 1}}
}

// Read reads once at most, as a decoder does.
func (f *Reader) Read(p []byte) (n int, err error) {
	for hasRead := false; n < len(p); {
		if len(f.pending) > 0 {
			n += f.step(p[n:])
			continue
		}
		if n > 0 || f.err != nil || hasRead {
			break
		}
		if f.offsets != nil {
			f.offsets.Forget(f.read)
		}
		var got int
		got, f.err = f.wrapped.Read(f.room)
		f.pending, hasRead = f.room[:got], true
	}
	if n == 0 && len(p) > 0 {
		if errors.Is(f.err, io.EOF) && f.fastq.isCut(f.next.Position-1) {
			f.err = f.malformed("is cut short")
		}
		return 0, f.err
	}
	return n, nil
}

// step consumes at most a line, and returns the bytes written to p.
func (f *Reader) step(p []byte) (written int) {
	line := f.pending
	if i := bytes.IndexByte(line, '\n'); i >= 0 {
		line = line[:i+1]
	}
	if f.state == atLineStart && f.startsRecord(line[0]) {
		return f.beginRecord(p)
	}
	if f.pending == nil {
		return 0
	}
	switch f.state {
	case inSequence:
		line, written = f.copyBases(p, line)
	case beforeName, inName:
		f.readName(line)
	case inQuality:
		f.readQuality(line)
	}
	if f.pending != nil {
		f.consume(len(line))
	}
	if len(line) > 0 && line[len(line)-1] == '\n' {
		f.state, f.next.Line, f.next.Column = atLineStart, f.next.Line+1, 1
	}
	return written
}

// startsRecord decides on a line by its first byte, and reports whether it is a header.
func (f *Reader) startsRecord(first byte) bool {
	if f.fastq.part != notFASTQ || first == '@' && !f.inRecord {
		return f.startsFASTQRecord(first)
	}
	if f.state = inSequence; first == ';' {
		f.state = inRemark
	}
	return first == '>'
}

func (f *Reader) consume(n int) {
	f.pending, f.read, f.next.Column = f.pending[n:], f.read+int64(n), f.next.Column+int64(n)
}

func (f *Reader) fail(err error) {
	f.pending, f.err = nil, err
}

// beginRecord ends the line of the record before, if that had any bases.
func (f *Reader) beginRecord(p []byte) (written int) {
	if f.next.Position > 1 {
		p[0], written = '\n', 1
		f.written++
	}
	f.consume(1)
	f.state, f.inRecord, f.name, f.next.Position, f.next.Record = beforeName, true, f.name[:0], 1, ""
	return written
}

func isBlank(b byte) bool { return b == '\n' || b == '\r' || b == ' ' || b == '\t' }

func (f *Reader) readName(line []byte) {
	if i := bytes.IndexByte(line, '\r'); i >= 0 && len(bytes.TrimSpace(line[i:])) > 0 {
		f.fail(fmt.Errorf("not FASTA: line %d ends in a lone CR, where LF or CRLF is needed", f.next.Line))
		return
	}
	for _, b := range line {
		switch {
		case !isBlank(b) && len(f.name) == longestRecordName:
			f.fail(fmt.Errorf("the record name on line %d is over the limit of %d bytes", f.next.Line, longestRecordName))
			return
		case !isBlank(b):
			f.state, f.name = inName, append(f.name, b)
		case f.state == inName:
			f.state, f.next.Record = inRemark, string(f.name)
			return
		}
	}
}

// copyBases copies the bases that line starts with, up to any blank, and
// returns the part of line that this used up.
func (f *Reader) copyBases(p, line []byte) (used []byte, written int) {
	bases := line[:min(blankIndex(line), len(p))]
	end := len(bases)
	for end < len(line) && isBlank(line[end]) {
		end++
	}
	if len(bases) == 0 {
		return line[:end], 0
	}
	if !f.inRecord {
		f.fail(errors.New("not FASTA or FASTQ: it does not start with a header line (>name or @name)"))
		return nil, 0
	}
	f.noteLine(int64(len(bases)), int64(end))
	return line[:end], copy(p, bases)
}

// blankIndex returns the index of the first blank in line, or its length.
func blankIndex(line []byte) int {
	i := 0
	// Blanks are below '!', and subtracting that sets the top bit of such a byte.
	// Most lines have none before their last byte.
	const below = '!' * swar.Ones
	if last := len(line) - 1; last >= 8 {
		blanks := binary.LittleEndian.Uint64(line[last-8:]) - below
		for rest := line[:last]; len(rest) >= 8; rest = rest[8:] {
			blanks |= binary.LittleEndian.Uint64(rest) - below
		}
		if blanks&swar.Tops == 0 {
			i = last
		}
	}
	for i+8 <= len(line) && (binary.LittleEndian.Uint64(line[i:])-below)&swar.Tops == 0 {
		i += 8
	}
	for i < len(line) && !isBlank(line[i]) {
		i++
	}
	return i
}

// noteLine records bases that are about to be written, out of length bytes.
func (f *Reader) noteLine(bases, length int64) {
	offset, stride := f.read, length
	if f.offsets != nil {
		offset = f.offsets.Start(f.read)
		stride = f.offsets.End(f.read+length) - offset
		f.next.Width = f.offsets.End(f.read+1) - offset
	}
	f.next.Offset = offset
	e := &f.expected
	if e.text != f.written || e.bases != bases || e.stride != stride ||
		e.first.Offset != offset || e.first.Line != f.next.Line || e.first.Column != f.next.Column {
		*e = run{f.written, f.next, bases, stride}
		f.Sites = append(f.Sites, *e)
	}
	e.text, e.first.Offset, e.first.Line = e.text+bases, offset+stride, e.first.Line+1
	f.written, f.next.Position = f.written+bases, f.next.Position+bases
}
