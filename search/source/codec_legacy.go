package source

import (
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/internal/swar"
)

// copyASCII copies the ASCII bytes that src starts with, and returns their number.
func copyASCII(dst, src []byte, offsets *offsetmap.Map) (n int) {
	src = src[:min(len(src), len(dst))]
	for n+8 <= len(src) && binary.LittleEndian.Uint64(src[n:])&swar.Tops == 0 {
		n += 8
	}
	for n < len(src) && src[n] < utf8.RuneSelf {
		n++
	}
	offsets.Add(1, 1, n)
	return copy(dst, src[:n])
}

// A byteCodec decodes a code page of one byte a character, whose lower half is ASCII.
type byteCodec [256]rune

func newByteCodec(table *charmap.Charmap) *byteCodec {
	c := new(byteCodec)
	for b := range c {
		c[b] = table.DecodeByte(byte(b))
	}
	return c
}

func (c *byteCodec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i < len(src) && n+decodeSlack <= len(dst) {
		if src[i] < utf8.RuneSelf {
			copied := copyASCII(dst[n:], src[i:], offsets)
			n, i = n+copied, i+copied
			continue
		}
		width := utf8.EncodeRune(dst[n:], c[src[i]])
		offsets.Add(width, 1, 1)
		n, i = n+width, i+1
	}
	return n, i
}

// A legacyCodec decodes a multibyte encoding. x/text does not say where each
// character came from, so it is offered a byte more at a time until it takes one.
type legacyCodec struct {
	decoder  *encoding.Decoder
	stateful bool // escape sequences change what even ASCII bytes mean
}

func newLegacyCodec(e encoding.Encoding, stateful bool) *legacyCodec {
	return &legacyCodec{e.NewDecoder(), stateful}
}

func (c *legacyCodec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i < len(src) && n+decodeSlack <= len(dst) {
		if src[i] < utf8.RuneSelf && !c.stateful {
			copied := copyASCII(dst[n:], src[i:], offsets)
			n, i = n+copied, i+copied
			continue
		}
		written, consumed := c.decodeOne(dst[n:], src[i:])
		switch {
		case consumed == 0:
			return n, i
		case written == 0:
			offsets.Skip(consumed)
		default:
			offsets.Add(written, consumed, 1)
		}
		n, i = n+written, i+consumed
	}
	return n, i
}

func (c *legacyCodec) decodeOne(dst, src []byte) (written, consumed int) {
	const longest = 4
	offered := 2
	if c.stateful || len(src) == 1 {
		offered = 1
	}
	for ; consumed == 0; offered++ {
		if offered > len(src) {
			return 0, 0
		}
		if offered > longest {
			return utf8.EncodeRune(dst, utf8.RuneError), 1
		}
		// The only error to expect is that the character is not complete.
		written, consumed, _ = c.decoder.Transform(dst, src[:offered], false)
	}
	first, size := utf8.DecodeRune(dst[:written])
	switch {
	case c.stateful || consumed == 1:
	case first == utf8.RuneError && (size < written || src[1] < utf8.RuneSelf && consumed == 2):
		return size, 1 // what follows a damaged lead byte may be good text
	case size < written:
		// Either two characters of a byte each, or one that decodes to two runes.
		if alone, took, _ := c.decoder.Transform(dst, src[:1], false); took == 1 {
			return alone, 1
		}
	}
	return written, consumed
}
