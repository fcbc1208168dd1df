package output

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/swar"
)

const hexDigits = "0123456789abcdef"

// escaped appends text with control characters other than tab, and bytes that
// are not UTF-8, as \xNN. What is left can never act as an escape sequence.
func escaped(dst, text []byte) []byte {
	for {
		n := printablePrefix(text)
		dst = append(dst, text[:n]...)
		if n == len(text) {
			return dst
		}
		dst = append(dst, '\\', 'x', hexDigits[text[n]>>4], hexDigits[text[n]&15])
		text = text[n+1:]
	}
}

func printablePrefix(text []byte) int {
	for i := 0; ; {
		// A byte's top bit comes out set if it is under a space, or over a tilde.
		for ; i+8 <= len(text); i += 8 {
			if word := binary.LittleEndian.Uint64(text[i:]); ((word-' '*swar.Ones)|(word+swar.Ones)|word)&swar.Tops != 0 {
				break
			}
		}
		for end := min(i+8, len(text)); i < end; {
			if b := text[i]; b >= ' ' && b <= '~' || b == '\t' {
				i++
				continue
			}
			r, size := utf8.DecodeRune(text[i:])
			if size == 1 || r < 0xa0 { // U+0080 to U+009F are controls too
				return i
			}
			i += size
		}
		if i == len(text) {
			return i
		}
	}
}

// jsonEscaped appends valid UTF-8 as the inside of a JSON string.
func jsonEscaped(dst, text []byte) []byte {
	start := 0
	for i, b := range text {
		isC1 := b >= 0x80 && b < 0xa0 && i > 0 && text[i-1] == 0xc2
		switch {
		case b == '"' || b == '\\':
			dst = append(append(dst, text[start:i]...), '\\', b)
		case b == '\t':
			dst = append(append(dst, text[start:i]...), '\\', 't')
		case b < ' ' || b == 0x7f || isC1:
			dst = append(dst, text[start:i]...)
			if isC1 {
				dst = dst[:len(dst)-1]
			}
			dst = append(dst, '\\', 'u', '0', '0', hexDigits[b>>4], hexDigits[b&15])
		default:
			continue
		}
		start = i + 1
	}
	return append(dst, text[start:]...)
}
