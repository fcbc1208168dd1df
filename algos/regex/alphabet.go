package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/lines"
)

// A symbol stands for all the characters that an expression cannot tell apart.
type symbol int32

// endOfLine is the symbol of a line's ending, and of the text beyond its ends.
const endOfLine symbol = 0

// An alphabet sorts characters into symbols, which keeps a DFA's rows short.
type alphabet struct {
	sets []class

	starts  []rune   // of the intervals that no set divides
	symbols []symbol // of each interval
	ascii   [utf8.RuneSelf]symbol

	example []rune // of each symbol
	side    []side // of each symbol

	lines.Ends

	column  [256]uint8 // of each byte, in the line DFA
	columns int
}

// newAlphabet starts with all characters in one symbol, and lets each set split
// the symbols that it covers in part.
func newAlphabet(sets []class, seesWords bool, o Options) *alphabet {
	a := &alphabet{sets: sets, Ends: lines.Ends{Terminator: o.Terminator, CRLF: o.CRLF}}
	dividers := append(slices.Clone(sets), class{rune(o.Terminator), rune(o.Terminator)})
	var wordCharacters class
	if seesWords {
		wordCharacters = wordClass()
		dividers = append(dividers, wordCharacters)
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

	numbers := map[int]symbol{groups[a.interval(rune(o.Terminator))]: endOfLine}
	a.example, a.side = []rune{-1}, []side{edge}
	for i, group := range groups {
		s, known := numbers[group]
		if !known {
			s = symbol(len(a.example))
			numbers[group] = s
			a.example, a.side = append(a.example, a.starts[i]), append(a.side, other)
			if wordCharacters.has(a.starts[i]) {
				a.side[s] = word
			}
		}
		a.symbols = append(a.symbols, s)
	}
	for r := range a.ascii {
		a.ascii[r] = a.symbolOf(rune(r))
	}
	a.assignColumns()
	return a
}

// smallerSide returns the intervals in a set, or those outside it if they are
// fewer, as pairs of a first and an end. Either side makes the same split.
func (a *alphabet) smallerSide(set class) (ends []int) {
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
	return a.sets[set].has(a.example[s])
}

// first returns the symbol and the length of the character that line starts with.
func (a *alphabet) first(line []byte) (symbol, int) {
	if len(line) == 0 {
		return endOfLine, 0
	}
	r, size := utf8.DecodeRune(line)
	return a.decoded(r, size, line[0]), size
}

// last returns the symbol and the length of the character that line ends with.
func (a *alphabet) last(line []byte) (symbol, int) {
	if len(line) == 0 {
		return endOfLine, 0
	}
	r, size := utf8.DecodeLastRune(line)
	return a.decoded(r, size, line[len(line)-1]), size
}

func (a *alphabet) decoded(r rune, size int, b byte) symbol {
	switch {
	case r < utf8.RuneSelf:
		return a.ascii[r]
	case size == 1:
		return a.symbolOf(strayBase + rune(b))
	}
	return a.symbolOf(r)
}
