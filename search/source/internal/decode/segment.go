package decode

import (
	"bytes"
	"unicode/utf8"
)

// A segmenter tells UTF-16 from 8-bit text and binary data, a line at a time.
//
// Zero bytes give most UTF-16 away. The hard case is Chinese and Japanese, where a
// third of the characters read as two of ASCII. So a run of such bytes in UTF-16
// counts as 8-bit text only if it does not read on as those, or is too long to be chance.
type segmenter struct {
	wide      bool // the last line was UTF-16
	bigEndian bool
	marked    bool // a byte-order mark has vouched for that
	foreign   bool // it has had characters that could not be 8-bit text
	owed      int  // bytes of 8-bit text that ended it

	skims    bool // the data is plainly binary
	controls int  // bytes of that kind, outside any text and beside a zero
	lineEnds int  // that skimming has met
}

type segmentKind uint8

const (
	narrow segmentKind = iota
	wide
	mark
)

type segment struct {
	kind segmentKind
	size int // zero if it takes more data to tell
}

// lookAhead is the most of a line that is judged at once.
const lookAhead = 4 << 10

func isText(b byte) bool { return b >= ' ' && b < 0x7f || b >= '\t' && b <= '\r' || b == 0x1b }

func textRun(data []byte) (n int) {
	for n < len(data) && isText(data[n]) {
		n++
	}
	return n
}

// next returns the segment that data starts with.
func (s *segmenter) next(data []byte, final bool) segment {
	if n := min(s.owed, len(data)); n > 0 {
		s.owed -= n
		return segment{narrow, n}
	}
	if s.skims {
		return s.skim(data, final)
	}
	if !s.wide { // most is far from any zero byte
		zero := bytes.IndexByte(data, 0)
		if zero < 0 {
			zero = len(data)
		}
		if n := bytes.LastIndexByte(data[:max(0, zero-lookAhead)], '\n') + 1; n > 0 {
			return segment{narrow, n}
		}
	}
	if n := s.asciiLines(data); n > 0 {
		return segment{wide, n}
	}
	if len(data) < lookAhead && !final && !s.endsInLine(data) {
		return segment{}
	}
	final, data = final && len(data) <= lookAhead, data[:min(len(data), lookAhead)]
	if e, size := ByMark(data); e != nil && e.Unit == 2 && (s.wide || len(data) > 3 && data[2]&data[3] != 0xff && s.opens(data[2:], e.bigEndian, final)) {
		s.wide, s.bigEndian, s.marked = true, e.bigEndian, true
		return segment{mark, size}
	}
	if n := s.narrowLine(data, final); n > 0 && (!s.readsAsIdeographs(data) || isPlainlyUTF8(data[:n])) {
		s.wide = false
		return segment{narrow, n}
	}
	if s.wide = s.wide || s.resumes(data, final); s.wide {
		n, run := s.wideLine(data, s.bigEndian, final)
		if s.owed = run; n > 0 {
			return segment{wide, n}
		}
		if s.wide = false; run > 0 {
			return s.next(data, final)
		}
	}
	for _, bigEndian := range []bool{data[0] == 0, data[0] != 0} {
		if s.opens(data, bigEndian, final) {
			return s.openWide(data, bigEndian, final)
		}
	}
	return s.binary(data)
}

func (s *segmenter) openWide(data []byte, bigEndian, final bool) segment {
	n, run := s.wideLine(data, bigEndian, final)
	s.wide, s.bigEndian, s.marked, s.owed = true, bigEndian, s.marked && s.bigEndian == bigEndian, run
	return segment{wide, n}
}

// asciiLines returns the length of the lines that go on in UTF-16 with ASCII alone,
// which need no closer look.
func (s *segmenter) asciiLines(data []byte) (n int) {
	c := utf16Codec{bigEndian: s.bigEndian}
	for at := 0; s.wide && at+2 <= len(data); at += 2 {
		switch u := c.unit(data[at:]); {
		case u >= ' ' && u < 0x7f, u == '\r', u == '\t':
		case u == '\n':
			n = at + 2
		default:
			return n
		}
	}
	return n
}

// endsInLine reports whether a live stream has sent whole lines, which must not wait.
func (s *segmenter) endsInLine(data []byte) bool {
	n := len(data)
	return n > 1 && data[n-2] == '\n' && data[n-1] == 0 || n > 0 && data[n-1] == '\n' && (n == 1 && !s.wide || n > 1 && (data[n-2] != 0 || s.bigEndian))
}

// narrowLine returns the length of the line of 8-bit text that data starts with, or zero.
func (s *segmenter) narrowLine(data []byte, final bool) int {
	end := bytes.IndexByte(data, '\n')
	if end < 0 && (!final || s.wide && len(data)%2 == 0 && len(data) < 8) {
		return 0
	}
	line, least := data, 0
	if end >= 0 {
		line = data[:end]
		halfOfNewline := end%2 == 0 && end+1 < len(data) && data[end+1] == 0
		switch {
		case halfOfNewline && !s.wide:
			least = 4
		case !s.wide:
		case bytes.HasSuffix(line, []byte("\r")) && !halfOfNewline, end == len(data)-1 && end%2 == 0:
		case halfOfNewline || (end%2 == 0) != s.bigEndian: // or the low half of a character, as of 上
			least = 12
		default:
			least = 2
		}
	}
	text, spaces := 0, 0
	for _, b := range line {
		switch {
		case isText(b):
			text++
		case b < ' ':
			return 0
		}
		if b == ' ' {
			spaces++
		}
	}
	if len(line) < least || s.wide && len(line) > 3 && !varies(line) || !utf8.Valid(line) && (4*text < 3*len(line) || s.wide && spaces < 2) {
		return 0
	}
	return min(len(line)+1, len(data))
}

// varies reports whether text is unlike kana or lines drawn in UTF-16, where every other byte is the same.
func varies(text []byte) bool {
	if len(text) <= 2 || bytes.Count(text, text[:1]) == len(text) {
		return len(text) > 2
	}
	const ideographs = 0x34 // too many for neighbours to share their upper halves
	even, odd := alternates(text), alternates(text[1:])
	alike := even && odd || even && text[0] < ideographs || odd && text[1] < ideographs
	return !alike
}

// isPlainlyUTF8 reports whether a line has more of its long characters than UTF-16 has by chance.
func isPlainlyUTF8(line []byte) bool { return utf8.Valid(line) && len(line)-utf8.RuneCount(line) >= 4 }

func alternates(text []byte) bool {
	for i := 2; i < len(text); i += 2 {
		if text[i] != text[0] {
			return false
		}
	}
	return len(text) > 2
}

// opens reports whether data starts with lines that are plainly UTF-16.
func (s *segmenter) opens(data []byte, bigEndian, final bool) bool {
	c, newline := utf16Codec{bigEndian: bigEndian}, "\n\x00"
	if bigEndian {
		newline = "\x00\n"
	}
	if !hasZerosEnough(data) && !bytes.Contains(data, []byte(newline)) {
		return false
	}
	for n, lines := 0, 0; lines < 4; lines++ {
		more, _ := s.wideLine(data[n:], bigEndian, final)
		if n += more; more == 0 || c.unit(data[n-2:]) != '\n' && n < len(data)-1 {
			return false
		}
		if c.plausible(data[:n]) {
			return true
		}
	}
	return false
}

// wideLine returns the length of the line of UTF-16 that data starts with. If 8-bit
// text breaks that off, it returns the length of that too.
func (s *segmenter) wideLine(data []byte, bigEndian, final bool) (n, run int) {
	c := utf16Codec{bigEndian: bigEndian}
	foreign, ended, broken := false, false, false
	for ; n+2 <= len(data) && !ended && !broken; n += 2 {
		switch u := c.unit(data[n:]); {
		case u < ' ' && !isText(byte(u)):
			broken = true
		case c.isSwapped(data[n:]):
			data = data[:n+1]
			n -= 2
		default:
			ended, foreign = u == '\n', foreign || u > 0xff && textRun(data[n:n+2]) < 2
		}
	}
	if !ended && !broken && !final && n > 2 && c.unit(data[n-2:])&0xfc00 == 0xd800 {
		n -= 2 // half a pair
	}
	if broken && !s.marked {
		n -= 2
	}
	least := 48
	switch {
	case broken, !foreign && !ended && !s.marked:
		least = 4
	case !foreign && !ended:
		least = 6
	case !foreign:
		least = 12
	}
	s.foreign = s.foreign || foreign && ended
	for at := 0; at < n-2 || at < n && !ended; at += max(1, run) {
		run = textRun(data[at:])
		text := data[at : at+run]
		long := run >= least+(at+run)%2 || run >= least && !ended || bytes.Contains(text, []byte("\r\n")) && run >= 4 ||
			run >= 4 && !ended && at+run == len(data) && text[run-1] == '\n' ||
			run >= 12 && (bytes.IndexByte(text[:run-1], '\n') >= 0 || at+run == len(data))
		if long && varies(text) && !s.readsAsIdeographs(data[at&^1:]) {
			return at &^ 1, at&1 + run - (at+run)&1*withinUnit(data[at+run-1:])
		}
	}
	return n, 0
}

// resumes reports whether the UTF-16 that a mark named goes on after 8-bit text.
func (s *segmenter) resumes(data []byte, final bool) bool {
	if !s.marked {
		return false
	}
	n, _ := s.wideLine(data, s.bigEndian, final)
	return n > 0 && (utf16Codec{bigEndian: s.bigEndian}).unit(data[n-2:]) == '\n'
}

// withinUnit returns 1 if the last byte of a run of text is the first of UTF-16, and otherwise 0.
func withinUnit(rest []byte) int {
	if len(rest) > 1 && rest[0] != '\n' && rest[1] == 0 {
		return 1
	}
	return 0
}
