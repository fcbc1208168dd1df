package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/search/source/internal/archive"
	"github.com/spoor/spoor/search/source/internal/decode"
	"github.com/spoor/spoor/search/source/internal/sequence"
	"github.com/spoor/spoor/search/source/internal/unpack"
)

// stages is what stands between an input's stored bytes and its text. Each is a
// reader over the one before, from a package of its own.
type stages struct {
	staged   bool // there is one
	zeroless bool // the head of the text is known to have no zero byte

	compression string           // the outermost format, even if it is not unpacked
	unpackers   []*unpack.Reader // from the outermost in
	archive     string           // the kind, even if it is not entered

	encoding *decode.Encoding // nil unless there is a decoder
	decoder  *decode.Reader
	fasta    *sequence.Reader

	trail trail // of the last stage that moves bytes; nil if none does
}

// A trail leads from the text read so far back to the stored bytes.
type trail interface {
	Forget(before int64)
	Len() int
}

// start looks at the first bytes, and chains up the stages that they call for.
func (in *Input) start() error {
	size := readSize
	if in.info.size > readSize {
		size = sniffSize // the rest would only be read again
	}
	if len(in.room) < size {
		in.room = make([]byte, size)
	}
	room := in.room[:size]
	in.device.archives = in.options.Archives
	in.text = peeker{rest: &in.device}
	in.text.fill(room, &in.device)

	var err error
	if in.options.Rewinds && in.again == nil {
		err = in.keepStored()
	}
	if err == nil {
		err = in.addUnpacking()
	}
	if in.archive = archive.Format(in.text.head); err == nil && (in.archive == "" || !in.options.Archives) {
		in.addDecoding()
		err = in.addSequences()
	}
	if err == nil && len(in.text.head) == 0 {
		err = failure(in.text.err)
	}
	if err != nil {
		in.Close()
		return err
	}
	in.head = in.text.head[:min(len(in.text.head), sniffSize)]
	in.zero = -1
	if !in.options.NULs && !in.zeroless {
		in.zero = bytes.IndexByte(in.head, 0)
	}
	return nil
}

// release ends the stages.
func (in *Input) release() {
	in.device.interrupt()
	for _, r := range slices.Backward(in.unpackers) {
		r.Close()
	}
}

// handOver returns the text so far, less any byte-order mark, for a new stage to
// read, and the offset of its first byte.
func (in *Input) handOver() (_ io.Reader, offset int64) {
	text := in.text
	text.head, offset = text.head[in.mark:], in.lead+int64(in.mark)
	in.lead, in.mark = 0, 0
	return &text, offset
}

func (in *Input) addStage(r io.Reader) {
	in.staged, in.zeroless, in.text = true, false, peeker{rest: r}
	in.text.fill(make([]byte, sniffSize), &in.device)
}

// The limits on decompression.
const (
	mostLayers = 4

	// The past text that a decompressor may keep: what zstd --long=31 needs, or in an
	// archive, whose members are unpacked at once and may nest, what xz -9 does.
	fileWindow   = min(2<<30, math.MaxInt/4)
	memberWindow = 128 << 20
)

func (in *Input) addUnpacking() error {
	in.compression = unpack.Format(in.text.head, in.name)
	for format := in.compression; format != "" && in.options.Unpacks(); format = unpack.Format(in.text.head, "") {
		if len(in.unpackers) == mostLayers {
			return fmt.Errorf("it is compressed more often than the limit of %d times", mostLayers)
		}
		o := unpack.Options{Window: memberWindow, Live: in.device.live}
		if in.depth+len(in.unpackers) == 0 {
			o.Window = fileWindow
		}
		// A thread would cost a small file more than it saves.
		if (!in.Whole() || len(in.text.head) > sniffSize) && in.device.share() {
			o.Threads = in.options.Threads
		}
		text, _ := in.handOver()
		r := unpack.NewReader(format, text, o)
		in.unpackers, in.device.opaque = append(in.unpackers, r), true
		in.addStage(r)
	}
	return nil
}

// Warning returns what was odd about an input that has been read, if it cost no text.
func (in *Input) Warning() error {
	if len(in.unpackers) == 0 {
		return nil
	}
	return in.unpackers[len(in.unpackers)-1].Warning()
}

func (in *Input) addDecoding() {
	o := &in.options
	guesses := !o.Raw && !o.NULs && !o.NoGuess
	if guesses && !o.KeepZeros {
		in.skipZeros()
	}
	var e *decode.Encoding
	if !o.Raw {
		e, in.mark = decode.ByMark(in.text.head)
	}
	switch {
	case e == nil && o.Encoding != nil:
		e = o.Encoding.inner
	case !guesses:
	case e == nil || e.IsUTF8():
		e = in.detect(nil)
	case e.Unit == 2:
		e = in.detect(e)
	}
	if o.KeepMark {
		in.mark = 0
	}
	if e == nil || e.IsUTF8() {
		return
	}
	text, offset := in.handOver()
	in.encoding, in.decoder = e, decode.NewReader(text, e, offset)
	in.trail = &in.decoder.Offsets
	in.addStage(in.decoder)
}

// detect looks for the signs of UTF-16, and of its mixing with other data.
func (in *Input) detect(marked *decode.Encoding) *decode.Encoding {
	const tailSize = 4 << 10
	text := in.text.head[in.mark:]
	head, whole := text[:min(len(text), sniffSize)], in.Whole() && len(text) <= sniffSize
	var tail []byte
	switch {
	case whole:
	case in.Whole():
		tail = text[(len(text)-tailSize)&^1:]
	case in.randomAccess():
		if in.tail == nil {
			in.tail = make([]byte, tailSize+1)
		}
		n, _ := in.file.readAt(in.tail, in.origin+in.lead+max(0, in.Size()-in.lead-tailSize)&^1) // the search will meet any error
		tail = in.tail[:n]
	}
	if in.zeroless = bytes.IndexByte(head, 0) < 0; in.zeroless && marked == nil && bytes.IndexByte(tail, 0) < 0 {
		return nil
	}
	// In no encoding are three zeros text. So early on, they stay in the head when it is decoded.
	if in.unwantedIfBinary && bytes.Contains(head[:min(len(head), sniffSize/2)], []byte{0, 0, 0}) {
		return marked
	}
	return decode.Detect(head, tail, whole, marked)
}

func (in *Input) addSequences() error {
	if !in.options.FASTA {
		return nil
	}
	if in.compression != "" && in.unpackers == nil {
		return fmt.Errorf("not FASTA, but %s data; --decompress searches inside it", in.compression)
	}
	var offsets *offsetmap.Map
	if in.decoder != nil {
		offsets = &in.decoder.Offsets
	}
	text, offset := in.handOver()
	in.fasta = sequence.NewReader(text, offsets, offset)
	in.trail = &in.fasta.Sites
	in.addStage(in.fasta)
	return nil
}

// An Encoding is a way of storing text.
type Encoding struct {
	inner *decode.Encoding
}

// LookupEncoding returns the encoding with a name or label of the WHATWG, Windows
// or iconv. Letter case and punctuation do not matter.
func LookupEncoding(name string) (*Encoding, error) {
	e, err := decode.Lookup(name)
	if err != nil {
		return nil, err
	}
	return &Encoding{e}, nil
}

// Rewritten reports whether the text is other than the stored bytes: unpacked or decoded.
func (in *Input) Rewritten() bool { return in.staged || in.depth > 0 }

// Splittable returns an error if where a match lies in this input depends on
// everything before it, so that a part of it cannot be searched alone.
func (in *Input) Splittable() error {
	switch {
	case in.depth > 0:
		return errors.New("a member of an archive has to be read from its start")
	case in.unpackers != nil:
		return fmt.Errorf("%s data has to be read from its start", in.compression)
	case in.encoding != nil && in.encoding.Unit == 0 && !in.encoding.Mixed:
		return fmt.Errorf("%s text has to be read from its start", in.encoding.Name)
	}
	return nil
}
