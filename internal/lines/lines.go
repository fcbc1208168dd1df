// Package lines finds where the lines of a text start and end.
package lines

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/spoor/spoor/internal/swar"
)

// Ends says what ends a line.
type Ends struct {
	Terminator byte
	CRLF       bool // a CR before the terminator is part of the ending
}

// Start returns the start of the line that holds text[at], or 0.
func (e Ends) Start(text []byte, at int) int {
	if at > 0 && text[at-1] != e.Terminator {
		at = skipBack(&text[0], at, e.Terminator)
	}
	if at == 0 || text[at-1] == e.Terminator {
		return at
	}
	// bytes.LastIndexByte goes a byte at a time; this takes eight.
	spread := uint64(e.Terminator) * swar.Ones
	for ; at >= 8; at -= 8 {
		word := binary.LittleEndian.Uint64(text[at-8:]) ^ spread
		if zeros := swar.Zeros(word); zeros != 0 {
			return at - bits.LeadingZeros64(zeros)/8
		}
	}
	return bytes.LastIndexByte(text[:at], e.Terminator) + 1
}

// End returns the index of the terminator of the line that holds text[at], or
// the length of the text.
func (e Ends) End(text []byte, at int) int {
	if i := bytes.IndexByte(text[at:], e.Terminator); i >= 0 {
		return at + i
	}
	return len(text)
}

// EndsAt reports whether a line's ending, or the text's end, is at text[at].
func (e Ends) EndsAt(text []byte, at int) bool {
	if e.CRLF && at+1 < len(text) && text[at] == '\r' {
		at++
	}
	return at == len(text) || text[at] == e.Terminator
}

// Count returns the number of terminators. bytes.Count does that with vectors.
func (e Ends) Count(text []byte) int {
	return bytes.Count(text, []byte{e.Terminator})
}

// Next returns the start of the line after the one that holds text[at], or the
// length of the text.
func (e Ends) Next(text []byte, at int) int {
	return min(e.End(text, at)+1, len(text))
}

// Trim returns a line without its ending.
func (e Ends) Trim(line []byte) []byte {
	line, terminated := bytes.CutSuffix(line, []byte{e.Terminator})
	if terminated && e.CRLF {
		line = bytes.TrimSuffix(line, []byte("\r"))
	}
	return line
}
