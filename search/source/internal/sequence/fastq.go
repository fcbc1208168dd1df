package sequence

import (
	"bytes"
	"fmt"
)

// A FASTQ record is a header that starts with @, its sequence, a line that starts
// with +, and a quality for each base. Qualities may start with any byte, so only
// their number tells where they end.
type fastqState struct {
	part      fastqPart
	qualities int64
}

type fastqPart uint8

const (
	notFASTQ fastqPart = iota
	bases
	qualities
)

// isCut reports whether a record with so many bases may not end here.
func (s fastqState) isCut(length int64) bool {
	return s.part == bases || s.part == qualities && s.qualities < length
}

func (f *Reader) malformed(how string) error {
	return fmt.Errorf("the FASTQ record %q %s", f.name, how)
}

func (f *Reader) startsFASTQRecord(first byte) bool {
	switch s := &f.fastq; {
	case s.part == bases && first == '+':
		f.state, s.part, s.qualities = inPlus, qualities, 0
	case s.part == bases && first == '@':
		f.fail(f.malformed(fmt.Sprintf("has no + line before line %d", f.next.Line)))
	case s.part == bases:
		f.state = inSequence
	case s.isCut(f.next.Position - 1):
		f.state = inQuality
	case first == '@':
		s.part = bases
		return true
	case isBlank(first):
		f.state = inQuality
	default:
		f.fail(f.malformed(fmt.Sprintf("is followed by line %d, which is no header", f.next.Line)))
	}
	return false
}

func (f *Reader) readQuality(line []byte) {
	line = bytes.TrimRight(line, "\r\n")
	blanks := bytes.Count(line, []byte{' '}) + bytes.Count(line, []byte{'\t'}) + bytes.Count(line, []byte{'\r'})
	if f.fastq.qualities += int64(len(line) - blanks); f.fastq.qualities >= f.next.Position {
		f.fail(f.malformed(fmt.Sprintf("does not have one quality for each of its %d bases", f.next.Position-1)))
	}
}
