package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/lines"
)

// A symbol stands for all the characters that an expression cannot tell apart.
type symbol int32

// edge is the symbol of the text beyond its ends, and of a line's ending unless
// matches cross lines. No set holds it.
const edge symbol = 0

// An alphabet sorts characters into symbols, which keeps a DFA's rows short.
type alphabet struct {
	sets []syntax.Class

	starts  []rune   // of the intervals that no set divides
	symbols []symbol // of each interval

	// direct has the symbol of each byte that is a character whatever its
	// neighbours. The others have indirect, which is one more than any symbol.
	direct   [256]symbol
	indirect symbol

	example []rune        // of each symbol
	side    []syntax.Side // of each symbol

	lines.Ends
	multiline bool
	bytes     bool // every byte is a character

	column  [256]uint8 // of each byte, in the line DFA
	columns int
}

// sortCharacters starts with all characters in one symbol, and lets each set
// split the symbols that it covers in part. words is empty if they do not matter.
func (a *alphabet) sortCharacters(words syntax.Class) {
	terminator := rune(a.Terminator)
	dividers := append(slices.Clone(a.sets), syntax.Class{terminator, terminator}, syntax.Class{'\n', '\n'})
	if len(words) > 0 {
		dividers = append(dividers, words, syntax.Class{0, utf8.RuneSelf - 1})
	}
	a.starts = []rune{0}
	for _, set := range dividers {
		for p := range slices.Chunk(set, 2) {
			a.starts = append(a.starts, p[0], p[1]+1)
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)

	groups, fresh := make([]int, len(a.starts)), 1
	for _, set := range dividers {
		split := map[int]int{}
		for ends := range slices.Chunk(a.smallerSide(set), 2) {
			for i := ends[0]; i < ends[1]; i++ {
				if split[groups[i]] == 0 {
					split[groups[i]], fresh = fresh, fresh+1
				}
				groups[i] = split[groups[i]]
			}
		}
	}

	numbers := map[int]symbol{}
	if !a.multiline {
		numbers[groups[a.interval(terminator)]] = edge
	}
	a.example, a.side = []rune{-1}, []syntax.Side{syntax.Edge}
	for i, group := range groups {
		s, known := numbers[group]
		if !known {
			s = symbol(len(a.example))
			numbers[group] = s
			a.example, a.side = append(a.example, a.starts[i]), append(a.side, a.sideOf(a.starts[i], words))
		}
		a.symbols = append(a.symbols, s)
	}
	a.assignDirect()
	a.assignColumns()
}

func (a *alphabet) sideOf(r rune, words syntax.Class) syntax.Side {
	switch {
	case r == '\n' || r == rune(a.Terminator):
		return syntax.Newline
	case !words.Has(r):
		return syntax.Other
	case r < utf8.RuneSelf:
		return syntax.ASCIIWord
	}
	return syntax.WideWord
}

func (a *alphabet) assignDirect() {
	a.indirect = symbol(len(a.example))
	for b := range a.direct {
		switch {
		case b == '\r' && a.CRLF, b >= utf8.RuneSelf && !a.bytes:
			a.direct[b] = a.indirect
		default:
			a.direct[b] = a.symbolOf(strayOr(byte(b)))
		}
	}
}

// strayOr returns the character that a byte is when it stands alone.
func strayOr(b byte) rune {
	if b >= utf8.RuneSelf {
		return syntax.StrayBase + rune(b)
	}
	return rune(b)
}

// smallerSide returns the intervals in a set, or those outside it if they are
// fewer, as pairs of a first and an end. Either side makes the same split.
func (a *alphabet) smallerSide(set syntax.Class) (ends []int) {
	inside := 0
	for p := range slices.Chunk(set, 2) {
		first, end := a.interval(p[0]), a.interval(p[1]+1)
		ends, inside = append(ends, first, end), inside+end-first
	}
	if 2*inside > len(a.starts) {
		return slices.Concat([]int{0}, ends, []int{len(a.starts)})
	}
	return ends
}

func (a *alphabet) interval(r rune) int {
	i, _ := slices.BinarySearch(a.starts, r+1)
	return i - 1
}

func (a *alphabet) symbolOf(r rune) symbol {
	return a.symbols[a.interval(r)]
}

// has reports whether a set holds the characters of a symbol.
func (a *alphabet) has(set int32, s symbol) bool {
	return a.sets[set].Has(a.example[s])
}

// directSets returns, for each set, the bytes that are whole members of it.
func (a *alphabet) directSets() []simd.Set {
	direct := make([]simd.Set, len(a.sets))
	for set := range direct {
		for b, s := range a.direct {
			if s != a.indirect && a.has(int32(set), s) {
				direct[set].Add(byte(b))
			}
		}
	}
	return direct
}

// A speller reads characters for one goroutine, and remembers their symbols.
type speller struct {
	*alphabet
	recent *[1024]spelled // by the low bits of each character
}

type spelled struct {
	rune
	symbol
}

// next returns the symbol and the length of the character that starts at text[at].
func (s *speller) next(text []byte, at int) (symbol, int) {
	if at == len(text) {
		return edge, 0
	}
	switch b := text[at]; {
	case s.direct[b] != s.indirect:
		return s.direct[b], 1
	case b == '\r' && at+1 < len(text) && text[at+1] == s.Terminator:
		return s.direct[s.Terminator], 2
	}
	r, size := utf8.DecodeRune(text[at:])
	return s.decoded(r, size, text[at]), size
}

// previous is next for the character that ends before text[at].
func (s *speller) previous(text []byte, at int) (symbol, int) {
	if at == 0 {
		return edge, 0
	}
	switch b := text[at-1]; {
	case b == s.Terminator && s.CRLF && at > 1 && text[at-2] == '\r':
		return s.direct[b], 2
	case s.direct[b] != s.indirect:
		return s.direct[b], 1
	}
	r, size := utf8.DecodeLastRune(text[:at])
	return s.decoded(r, size, text[at-1]), size
}

func (s *speller) decoded(r rune, size int, b byte) symbol {
	if size == 1 {
		r = strayOr(b)
	}
	if s.recent == nil {
		s.recent = new([1024]spelled)
	}
	known := &s.recent[r&1023]
	if known.rune != r {
		*known = spelled{r, s.symbolOf(r)}
	}
	return known.symbol
}

// boundary returns the first position from at on that is not inside a character or a CRLF.
func (a *alphabet) boundary(text []byte, at int) int {
	switch {
	case at >= len(text):
	case text[at] == a.Terminator && a.CRLF && at > 0 && text[at-1] == '\r':
		return at + 1
	case !utf8.RuneStart(text[at]) && !a.bytes:
		_, at = chars.Around(text, at)
	}
	return at
}
