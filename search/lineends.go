package search

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/spoor/spoor/internal/swar"
)

// lineEnds says what ends a line.
type lineEnds struct {
	terminator byte
	crlf       bool // a CR before the terminator is part of the ending
}

// start returns the start of the line that holds text[at], or 0.
func (e lineEnds) start(text []byte, at int) int {
	// bytes.LastIndexByte goes a byte at a time; this takes eight.
	spread := uint64(e.terminator) * swar.Ones
	for ; at >= 8; at -= 8 {
		word := binary.LittleEndian.Uint64(text[at-8:]) ^ spread
		if zeros := swar.Zeros(word); zeros != 0 {
			return at - bits.LeadingZeros64(zeros)/8
		}
	}
	return bytes.LastIndexByte(text[:at], e.terminator) + 1
}

// end returns the index of the terminator of the line that holds text[at], or
// the length of the text.
func (e lineEnds) end(text []byte, at int) int {
	if i := bytes.IndexByte(text[at:], e.terminator); i >= 0 {
		return at + i
	}
	return len(text)
}

// endsAt reports whether a line's ending, or the text's end, is at text[at].
func (e lineEnds) endsAt(text []byte, at int) bool {
	if e.crlf && at+1 < len(text) && text[at] == '\r' {
		at++
	}
	return at == len(text) || text[at] == e.terminator
}

// count returns the number of terminators. bytes.Count does that with vectors.
func (e lineEnds) count(text []byte) int {
	return bytes.Count(text, []byte{e.terminator})
}
