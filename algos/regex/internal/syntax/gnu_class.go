package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/spoor/spoor/internal/chars"
)

const (
	badBracket = "Unmatched [, [^, [:, [., or [="
	badRange   = "Invalid range end"
)

// bracket parses a bracket expression after its [, and returns how to build its
// class. As POSIX has it, a backslash is an ordinary character there.
func (p *gnuParser) bracket(at int) func() Class {
	negated := p.take("^")
	start := p.at
	var members Class
	var names []string
	for p.at == start || !p.take("]") {
		if p.rest() == "" {
			standard := badBracket
			if p.at == start {
				standard = "Invalid regular expression"
			}
			p.failAs(standard, at, "this [ is never closed")
			return nil
		}
		if from := p.at; p.take("[:") {
			names = append(names, p.className(from))
		} else {
			members = append(members, p.memberOrRange(negated)...)
		}
	}
	if inside := p.expression[start:max(start, p.at-1)]; len(names) == 0 && looksLikeClassName(inside) {
		p.failAs("character class syntax is [[:space:]], not [:space:]", at, "a class goes inside brackets of its own: [["+inside+"]]")
	}
	return func() Class {
		for _, name := range names {
			members = append(members, p.posixClass(name)...)
		}
		if negated {
			return p.negate(p.cased(members))
		}
		return p.cased(members)
	}
}

func (p *gnuParser) className(at int) string {
	name := p.delimited(":", at)
	if !slices.Contains(strings.Split(posixNames, ", "), name) {
		p.failAs("Invalid character class name", at, "no class is named [:"+name+":] (valid: "+posixNames+")")
	}
	if p.seesRange() {
		p.failAs(badRange, at, "a class cannot start a range")
	}
	return name
}

func looksLikeClassName(s string) bool {
	return len(s) > 2 && s[0] == ':' && s[len(s)-1] == ':' && strings.Trim(s, ":") != "" && !strings.Contains(s, "-")
}

func (p *parser) seesRange() bool {
	return len(p.rest()) > 1 && p.rest()[0] == '-' && p.rest()[1] != ']'
}

// delimited parses the rest of [:name:], [.name.] or [=name=], by its mark.
func (p *gnuParser) delimited(mark string, at int) string {
	if !strings.Contains(p.rest(), mark+"]") {
		p.failAs(badBracket, at, "this ["+mark+" is never closed")
	}
	return p.until(mark+"]", at)
}

func (p *gnuParser) memberOrRange(negated bool) Class {
	at, equivalence := p.at, strings.HasPrefix(p.rest(), "[=")
	low := p.member(negated)
	if !p.seesRange() {
		if equivalence && p.Locale == chars.GlibcUTF8 {
			return equivalents(low)
		}
		return Class{low, low}
	}
	p.at++
	if strings.HasPrefix(p.rest(), "[:") {
		p.failAs(badRange, at, "a class cannot end a range")
	}
	high := p.member(negated)
	if high < low || p.seesRange() || equivalence && p.Locale.IsGlibc() {
		p.failAs(badRange, at, "a range has to run from one character up to another")
	}
	if p.bytes && low < utf8.RuneSelf && high >= firstStray {
		return Class{low, utf8.RuneSelf - 1, firstStray, high}
	}
	return Class{low, high}
}

// member parses one character in a bracket expression.
func (p *gnuParser) member(negated bool) (r rune) {
	switch at := p.at; {
	case p.take("[."), p.take("[="):
		name := p.delimited(p.expression[at+1:at+2], at)
		var size int
		if r, size = utf8.DecodeRuneInString(name); size == 0 || size < len(name) {
			p.failAs("Invalid collation character", at, "only single characters collate")
		}
	case p.take(`\\`):
		r = '\\'
		if p.seesRange() { // the second starts a range
			p.at--
		}
	default:
		if r = p.next(); r == '\\' && p.seesAny("dDsSwWxtnrp") {
			p.habit(`in brackets, \` + p.rest()[:1] + " is a backslash and the letter " + p.rest()[:1])
		}
	}
	p.note(r, negated)
	return r
}

// equivalents returns the letters that differ from r in their accents only.
func equivalents(r rune) Class {
	base := func(r rune) rune {
		first, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r)))
		return first
	}
	c, wanted := Class{r, r}, base(r)
	for other := range rune(0x2000) { // the end of Latin, Greek and Cyrillic
		if base(other) == wanted {
			c = append(c, other, other)
		}
	}
	return c
}
