package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// escapedClass parses a class that follows a backslash, or returns nil.
func (p *perlParser) escapedClass(at int) func() Class {
	if p.seesAny("dDsSwWpP") || p.Flavour == Perl && p.seesAny("hHvV") {
		return p.namedClass(at, p.next())
	}
	return nil
}

// escapedCharacter parses a character that follows a backslash. A short one was
// given by a code with no braces.
func (p *perlParser) escapedCharacter(at int) (r rune, short bool) {
	const octal = "01234567"
	perl := p.Flavour == Perl
	switch {
	case p.rest() == "":
		p.failAs(`\ at end of pattern`, at, "a backslash at the end escapes nothing")
	case p.take("x"):
		return p.code(at, 16, 2)
	case !perl && p.take("u"):
		r, _ = p.code(at, 16, 4)
	case !perl && p.take("U"):
		r, _ = p.code(at, 16, 8)
	case !perl && p.seesAny(digits):
		p.fail(at, "backreferences are not supported")
	case perl && strings.HasPrefix(p.rest(), "N{U+") && p.take("N"):
		return p.code(at, 16, 0)
	case perl && strings.HasPrefix(p.rest(), "o{") && p.take("o"):
		return p.code(at, 8, 0)
	case p.seesAny(octal):
		code, _ := strconv.ParseUint(p.takeRun(octal, 3), 8, 16) // three such digits always parse
		return rune(code), true
	case perl && len(p.rest()) > 1 && p.rest()[1] < utf8.RuneSelf && p.take("c"):
		r = unicode.ToUpper(p.next()) ^ 0x40
	case p.seesAny("afnrtv") || perl && p.seesAny("eb"):
		r = rune("\a\f\n\r\t\v\x1b\b"[strings.IndexRune("afnrtveb", p.next())])
	default:
		if r = p.next(); r < utf8.RuneSelf && unicode.IsLetter(r) {
			p.failAs(`unrecognized character follows \`, at, `\`+string(r)+" is not supported here")
		}
	}
	return r, false
}

// bracket parses a bracket expression after its [, and returns how to build its class.
func (p *perlParser) bracket(at int) func() Class {
	if inside, _, _ := strings.Cut(p.rest(), "]"); p.Flavour == Perl && looksLikeClassName(inside) {
		p.fail(at, "a class goes inside brackets of its own: [["+inside+"]]")
	}
	negated := p.take("^")
	build := p.members(at, negated, true)
	for !p.take("]") && p.err == nil { // at one of Rust's operators
		operator := p.rest()[0]
		p.at += 2
		left, right := build, p.members(at, negated, false)
		build = func() Class { return combine(operator, left(), right()) }
	}
	if negated {
		return func() Class { return p.negate(build()) }
	}
	return build
}

func combine(operator byte, a, b Class) Class {
	switch operator {
	case '&':
		return a.within(b)
	case '-':
		return a.without(b)
	}
	return union(a.without(b), b.without(a))
}

func (p *perlParser) seesOperator() bool {
	return p.Flavour == Rust && len(p.rest()) > 1 && p.seesAny("&-~") && p.rest()[0] == p.rest()[1]
}

// members parses up to the end of a bracket expression, or to an operator in it.
func (p *perlParser) members(at int, negated, first bool) func() Class {
	var ranges Class
	var parts []func() Class
	for ; ; first = false {
		p.skipInBracket()
		switch {
		case p.rest() == "":
			p.failAs("missing terminating ] for character class", at, "this [ is never closed")
			return nil
		case p.quoting:
		case !first && (p.seesAny("]") || p.seesOperator()):
			return func() Class {
				c := p.cased(ranges)
				for _, part := range parts {
					c = union(c, part())
				}
				return c
			}
		default:
			if part := p.innerClass(); part != nil {
				parts = append(parts, part)
				continue
			}
		}
		ranges = append(ranges, p.memberOrRange(negated)...)
	}
}

func (p *perlParser) skipInBracket() {
	for at := -1; at != p.at; {
		at = p.at
		switch {
		case p.Flavour == Rust:
			p.skipIgnored()
		case p.take(`\E`):
			p.quoting = false
		case !p.quoting && p.take(`\Q`):
			p.quoting = true
		}
	}
}

// innerClass parses a class inside brackets, or returns nil.
func (p *perlParser) innerClass() func() Class {
	at := p.at
	if p.take("[:") {
		negated, name := p.take("^"), p.takeRun("abcdefghijklmnopqrstuvwxyz", 20)
		if p.take(":]") {
			c := p.posixClass(name)
			if c == nil {
				p.failAs("unknown POSIX class name", at, "no class is named [:"+name+":] (valid: "+posixNames+", ascii, word)")
			}
			if negated {
				c = p.negate(c)
			}
			return func() Class { return c }
		}
	}
	if p.at = at; p.Flavour == Rust && p.take("[") {
		p.depth++
		p.nest(at, p.depth)
		defer func() { p.depth-- }()
		return p.bracket(at)
	}
	if p.take(`\`) {
		if build := p.escapedClass(at); build != nil {
			return build
		}
	}
	p.at = at
	return nil
}

func (p *perlParser) memberOrRange(negated bool) Class {
	at := p.at
	low, lowCoded := p.member(negated)
	high, highCoded := low, lowCoded
	if p.skipInBracket(); !p.quoting && p.seesRange() && !p.seesOperator() {
		p.at++
		p.skipInBracket()
		if high, highCoded = p.member(negated); high < low {
			p.failAs("range out of order in character class", at, "a range has to run from one character up to another")
			return nil
		}
	}
	if lowCoded || highCoded {
		return p.coded(low, high)
	}
	if p.bytes && low < utf8.RuneSelf && high >= firstStray {
		return Class{low, utf8.RuneSelf - 1, firstStray, high}
	}
	return Class{low, high}
}

func (p *perlParser) member(negated bool) (r rune, short bool) {
	if at := p.at; !p.quoting && p.take(`\`) {
		r, short = p.escapedCharacter(at)
	} else {
		r = p.next()
	}
	p.note(r, negated)
	return r, short
}
