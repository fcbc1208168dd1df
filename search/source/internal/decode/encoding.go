// Package decode is the stage of input that turns any encoding into UTF-8.
package decode

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xrash/smetrics"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// An Encoding is a way of storing text.
type Encoding struct {
	Name     string
	Unit     int          // characters start at multiples of this; 0 if only reading tells
	newCodec func() codec // nil for UTF-8
}

const (
	markUTF8    = "\xef\xbb\xbf"
	markUTF16LE = "\xff\xfe"
	markUTF16BE = "\xfe\xff"
	markUTF32LE = "\xff\xfe\x00\x00"
	markUTF32BE = "\x00\x00\xfe\xff"
)

// wideEncoding returns UTF-16 or UTF-32, by the size of a unit.
func wideEncoding(unit int, bigEndian bool) *Encoding {
	return &Encoding{Name: fmt.Sprintf("utf-%d", 8*unit), Unit: unit, newCodec: func() codec {
		if unit == 4 {
			return utf32Codec{bigEndian}
		}
		return utf16Codec{bigEndian, new([1 << 16]spelling)}
	}}
}

// Lookup returns the encoding with a WHATWG name or label, in any
// letter case, or one of utf-32, utf-32le and utf-32be.
func Lookup(name string) (*Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	var names []string
	for _, known := range knownEncodings() {
		labels := strings.Fields(known.labels)
		if slices.Contains(labels, label) {
			return newEncoding(labels[0], known.legacy), nil
		}
		names = append(names, labels[0])
	}
	distance := func(known string) int { return smetrics.WagnerFischer(label[:min(len(label), 40)], known, 1, 1, 2) }
	names = append(names, "latin1")
	slices.SortStableFunc(names, func(a, b string) int { return distance(a) - distance(b) })
	return nil, fmt.Errorf("unknown encoding %q (closest: %s)", name, strings.Join(names[:4], ", "))
}

func newEncoding(name string, legacy encoding.Encoding) *Encoding {
	switch table, isTable := legacy.(*charmap.Charmap); {
	case isTable:
		return &Encoding{Name: name, Unit: 1, newCodec: func() codec { return newByteCodec(table) }}
	case legacy != nil:
		return &Encoding{Name: name, newCodec: func() codec { return newLegacyCodec(legacy, name == "iso-2022-jp") }}
	case name == "utf-8":
		return &Encoding{Name: name, Unit: 1}
	case strings.HasPrefix(name, "utf-16"):
		return wideEncoding(2, name == "utf-16be")
	}
	return wideEncoding(4, name == "utf-32be")
}

// IsUTF8 reports whether the encoding needs no Reader.
func (e *Encoding) IsUTF8() bool { return e.newCodec == nil }

// Marks returns the byte-order marks.
func Marks() []string { return []string{markUTF8, markUTF16BE, markUTF32LE, markUTF32BE} }

// ByMark returns the encoding that a byte-order mark at the start of head names,
// and its length, or nil if there is none.
func ByMark(head []byte) (e *Encoding, mark int) {
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case has(markUTF8):
		return newEncoding("utf-8", nil), len(markUTF8)
	case has(markUTF32LE), has(markUTF32BE):
		return wideEncoding(4, head[0] == 0), 4
	case has(markUTF16LE), has(markUTF16BE):
		return wideEncoding(2, head[0] == 0xfe), 2
	}
	return nil, 0
}

// Guess returns UTF-16 if the zero bytes in head make that plain, or else nil.
func Guess(head []byte) *Encoding {
	head = head[:min(len(head), 4096)]
	if bytes.IndexByte(head, 0) >= 0 {
		for _, bigEndian := range []bool{false, true} {
			if (utf16Codec{bigEndian: bigEndian}).plausible(head) {
				return wideEncoding(2, bigEndian)
			}
		}
	}
	return nil
}

// plausible reports whether head is plainly UTF-16: next to none of it is control
// characters, and either most is ASCII, or some is and the rest is not just
// other text read two bytes at a time, as in a list of names that end in zeros.
func (c utf16Codec) plausible(head []byte) bool {
	isText := func(r rune) bool { return r >= ' ' && r < utf8.RuneSelf || r >= '\t' && r <= '\r' || r == 0x1b }
	var units, ascii, controls, swapped, pairs int
	for rest := head; len(rest) >= 2; rest = rest[2:] {
		units++
		switch u := c.unit(rest); {
		case isText(u):
			ascii++
		case u < ' ' || u >= 0xfffe:
			controls++
		case u&0xff == 0 && isText(u>>8) && u != '\u3000' && u != '\u4e00': // two that CJK text is full of
			swapped++
		case isText(u&0xff) && isText(u>>8):
			pairs++
		}
	}
	switch {
	case ascii < 2 || 50*ascii < units || 4*swapped >= ascii || 10*controls > ascii:
		return false
	case 4*ascii >= 3*units:
		return true
	}
	whole := len(head) - 1 // the last character may be cut short
	for whole > 0 && !utf8.RuneStart(head[whole]) {
		whole--
	}
	readsAsUTF8 := utf8.Valid(head[:whole]) && !bytes.ContainsFunc(head, func(r rune) bool { return r > 0 && r < ' ' && !isText(r) })
	return !readsAsUTF8 && 3*pairs <= 2*(units-ascii)
}
