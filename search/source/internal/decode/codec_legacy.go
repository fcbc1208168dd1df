package decode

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

// A spelling is a character's bytes in UTF-8, at most three, the first lowest,
// and in the top byte their number. Zero is none.
type spelling uint32

func spell(character []byte) spelling {
	var word [4]byte
	word[3] = byte(copy(word[:3], character))
	return spelling(binary.LittleEndian.Uint32(word[:]))
}

// put writes s to dst, which has room for four bytes, and returns its width.
func (s spelling) put(dst []byte) int {
	binary.LittleEndian.PutUint32(dst, uint32(s))
	return int(s >> 24)
}

// A byteCodec decodes a code page of one byte a character.
type byteCodec [256]spelling

func newByteCodec(table *charmap.Charmap) *byteCodec {
	c := new(byteCodec)
	for b := range c {
		c[b] = spell(utf8.AppendRune(nil, table.DecodeByte(byte(b))))
	}
	return c
}

func (c *byteCodec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i < len(src) && n+decodeSlack <= len(dst) {
		if src[i] < utf8.RuneSelf && byte(c['a']) == 'a' { // which it is not in EBCDIC
			copied := copyASCII(dst[n:], src[i:], offsets)
			n, i = n+copied, i+copied
			continue
		}
		start, count, widths := n, min(offsetmap.MixedUnits, len(src)-i, (len(dst)-n-1)/3), uint64(0)
		for unit, b := range src[i : i+count] {
			width := c[b].put(dst[n:])
			n, widths = n+width, widths|uint64(width)<<(2*unit)
		}
		offsets.AddMixed(widths, 1, count, n-start)
		i += count
	}
	return n, i
}

// A legacyCodec decodes a multibyte encoding. x/text does not say where each
// character came from, so it is offered a byte more at a time until it takes one.
type legacyCodec struct {
	decoder  *encoding.Decoder
	stateful bool // escape sequences change what even ASCII bytes mean

	pairs *[1 << 15]spelling // the two-byte characters met so far, less their top bit
}

func newLegacyCodec(e encoding.Encoding, stateful bool) *legacyCodec {
	return &legacyCodec{e.NewDecoder(), stateful, new([1 << 15]spelling)}
}

func (c *legacyCodec) decode(dst, src []byte, offsets *offsetmap.Map) (n, i int) {
	for i < len(src) && n+decodeSlack <= len(dst) {
		if src[i] < utf8.RuneSelf && !c.stateful {
			copied := copyASCII(dst[n:], src[i:], offsets)
			n, i = n+copied, i+copied
			continue
		}
		if count := c.copyKnownPairs(dst[n:], src[i:]); count > 0 {
			offsets.Add(3, 2, count)
			n, i = n+3*count, i+2*count
			continue
		}
		written, consumed := c.decodeOne(dst[n:], src[i:])
		if written == 3 && consumed == 2 && !c.stateful {
			c.pairs[binary.BigEndian.Uint16(src[i:])&0x7fff] = spell(dst[n : n+3])
		}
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

// copyKnownPairs converts the commonest characters, two bytes to three, and
// returns their number.
func (c *legacyCodec) copyKnownPairs(dst, src []byte) (count int) {
	for ; len(src) >= 2 && len(dst) >= 4 && src[0] >= utf8.RuneSelf; src, dst, count = src[2:], dst[3:], count+1 {
		if c.pairs[binary.BigEndian.Uint16(src)&0x7fff].put(dst) == 0 {
			break
		}
	}
	return count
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
