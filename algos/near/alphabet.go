package near

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/lines"
)

// A symbol numbers a character that some pattern admits. All others are zero.
type symbol int32

type alphabet struct {
	lines.Ends
	ascii    [utf8.RuneSelf]symbol
	others   map[rune]symbol
	count    symbol
	byLetter map[rune][]rune
}

func newAlphabet(ends lines.Ends) *alphabet {
	return &alphabet{Ends: ends, others: map[rune]symbol{}, byLetter: map[rune][]rune{}}
}

func (a *alphabet) size() int { return int(a.count) + 1 }

func (a *alphabet) symbolOf(r rune) symbol {
	if r >= 0 && r < utf8.RuneSelf {
		return a.ascii[r]
	}
	return a.others[r]
}

// admitted returns the characters that match one of a pattern, and gives them symbols.
func (a *alphabet) admitted(letter rune, o *Options) []rune {
	if known := a.byLetter[letter]; known != nil {
		return known
	}
	members := []rune{letter}
	if o.IUPAC {
		members = []rune(basesOf(letter))
		for i := 0; i < len(members) && unicode.IsLower(letter); i++ {
			members[i] = unicode.ToLower(members[i])
		}
	}
	for _, r := range members {
		if o.IgnoreCase && r >= 0 {
			members = append(members, chars.Default.Orbit(r)[1:]...)
		}
	}
	for _, r := range members {
		if a.symbolOf(r) != 0 {
			continue
		}
		if a.count++; r >= 0 && r < utf8.RuneSelf {
			a.ascii[r] = a.count
		} else {
			a.others[r] = a.count
		}
	}
	a.byLetter[letter] = members
	return members
}

// decode returns the character that text starts with. A byte that is not UTF-8 is its own negative.
func decode(text []byte) (rune, int) {
	r, size := utf8.DecodeRune(text)
	if size == 1 && r == utf8.RuneError {
		r = -rune(text[0])
	}
	return r, size
}

func encode(text []byte, r rune) []byte {
	if r < 0 {
		return append(text, byte(-r))
	}
	return utf8.AppendRune(text, r)
}

func characters(text []byte) (all []rune) {
	for len(text) > 0 {
		r, size := decode(text)
		all, text = append(all, r), text[size:]
	}
	return all
}

// basesOf returns those that an IUPAC code stands for, or "". RNA has U for T.
func basesOf(code rune) string {
	const codes = "ACGTURYSWKMBDHVN"
	if i := slices.Index([]rune(codes), unicode.ToUpper(code)); i >= 0 && code < utf8.RuneSelf {
		return [...]string{"A", "C", "G", "TU", "TU", "AG", "CTU", "CG", "ATU", "GTU", "AC", "CGTU", "AGTU", "ACTU", "ACG", "ACGTU"}[i]
	}
	return ""
}

// reverseComplement returns what the other strand reads where this one has a sequence.
func reverseComplement(sequence []rune) []rune {
	pairs := []rune("ATCGRYKMBVDH" + "atcgrykmbvdh" + "UAua")
	if slices.ContainsFunc(sequence, func(r rune) bool { return r == 'U' || r == 'u' }) {
		pairs = append([]rune("UAua"), pairs...)
	}
	other := slices.Clone(sequence)
	slices.Reverse(other)
	for i, r := range other {
		if at := slices.Index(pairs, r); at >= 0 {
			other[i] = pairs[at^1]
		}
	}
	return other
}
