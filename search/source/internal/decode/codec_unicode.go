package decode

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/offsetmap"
)

// These codecs do not use x/text, which cannot say where a character came from
// and is several times slower.

type utf16Codec struct {
	bigEndian bool
	known     *[1 << 16]spelling // the characters met so far, by their stored bytes; may be nil
}

func (c utf16Codec) unit(src []byte) rune {
	if c.bigEndian {
		return rune(binary.BigEndian.Uint16(src))
	}
	return rune(binary.LittleEndian.Uint16(src))
}

func (c utf16Codec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i+2 <= len(src) && n+decodeSlack <= len(dst) {
		ascii := c.copyASCII(dst[n:], src[i:])
		offsets.Add(1, 2, ascii)
		n, i = n+ascii, i+2*ascii
		written, count := c.copyMixed(dst[n:], src[i:], offsets)
		n, i = n+written, i+2*count
		if ascii+count > 0 {
			continue
		}
		r, stored := c.unit(src[i:]), 2
		if utf16.IsSurrogate(r) {
			if i+4 > len(src) {
				break // inside a pair, perhaps
			}
			if pair := utf16.DecodeRune(r, c.unit(src[i+2:])); pair != utf8.RuneError {
				r, stored = pair, 4
			}
		}
		width := utf8.EncodeRune(dst[n:], r) // U+FFFD for half a pair
		if c.known != nil && stored == 2 && !utf16.IsSurrogate(r) {
			c.known[binary.LittleEndian.Uint16(src[i:])] = spell(dst[n : n+width])
		}
		offsets.Add(width, stored, 1)
		n, i = n+width, i+stored
	}
	return n, i
}

// copyASCII converts eight characters at a time while all are ASCII, and returns
// their number.
func (c utf16Codec) copyASCII(dst, src []byte) (n int) {
	beyond, shift := uint64(0xff80ff80ff80ff80), 0
	if c.bigEndian {
		beyond, shift = 0x80ff80ff80ff80ff, 8
	}
	pack := func(four uint64) uint64 {
		four >>= shift & 8
		four = (four | four>>8) & 0x0000ffff0000ffff
		return (four | four>>16) & 0xffffffff
	}
	limit := min(len(dst), len(src)/2)
	for ; n+8 <= limit; n += 8 {
		units := src[2*n : 2*n+16]
		low, high := binary.LittleEndian.Uint64(units), binary.LittleEndian.Uint64(units[8:])
		if (low|high)&beyond != 0 {
			break
		}
		binary.LittleEndian.PutUint64(dst[n:n+8], pack(low)|pack(high)<<32)
	}
	return n
}

// copyMixed converts a few characters, up to any that has not been met before,
// and returns the bytes written and the characters read. Their widths change too
// often for a branch to be predicted, so they come from a table.
func (c utf16Codec) copyMixed(dst, src []byte, offsets *offsetmap.Map) (n, count int) {
	const most = offsetmap.MixedUnits
	if c.known == nil || len(src) < 2*most || len(dst) < 128+4 {
		return 0, 0
	}
	from, to, known := (*[2 * most]byte)(src), (*[128 + 4]byte)(dst), c.known
	var widths uint64
	for ; count < most; count++ {
		s := known[binary.LittleEndian.Uint16(from[2*count:])]
		if s == 0 {
			break
		}
		width := s.put(to[n&127:]) // n stays under 128, and this says so to the compiler
		n, widths = n+width, widths>>2|uint64(width)<<62
	}
	if count > 0 {
		offsets.AddMixed(widths>>(64-2*count), 2, count, n)
	}
	return n, count
}

type utf32Codec struct {
	bigEndian bool
}

func (c utf32Codec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for ; i+4 <= len(src) && n+decodeSlack <= len(dst); i += 4 {
		unit := binary.LittleEndian.Uint32(src[i:])
		if c.bigEndian {
			unit = binary.BigEndian.Uint32(src[i:])
		}
		width := utf8.EncodeRune(dst[n:], rune(unit)) // U+FFFD if it is no character
		offsets.Add(width, 4, 1)
		n += width
	}
	return n, i
}
