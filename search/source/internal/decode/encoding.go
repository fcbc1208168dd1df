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
	Name      string
	Unit      int  // characters start at multiples of this; 0 if only reading tells
	Mixed     bool // it is UTF-16 in some parts only
	bigEndian bool
	newCodec  func() codec // nil for UTF-8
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
	return &Encoding{Name: fmt.Sprintf("utf-%d", 8*unit), Unit: unit, bigEndian: bigEndian, newCodec: func() codec {
		if unit == 4 {
			return utf32Codec{bigEndian}
		}
		return utf16Codec{bigEndian, new([1 << 16]spelling)}
	}}
}

// Lookup returns the encoding with a name or label of the WHATWG, Windows or
// iconv. Letter case and punctuation do not matter.
func Lookup(name string) (*Encoding, error) {
	wanted := bareLabel(name)
	type suggestion struct {
		label    string
		distance int
	}
	var closest []suggestion // one for each encoding
	for _, known := range knownEncodings() {
		labels := strings.Fields(known.labels + " " + known.others)
		if slices.ContainsFunc(labels, func(label string) bool { return bareLabel(label) == wanted }) {
			return newEncoding(labels[0], known.legacy), nil
		}
		distance := func(label string) int {
			return smetrics.WagnerFischer(wanted[:min(len(wanted), 40)], bareLabel(label), 1, 1, 1)
		}
		best := slices.MinFunc(labels, func(a, b string) int { return distance(a) - distance(b) })
		closest = append(closest, suggestion{best, distance(best)})
	}
	slices.SortStableFunc(closest, func(a, b suggestion) int { return a.distance - b.distance })
	advice := "valid: as utf-16le, windows-1252, cp850, gbk or shift_jis"
	if first := closest[0]; first.distance <= min(2, len(wanted)/3) {
		advice = "closest: " + first.label
		for _, s := range closest[1:3] {
			if s.distance == first.distance {
				advice += ", " + s.label
			}
		}
	}
	return nil, fmt.Errorf("unknown encoding %q (%s)", name, advice)
}

// bareLabel drops what differs between the ways to write a name. So cp850,
// IBM-850 and windows-850 are all 850.
func bareLabel(label string) string {
	label = strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_ .:", r) {
			return -1
		}
		return r
	}, strings.ToLower(label))
	for _, maker := range []string{"cp", "ibm", "windows", "win", "ms", "dos", "oem"} {
		if number, ok := strings.CutPrefix(label, maker); ok && number != "" && strings.Trim(number, "0123456789") == "" {
			return strings.TrimLeft(number, "0")
		}
	}
	return label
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
	if hasZerosEnough(head) {
		for _, bigEndian := range []bool{false, true} {
			if (utf16Codec{bigEndian: bigEndian}).plausible(head) {
				return wideEncoding(2, bigEndian)
			}
		}
	}
	return nil
}

// In plausible UTF-16, at least one of sparseASCII characters is ASCII.
const sparseASCII = 50

// hasZerosEnough is a quick way to rule most of what is not plausible out.
func hasZerosEnough(data []byte) bool { return sparseASCII*bytes.Count(data, []byte{0}) >= len(data)/2 }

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
			if controls++; 8*controls > units+32 { // as in the header of most binary data
				return false
			}
		case u&0xff == 0 && isText(u>>8) && u != '\u3000' && u != '\u4e00': // two that CJK text is full of
			swapped++
		case isText(u&0xff) && isText(u>>8):
			pairs++
		}
	}
	switch {
	case ascii < 2 || sparseASCII*ascii < units || 4*swapped >= ascii || 10*controls > ascii:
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
