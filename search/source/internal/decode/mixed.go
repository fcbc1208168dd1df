package decode

import (
	"bytes"

	"github.com/spoor/spoor/internal/offsetmap"
)

// Detect returns the encoding of an input with a mark or with zero bytes, or nil if
// it is to be taken as it is. marked is the UTF-16 that a mark before head names,
// or nil. tail is the input's end, from an even offset, if that is known.
func Detect(head, tail []byte, whole bool, marked *Encoding) *Encoding {
	e := marked
	if e == nil {
		e = Guess(head)
	}
	start := segmenter{marked: marked != nil}
	if e != nil {
		start.wide, start.bigEndian = true, e.bigEndian
	}
	if e != nil && len(tail) > 2 { // it may start inside a line
		tail = tail[min(len(tail), bytes.IndexByte(tail, '\n')&^1+2):]
	}
	if !start.departs(head, whole) && !start.departs(tail, true) {
		return e
	}
	return &Encoding{Name: "mixed", Mixed: true, newCodec: func() codec { return &mixedCodec{segmenter: start} }}
}

// departs reports whether data has text of another kind than s starts with.
func (s segmenter) departs(data []byte, final bool) bool {
	for first := s; len(data) > 0; {
		g := s.next(data, final)
		switch part := data[:g.size]; {
		case g.size == 0:
			return false
		case first.wide && (g.kind == narrow && (textRun(part) > 0 || isPlainlyUTF8(part)) || g.kind == wide && s.bigEndian != first.bigEndian):
			return true
		case !first.wide && g.kind == wide && (s.wide && s.controls < plainlyBinary || isPlainString(part) || s.bigEndian && isPlainString(part[1:])):
			return true
		}
		data = data[g.size:]
	}
	return false
}

// A mixedCodec decodes what is UTF-16, and copies the rest.
type mixedCodec struct {
	segmenter
	current segment
	codecs  [2]utf16Codec
	decoded int // bytes of UTF-16
	final   bool
}

func (c *mixedCodec) finish() { c.final = true }

func (c *mixedCodec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i < len(src) && n+decodeSlack <= len(dst) {
		if c.current.size == 0 {
			if c.current = c.next(src[i:], c.final); c.current.size == 0 {
				break
			}
		}
		part := src[i : i+c.current.size]
		written, used := 0, len(part)
		switch c.current.kind {
		case mark:
			offsets.Skip(used)
		case wide:
			if written, used = c.wideCodec(used).decode(dst[n:], part, offsets); used > 0 {
				break
			}
			fallthrough // half a pair
		case narrow:
			used = copy(dst[n:], part)
			written = used
			offsets.Add(1, 1, used)
		}
		n, i, c.current.size = n+written, i+used, c.current.size-used
	}
	return n, i
}

// wideCodec returns the codec for so many bytes more. A few strings do not repay its table.
func (c *mixedCodec) wideCodec(size int) utf16Codec {
	const repaid = 16 << 10
	codec := &c.codecs[0]
	if c.bigEndian {
		codec = &c.codecs[1]
	}
	if codec.bigEndian, c.decoded = c.bigEndian, min(c.decoded+size, repaid); codec.known == nil && c.decoded == repaid {
		codec.known = new([1 << 16]spelling)
	}
	return *codec
}
