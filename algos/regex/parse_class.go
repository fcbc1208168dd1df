package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// namedClass parses \w, \s, \d, \p{Name} or \pL, or their upper-case negations,
// after the backslash.
func (p *parser) namedClass(at int) func() class {
	letter := rune(p.rest()[0])
	p.at++
	build := wordClass
	switch unicode.ToLower(letter) {
	case 's':
		build = func() class { return posixClass("space") }
	case 'd':
		build = func() class { return posixClass("digit") }
	case 'p':
		name := p.braced(1)
		property := propertyClass(name)
		if property == nil {
			p.fail(at, "no Unicode script or category is named "+strconv.Quote(name)+` (valid: as in \p{Greek} or \p{Lu})`)
		}
		build = func() class { return p.cased(property) }
	}
	if unicode.IsUpper(letter) {
		return func() class { return build().negate() }
	}
	return build
}

// braced parses text in braces, or else up to n bytes.
func (p *parser) braced(n int) string {
	text := p.rest()[:min(n, len(p.rest()))]
	if rest, open := strings.CutPrefix(p.rest(), "{"); open {
		inside, _, closed := strings.Cut(rest, "}")
		if !closed {
			p.fail(p.at, "this { is never closed")
			return ""
		}
		p.at += len("{}")
		text = inside
	}
	p.at += len(text)
	return text
}

// hexEscape parses \xNN or \x{N...} after the x. From 80 on, \xNN is both that
// character and that byte where it is not UTF-8, which is how spoor prints one.
func (p *parser) hexEscape(at int) func() class {
	short := !strings.HasPrefix(p.rest(), "{")
	digits := p.braced(2)
	code, err := strconv.ParseUint(digits, 16, 31)
	r := rune(code)
	if err != nil || short && len(digits) < 2 || !utf8.ValidRune(r) {
		p.fail(at, `\x needs two hex digits, or a character's code in braces`)
	}
	p.note(r)
	c := class{r, r}
	if short && r >= utf8.RuneSelf {
		c = append(c, strayBase+r, strayBase+r)
	}
	return func() class { return p.cased(c) }
}

// bracket parses a bracket expression after its [. As POSIX has it, a backslash
// is an ordinary character there.
func (p *parser) bracket(at int) func() class {
	negated := p.take("^")
	start := p.at
	var members class
	var names []string
	for p.at == start || !p.take("]") {
		if p.rest() == "" {
			p.fail(at, "this [ is never closed")
			return nil
		}
		from := p.at
		if name, ok := p.delimited(":"); ok {
			if !slices.Contains(strings.Split(posixNames, ", "), name) {
				p.fail(from, "no class is named [:"+name+":] (valid: "+posixNames+")")
			}
			if p.seesRange() {
				p.fail(from, "a class cannot start a range")
			}
			names = append(names, name)
			continue
		}
		low := p.member()
		high := low
		if p.seesRange() {
			p.at++
			if strings.HasPrefix(p.rest(), "[:") {
				p.fail(from, "a class cannot end a range")
			}
			high = p.member()
			if high < low || p.seesRange() {
				p.fail(from, "a range has to run from one character up to another")
			}
		}
		members = append(members, low, high)
	}
	if inside := p.expression[start:max(start, p.at-1)]; len(names) == 0 && looksLikeClassName(inside) {
		p.fail(at, "a class goes inside brackets of its own: [["+inside+"]]")
	}
	return func() class {
		for _, name := range names {
			if p.ignoreCase && (name == "upper" || name == "lower") {
				name = "alpha"
			}
			members = append(members, posixClass(name)...)
		}
		if negated {
			return p.cased(members).negate()
		}
		return p.cased(members)
	}
}

func looksLikeClassName(s string) bool {
	return len(s) > 2 && s[0] == ':' && s[len(s)-1] == ':' && strings.Trim(s, ":") != "" && !strings.Contains(s, "-")
}

func (p *parser) seesRange() bool {
	return len(p.rest()) > 1 && p.rest()[0] == '-' && p.rest()[1] != ']'
}

// delimited parses [:name:], [.name.] or [=name=], by its mark.
func (p *parser) delimited(mark string) (name string, found bool) {
	at := p.at
	if !p.take("[" + mark) {
		return "", false
	}
	name, _, closed := strings.Cut(p.rest(), mark+"]")
	p.at += len(name) + 2
	if !closed {
		p.fail(at, "this ["+mark+" is never closed")
	}
	return name, true
}

// member parses one character in a bracket expression.
func (p *parser) member() rune {
	at := p.at
	for _, mark := range []string{".", "="} {
		if name, found := p.delimited(mark); found {
			r, size := utf8.DecodeRuneInString(name)
			if size == 0 || size < len(name) {
				p.fail(at, "only single characters collate")
			}
			p.note(r)
			return r
		}
	}
	return p.literal()
}
