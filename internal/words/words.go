// Package words says what a word is made of, for -w and for regular expressions.
package words

import (
	"unicode"
	"unicode/utf8"
)

// Letters returns the tables of Unicode's Alphabetic property.
func Letters() []*unicode.RangeTable {
	return []*unicode.RangeTable{unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase}
}

// Has reports whether r can be part of a word: a letter, a digit or an underscore.
func Has(r rune) bool {
	if r < utf8.RuneSelf {
		return hasASCII(byte(r))
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, Letters()[1:]...)
}

func hasASCII(b byte) bool {
	return (b|0x20)-'a' < 26 || b-'0' < 10 || b == '_'
}

// Before reports whether a word character ends just before text[at].
func Before(text []byte, at int) bool {
	if at == 0 {
		return false
	}
	if b := text[at-1]; b < utf8.RuneSelf {
		return hasASCII(b)
	}
	r, _ := utf8.DecodeLastRune(text[:at])
	return Has(r)
}

// After reports whether a word character starts at text[at].
func After(text []byte, at int) bool {
	if at == len(text) {
		return false
	}
	if b := text[at]; b < utf8.RuneSelf {
		return hasASCII(b)
	}
	r, _ := utf8.DecodeRune(text[at:])
	return Has(r)
}
