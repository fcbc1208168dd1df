package chars

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// A Locale is a set of rules for characters. Package algos describes each.
type Locale uint8

// The locales.
const (
	Default Locale = iota
	GlibcUTF8
	C
	StrictUnicode
)

// IsGlibc reports whether the rules are those of the GNU C library.
func (l Locale) IsGlibc() bool { return l == GlibcUTF8 || l == C }

// Orbit returns the letters that equal r when case is ignored, r among them.
func (l Locale) Orbit(r rune) []rune {
	members := []rune{r}
	for next := unicode.SimpleFold(r); next != r; next = unicode.SimpleFold(next) {
		members = append(members, next)
	}
	switch l {
	case C:
		return slices.DeleteFunc(members, func(m rune) bool { return m != r && max(m, r) >= utf8.RuneSelf })
	case GlibcUTF8: // letters are equal if their upper cases are
		if upper := unicode.ToUpper(r); upper != 'I' {
			return slices.DeleteFunc(members, func(m rune) bool { return unicode.ToUpper(m) != upper })
		}
		return []rune{'I', 'i', 'ı'}
	}
	return members
}
