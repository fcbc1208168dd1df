package regex

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A partial is the bytes of a character that is not complete yet, the first one
// lowest; zero between characters. The line DFA keeps one in each state, and so
// reads UTF-8, stray bytes and CRLF at one load a byte.
type partial uint32

func (p partial) appendTo(text []byte) []byte {
	for ; p != 0; p >>= 8 {
		text = append(text, byte(p))
	}
	return text
}

// A reader turns bytes into symbols.
type reader struct {
	speller

	// Most of Unicode lies in long stretches of one symbol. All partials in such a
	// stretch have the same future, so the first one seen stands for the others.
	alike map[future]partial
}

type future struct {
	left   int // bytes to go
	symbol symbol
	strays [utf8.UTFMax - 1]symbol // what the bytes so far are, should the character break off
}

// read appends the symbols that a byte completes, and returns what is left over.
func (r *reader) read(symbols []symbol, p partial, b byte) ([]symbol, partial) {
	var room [utf8.UTFMax]byte
	text := append(p.appendTo(room[:0]), b)
	for len(text) > 0 {
		switch {
		case !r.bytes && !utf8.FullRune(text):
			return symbols, r.canonical(text)
		case r.CRLF && text[0] == '\r' && len(text) == 1:
			return symbols, '\r'
		}
		s, size := r.next(text, 0)
		symbols, text = append(symbols, s), text[size:]
	}
	return symbols, 0
}

// breakOff appends the symbols of a partial that the text ends in.
func (r *reader) breakOff(symbols []symbol, p partial) []symbol {
	for ; p != 0; p >>= 8 {
		s, _ := r.next([]byte{byte(p)}, 0)
		symbols = append(symbols, s)
	}
	return symbols
}

// canonical returns the partial that stands for the start of a character.
func (r *reader) canonical(text []byte) (p partial) {
	var f future
	length := bits.LeadingZeros8(^text[0])
	lo := rune(text[0]) & (0x7f >> length)
	for i, b := range text {
		p, f.strays[i] = p|partial(b)<<(8*i), r.symbolOf(strayOr(b))
		if i > 0 {
			lo = lo<<6 | rune(b)&0x3f
		}
	}
	f.left = length - len(text)
	lo <<= 6 * f.left
	hi := lo + 1<<(6*f.left) - 1
	// After E0, ED, F0 and F4, only some bytes may follow.
	if utf8.RuneLen(lo) != length || utf8.RuneLen(hi) != length || hi > unicode.MaxRune || r.interval(lo) != r.interval(hi) {
		return p
	}
	f.symbol = r.symbolOf(lo)
	if r.alike[f] == 0 {
		r.alike[f] = p
	}
	return r.alike[f]
}

// assignColumns gives one column of the line DFA to bytes that act alike.
func (a *alphabet) assignColumns() {
	beyondASCIIAlike := a.interval(utf8.RuneSelf) == a.interval(unicode.MaxRune) &&
		a.interval(strayOr(utf8.RuneSelf)) == a.interval(strayOr(0xff))
	// Where the roles of bytes in UTF-8 change.
	const roles = "\x80\x90\xa0\xc0\xc2\xe0\xe1\xed\xee\xf0\xf1\xf4\xf5"
	bySymbol := map[symbol]uint8{}
	for b := range a.column {
		if s := a.direct[b]; s != a.indirect {
			if column, known := bySymbol[s]; known {
				a.column[b] = column
				continue
			}
			bySymbol[s] = uint8(a.columns)
		}
		if b < utf8.RuneSelf || a.bytes || !beyondASCIIAlike || strings.IndexByte(roles, byte(b)) >= 0 {
			a.columns++
		}
		a.column[b] = uint8(a.columns - 1)
	}
}
