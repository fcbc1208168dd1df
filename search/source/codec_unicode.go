package source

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
}

func (c utf16Codec) unit(src []byte) rune {
	if c.bigEndian {
		return rune(binary.BigEndian.Uint16(src))
	}
	return rune(binary.LittleEndian.Uint16(src))
}

func (c utf16Codec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i+2 <= len(src) && n+decodeSlack <= len(dst) {
		r, count := c.unit(src[i:]), 1
		width, stored := 3, 2
		switch {
		case r < utf8.RuneSelf:
			width, count = 1, c.copyASCII(dst[n:], src[i:])
		case r < 0x800:
			width, count = 2, c.copyTwoByte(dst[n:], src[i:])
		case !utf16.IsSurrogate(r):
			count = c.copyThreeByte(dst[n:], src[i:])
		case i+4 > len(src):
			return n, i
		default:
			r = utf16.DecodeRune(r, c.unit(src[i+2:]))
			if r != utf8.RuneError {
				width, stored = 4, 4
			}
			utf8.EncodeRune(dst[n:], r)
		}
		offsets.Add(width, stored, count)
		n, i = n+width*count, i+stored*count
	}
	return n, i
}

// copyASCII converts the ASCII characters that src starts with, eight at a
// time, and returns their number.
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
	for ; n < limit; n++ {
		r := c.unit(src[2*n:])
		if r >= utf8.RuneSelf {
			break
		}
		dst[n] = byte(r)
	}
	return n
}

// copyTwoByte is copyASCII for the characters that take two bytes in UTF-8.
func (c utf16Codec) copyTwoByte(dst, src []byte) (count int) {
	for ; len(src) >= 2 && len(dst) >= 2; src, dst, count = src[2:], dst[2:], count+1 {
		r := c.unit(src)
		if r < utf8.RuneSelf || r >= 0x800 {
			break
		}
		dst[0], dst[1] = 0xc0|byte(r>>6), 0x80|byte(r)&0x3f
	}
	return count
}

// copyThreeByte is copyASCII for the characters that take three.
func (c utf16Codec) copyThreeByte(dst, src []byte) (count int) {
	for ; len(src) >= 2 && len(dst) >= 3; src, dst, count = src[2:], dst[3:], count+1 {
		r := c.unit(src)
		if r < 0x800 || utf16.IsSurrogate(r) {
			break
		}
		dst[0], dst[1], dst[2] = 0xe0|byte(r>>12), 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f
	}
	return count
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
