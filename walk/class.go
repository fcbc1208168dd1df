package walk

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

var errUnclosedClass = errors.New("[ is never closed")

// A class is a bracket expression such as [!a-z[:digit:]].
type class struct {
	negated bool
	ranges  []unitRange
	named   []func(rune) bool
}

type unitRange struct{ low, high rune }

// parseClass reads what follows a [ and returns what follows the closing ].
func parseClass(s string, d dialect) (*class, string, error) {
	c := &class{}
	if s != "" && (s[0] == '!' || s[0] == '^') {
		c.negated, s = true, s[1:]
	}
	for first := true; s != ""; first = false {
		if s[0] == ']' && !first {
			return c, s[1:], nil
		}
		if name, rest, ok := cutClassName(s); ok {
			test := namedClass(name)
			if test == nil {
				return nil, "", fmt.Errorf("there is no class %q", name)
			}
			c.named, s = append(c.named, test), rest
			continue
		}
		var r unitRange
		r.low, s = cutClassMember(s, d)
		r.high = r.low
		if len(s) > 1 && s[0] == '-' && s[1] != ']' {
			r.high, s = cutClassMember(s[1:], d)
		}
		if r.high < r.low && d != grepDialect {
			if d == ripgrepDialect {
				return nil, "", errors.New("a range runs backwards")
			}
			r.high = r.low // git has accepted the first byte before it sees the dash
		}
		c.ranges = append(c.ranges, r)
	}
	return nil, "", errUnclosedClass
}

// cutClassName cuts a leading [:name:] off s.
func cutClassName(s string) (name, rest string, ok bool) {
	const longest = 64 // looking further would make a line of [: quadratic
	if s, ok = strings.CutPrefix(s, "[:"); !ok {
		return "", "", false
	}
	end := strings.IndexByte(s[:min(len(s), longest)], ']')
	if end < 1 || s[end-1] != ':' {
		return "", "", false
	}
	return s[:end-1], s[end+1:], true
}

func cutClassMember(s string, d dialect) (rune, string) {
	if s[0] == '\\' && len(s) > 1 {
		s = s[1:]
	}
	unit, width := d.firstUnit(s)
	return unit, s[width:]
}

func (c *class) matches(unit rune, d dialect) bool {
	found := c.holds(unit, d)
	if !found && d == gitFoldedDialect && 'a' <= unit && unit <= 'z' {
		found = c.holds(unicode.ToUpper(unit), d)
	}
	return found != c.negated
}

func (c *class) holds(unit rune, d dialect) bool {
	for _, r := range c.ranges {
		if r.low <= unit && unit <= r.high {
			return true
		}
	}
	if unit < 0 || unit >= utf8.RuneSelf && d != grepDialect {
		return false // a byte that is no character has no class
	}
	for _, test := range c.named {
		if test(unit) {
			return true
		}
	}
	return false
}

// namedClass returns the test for a POSIX class, or nil if there is no such class.
func namedClass(name string) func(rune) bool {
	switch name {
	case "alnum":
		return func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	case "alpha":
		return unicode.IsLetter
	case "blank":
		return func(r rune) bool { return r == ' ' || r == '\t' }
	case "cntrl":
		return unicode.IsControl
	case "digit":
		return func(r rune) bool { return '0' <= r && r <= '9' }
	case "graph":
		return func(r rune) bool { return unicode.IsPrint(r) && r != ' ' }
	case "lower":
		return unicode.IsLower
	case "print":
		return unicode.IsPrint
	case "punct":
		return func(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) }
	case "space":
		return unicode.IsSpace
	case "upper":
		return unicode.IsUpper
	case "xdigit":
		return func(r rune) bool { return strings.ContainsRune("0123456789abcdefABCDEF", r) }
	}
	return nil
}
