// Package chars knows where the characters of UTF-8 text lie, and which of them
// make up words.
package chars

import (
	"unicode"
	"unicode/utf8"
)

// Letters returns the tables of Unicode's Alphabetic property.
func Letters() []*unicode.RangeTable {
	return []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase}
}

// inWord reports whether a character beyond ASCII can be part of a word.
func (l Locale) inWord(r rune) bool {
	return l != C && (unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, Letters()[1:]...)) ||
		l == StrictUnicode && unicode.In(r, unicode.M, unicode.Pc, unicode.Join_Control)
}

func asciiInWord(b byte) bool {
	return (b|0x20)-'a' < 26 || b-'0' < 10 || b == '_'
}

// WordBefore reports whether a word character ends just before text[at].
func (l Locale) WordBefore(text []byte, at int) bool {
	if at == 0 {
		return false
	}
	if b := text[at-1]; b < utf8.RuneSelf {
		return asciiInWord(b)
	}
	r, _ := utf8.DecodeLastRune(text[:at])
	return l.inWord(r)
}

// WordAfter reports whether a word character starts at text[at].
func (l Locale) WordAfter(text []byte, at int) bool {
	if at == len(text) {
		return false
	}
	if b := text[at]; b < utf8.RuneSelf {
		return asciiInWord(b)
	}
	r, _ := utf8.DecodeRune(text[at:])
	return l.inWord(r)
}

// Around returns the ends of the character that a cut before text[at] would
// split, or at twice if it splits none.
func Around(text []byte, at int) (start, end int) {
	for start = at; start > max(0, at-utf8.UTFMax+1) && start < len(text) && !utf8.RuneStart(text[start]); {
		start--
	}
	if _, size := utf8.DecodeRune(text[start:]); start < at && start+size > at {
		return start, start + size
	}
	return at, at
}
