package syntax

import (
	gosyntax "regexp/syntax"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/chars"
)

// namedClass parses the rest of \w, \s, \d, \h, \v, \p{Name} or \pL, or of their
// upper-case negations, after the letter. It returns how to build the class.
func (p *parser) namedClass(at int, letter rune) func() Class {
	negated := unicode.IsUpper(letter)
	var property Class
	if letter = unicode.ToLower(letter); letter == 'p' {
		var name string
		if p.take("{") {
			name = p.until("}", at)
		} else if p.rest() != "" {
			name = string(p.next())
		}
		name, turned := strings.CutPrefix(name, "^")
		if property, negated = propertyClass(name), negated != turned; property == nil {
			p.fail(at, "no Unicode script or category is named "+strconv.Quote(name)+` (valid: as in \p{Greek} or \p{Lu})`)
		}
	}
	return func() Class {
		c := property
		switch {
		case letter != 'p':
			c = p.shorthand(letter)
		case p.Flavour != Perl: // there, \p{Lu} is upper case even where case is ignored
			c = p.cased(property)
		}
		if negated {
			return p.negate(c)
		}
		return c
	}
}

func (p *parser) shorthand(letter rune) (c Class) {
	switch letter {
	case 'h':
		return union(classOf(unicode.Zs), Class{'\t', '\t', 0x180e, 0x180e})
	case 'v':
		return Class{'\n', '\r', 0x85, 0x85, 0x2028, 0x2029}
	case 'w':
		c = wordClass(p.Locale)
	case 's':
		if c = classOf(unicode.White_Space); p.Flavour < Perl {
			c = glibcClass("space")
		}
	default:
		if c = glibcClass("digit"); p.Locale == chars.StrictUnicode {
			c = classOf(unicode.Nd)
		}
	}
	if p.ascii {
		return c.within(asciiClass())
	}
	return c
}

func asciiClass() Class { return Class{0, utf8.RuneSelf - 1} }

func wordClass(l chars.Locale) Class {
	underscore := &unicode.RangeTable{R16: []unicode.Range16{{Lo: '_', Hi: '_', Stride: 1}}}
	switch l {
	case chars.C:
		return Class{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	case chars.StrictUnicode:
		return classOf(append(chars.Letters(), unicode.Nd, unicode.M, unicode.Pc, unicode.Join_Control)...)
	}
	return classOf(append(chars.Letters(), unicode.Nd, underscore)...)
}

const posixNames = "alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper, xdigit"

// posixClass returns the class [:name:], or nil if there is none by that name.
func (p *parser) posixClass(name string) (c Class) {
	switch {
	case p.fold && (name == "upper" || name == "lower"):
		c = glibcClass("alpha")
	case name == "word":
		c = wordClass(p.Locale)
	case name == "ascii":
		c = asciiClass()
	default:
		c = glibcClass(name)
	}
	if c != nil && (p.ascii || p.Flavour == Rust) {
		return c.within(asciiClass())
	}
	return c
}

// glibcClass returns a class as the GNU C library has it in a UTF-8 locale, or nil.
func glibcClass(name string) Class {
	noBreak := Class{0xa0, 0xa0, 0x2007, 0x2007, 0x202f, 0x202f}
	switch name {
	case "alnum":
		return classOf(append(chars.Letters(), unicode.Nd)...)
	case "alpha": // the digits of other scripts have to go somewhere
		return glibcClass("alnum").without(glibcClass("digit"))
	case "blank":
		return union(classOf(unicode.Zs), Class{'\t', '\t'}).without(noBreak)
	case "cntrl":
		return classOf(unicode.Cc, unicode.Zl, unicode.Zp)
	case "digit":
		return Class{'0', '9'}
	case "graph":
		return glibcClass("print").without(glibcClass("space"))
	case "lower":
		return classOf(unicode.Ll, unicode.Other_Lowercase)
	case "print":
		return classOf(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs, unicode.Cf, unicode.Co)
	case "punct":
		return glibcClass("graph").without(glibcClass("alnum"))
	case "space":
		return union(classOf(unicode.Z), Class{'\t', '\r'}).without(noBreak)
	case "upper":
		return classOf(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	case "xdigit":
		return Class{'0', '9', 'A', 'F', 'a', 'f'}
	}
	return nil
}

// propertyClass returns a Unicode script, category or property, or nil if there
// is none by that name.
func propertyClass(name string) Class {
	loosely := strings.NewReplacer("_", "", "-", "", " ", "", ":", "=").Replace
	name = strings.ToLower(loosely(name))
	for _, kind := range []string{"sc=", "script=", "scx=", "scriptextensions=", "gc=", "generalcategory=", "is"} {
		name = strings.TrimPrefix(name, kind)
	}
	switch name {
	case "l&":
		return classOf(unicode.Lu, unicode.Ll, unicode.Lt)
	case "alphabetic", "alpha":
		return classOf(chars.Letters()...)
	case "lowercase", "uppercase", "lower", "upper":
		return glibcClass(name[:len("lower")])
	case "xan":
		return classOf(unicode.L, unicode.N)
	case "xwd":
		return wordClass(chars.Default)
	case "xsp", "xps", "space":
		return classOf(unicode.White_Space)
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Scripts, unicode.Properties} {
		for known, table := range tables {
			if len(known) >= len(name) && strings.EqualFold(strings.ReplaceAll(known, "_", ""), name) {
				return classOf(table)
			}
		}
	}
	tree, err := gosyntax.Parse(`\p{`+name+`}`, gosyntax.UnicodeGroups) // it knows the categories' long names
	switch {
	case err != nil:
		return nil
	case tree.Op == gosyntax.OpCharClass:
		return tree.Rune
	case tree.Op == gosyntax.OpLiteral:
		return Class{tree.Rune[0], tree.Rune[0]}
	}
	return Class{0, unicode.MaxRune}
}
