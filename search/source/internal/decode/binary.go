package decode

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"github.com/spoor/spoor/internal/swar"
)

// Binary data has no lines to judge. It is skimmed for two signs alone: a string
// of UTF-16, as programs hold them, and the end of a line of 8-bit text.
const (
	signSize = 8  // bytes, of either
	leadIn   = 56 // the most bytes of a string before its sign

	// Once there have been plainlyBinary control bytes, a zero starts the skimming. A log
	// may go on after a hole, so a line end stops it; but a program's messages have many.
	plainlyBinary = 8
	mostLineEnds  = 4

	// Alphabets lie low in Unicode, where no byte of 8-bit text could be the upper half.
	lastAlphabet = 6
)

// inString reports whether data starts with a little-endian character of an alphabet.
func inString(data []byte) bool {
	low, high := data[0], data[1]
	return high <= lastAlphabet && (high > 0 || isText(low) || low >= 0xc0)
}

func stringLength(data []byte) (n int) {
	for n+2 <= len(data) && inString(data[n:]) {
		n += 2
	}
	return n
}

// stringStart returns where the string that reaches a position begins.
func stringStart(data []byte, at int) int {
	for floor := max(0, at-leadIn); at-2 >= floor && inString(data[at-2:]); {
		at -= 2
	}
	return at
}

// binary returns the next segment of data that is no line of text: a string, or
// else all up to the next of those, or the next line, or where skimming takes over.
func (s *segmenter) binary(data []byte) segment {
	end := bytes.IndexByte(data, '\n') + 1
	if end == 0 {
		end = max(1, len(data)-signSize)
	}
	if at := nextSign(data[:min(len(data), end+signSize-1)]); at >= 0 && isString(data[at:]) {
		if end = stringStart(data, at); end == 0 {
			return s.takeString(data)
		}
	}
	if bytes.IndexByte(data[:end], 0) >= 0 {
		for at := 0; at < end && s.controls < plainlyBinary; at++ {
			if data[at] < ' ' && !isText(data[at]) {
				s.controls++
			}
		}
		s.skims = s.controls == plainlyBinary
	}
	return segment{narrow, end}
}

func (s *segmenter) takeString(data []byte) segment {
	s.bigEndian, s.marked = false, s.marked && !s.bigEndian
	return segment{wide, stringLength(data)}
}

// skim returns the next segment of plainly binary data. It stops skimming where
// lines may start.
func (s *segmenter) skim(data []byte, final bool) segment {
	ends, at := final || s.endsInLine(data), nextSign(data)
	switch {
	case at < 0 && ends:
		return segment{narrow, len(data)}
	case at < 0:
		return segment{narrow, max(0, len(data)-signSize-leadIn)}
	case !isString(data[at:]):
		s.lineEnds++
		s.skims = s.lineEnds > mostLineEnds
		return segment{narrow, at + signSize - 1}
	}
	if at = stringStart(data, at); at > 0 || len(data) < lookAhead && !ends {
		return segment{narrow, at}
	}
	final, data = final && len(data) <= lookAhead, data[:min(len(data), lookAhead)]
	if g := s.takeString(data); !isPlainString(data[:g.size]) || !s.opens(data, false, final) {
		return g
	}
	s.skims = false
	return s.openWide(data, false, final)
}

// isString reports whether data starts with the sign of one. Tables of small
// numbers are not: few letters have so low a lower half.
func isString(data []byte) bool {
	return stringLength(data[:signSize]) == signSize && min(data[2], data[4], data[6]) > lastAlphabet
}

// isPlainString reports whether a string has more of one script in a row than
// binary data has by chance.
func isPlainString(data []byte) bool {
	const beyondChance, greek = 6, 3
	run, script := 0, byte(0)
	for ; len(data) >= 2 && run < beyondChance; data = data[2:] {
		switch low, high := data[0], data[1]; {
		case high == 0 && low >= ' ':
			run++
		case high == 0 && (low == '\r' || low == '\n') && run >= signSize/2:
			return true
		case high >= greek && high <= lastAlphabet && low >= 0x10 && (script == 0 || script == high):
			run, script = run+1, high
		default:
			run, script = 0, 0
		}
	}
	return run == beyondChance
}

// isLineEnd reports whether data starts with the end of a line, and no C string ends there.
func isLineEnd(data []byte) bool {
	return data[signSize-2] == '\n' && data[signSize-1] > lastAlphabet && textRun(data[:signSize]) >= signSize-1
}

// nextSign returns the position of the first sign, or -1. It takes 64 bytes at a
// time, with a bit for each, and looks closer only where small bytes alternate
// with others or a line ends (BenchmarkBinary in package bench).
func nextSign(data []byte) int {
	var last [64]byte
	for base := 0; base+signSize <= len(data); base += 64 - signSize {
		block := &last
		if base+64 <= len(data) {
			block = (*[64]byte)(data[base:])
		} else {
			copy(last[:], data[base:])
		}
		small, newlines := classify(block)
		units := ^small & (small >> 1)
		places := small>>1&(units>>2)&(units>>4)&(units>>6) | newlines>>6&^(small|small>>2|small>>4|small>>7)
		for places &= 1<<(64-signSize) - 1; places != 0; places &= places - 1 {
			at := base + bits.TrailingZeros64(places)
			if at+signSize <= len(data) && (isString(data[at:]) || isLineEnd(data[at:])) {
				return at
			}
		}
	}
	return -1
}

// classify returns a bit for each byte up to lastAlphabet, and for each newline.
func classify(block *[64]byte) (small, newlines uint64) {
	const gather = 0x0002040810204081 // the top bits of a word's bytes, into its top byte
	for i := range 8 {
		word := binary.LittleEndian.Uint64(block[8*i:])
		small = small>>8 | swar.AtMost(word, lastAlphabet)*gather&(0xff<<56)
		newlines = newlines>>8 | swar.Zeros(word^'\n'*swar.Ones)*gather&(0xff<<56)
	}
	return small, newlines
}
