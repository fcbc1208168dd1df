package regex

import (
	"regexp/syntax"
	"slices"
	"sort"
	"unicode"

	"github.com/spoor/spoor/internal/chars"
)

// A class is a set of characters, as regexp/syntax has it: pairs of a first and
// a last rune. A tidy one is sorted, with no pair touching the next.
type class []rune

// strayBase+b stands for the byte b where it is no part of a UTF-8 character.
// As in grep, neither . nor a negated class matches such a byte.
const strayBase = unicode.MaxRune + 1

func (c class) tidy() class {
	pairs := make([]uint64, len(c)/2)
	for i := range pairs {
		pairs[i] = uint64(c[2*i])<<32 | uint64(c[2*i+1])
	}
	slices.Sort(pairs)
	tidy := make(class, 0, len(c))
	for _, p := range pairs {
		first, last := rune(p>>32), rune(uint32(p))
		if n := len(tidy); n > 0 && first <= tidy[n-1]+1 {
			tidy[n-1] = max(tidy[n-1], last)
		} else {
			tidy = append(tidy, first, last)
		}
	}
	return tidy
}

// negate returns the characters that are not in a tidy class.
func (c class) negate() class {
	var others class
	next := rune(0)
	for p := range slices.Chunk(c, 2) {
		if last := min(p[0]-1, unicode.MaxRune); next <= last {
			others = append(others, next, last)
		}
		next = p[1] + 1
	}
	if next <= unicode.MaxRune {
		others = append(others, next, unicode.MaxRune)
	}
	return others
}

// has reports whether a tidy class holds r.
func (c class) has(r rune) bool {
	i := sort.Search(len(c)/2, func(i int) bool { return c[2*i+1] >= r })
	return 2*i < len(c) && c[2*i] <= r
}

func (c class) size() (n int) {
	for p := range slices.Chunk(c, 2) {
		n += int(p[1]-p[0]) + 1
	}
	return n
}

// members lists a small class.
func (c class) members() (runes []rune) {
	for p := range slices.Chunk(c, 2) {
		for r := p[0]; r <= p[1]; r++ {
			runes = append(runes, r)
		}
	}
	return runes
}

// fold returns a tidy class with every other case of its letters added.
func (c class) fold() class {
	folded := slices.Clone(c)
	addOrbit := func(r rune) {
		orbit, held := class{r, r}, c.has(r)
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			orbit, held = append(orbit, other, other), held || c.has(other)
		}
		if held {
			folded = append(folded, orbit...)
		}
	}
	if c.size() < 1000 {
		for _, r := range c.members() {
			addOrbit(r)
		}
		return folded.tidy()
	}
	// A large class is held against the few thousand letters that have a case.
	for _, cased := range unicode.CaseRanges {
		for r := rune(cased.Lo); r <= rune(cased.Hi); r++ {
			addOrbit(r)
		}
	}
	return folded.tidy()
}

func classOf(tables ...*unicode.RangeTable) (c class) {
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			c = append(c, lo, hi)
			return
		}
		for r := lo; r <= hi; r += stride {
			c = append(c, r, r)
		}
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return c.tidy()
}

func union(classes ...class) class {
	return slices.Concat(classes...).tidy()
}

func (c class) without(other class) class {
	return union(c.negate(), other).negate()
}

func wordClass() class {
	underscore := &unicode.RangeTable{R16: []unicode.Range16{{Lo: '_', Hi: '_', Stride: 1}}}
	return classOf(append(chars.Letters(), unicode.Nd, underscore)...)
}

const posixNames = "alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper, xdigit"

// posixClass returns a class as the GNU C library has it in a UTF-8 locale, or
// nil if there is none by that name.
func posixClass(name string) class {
	noBreak := class{0xa0, 0xa0, 0x2007, 0x2007, 0x202f, 0x202f}
	switch name {
	case "alnum":
		return classOf(append(chars.Letters(), unicode.Nd)...)
	case "alpha": // the digits of other scripts have to go somewhere
		return posixClass("alnum").without(posixClass("digit"))
	case "blank":
		return union(classOf(unicode.Zs), class{'\t', '\t'}).without(noBreak)
	case "cntrl":
		return classOf(unicode.Cc, unicode.Zl, unicode.Zp)
	case "digit":
		return class{'0', '9'}
	case "graph":
		return posixClass("print").without(posixClass("space"))
	case "lower":
		return classOf(unicode.Ll, unicode.Other_Lowercase)
	case "print":
		return classOf(unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Zs, unicode.Cf, unicode.Co)
	case "punct":
		return posixClass("graph").without(posixClass("alnum"))
	case "space":
		return union(classOf(unicode.Z), class{'\t', '\r'}).without(noBreak)
	case "upper":
		return classOf(unicode.Lu, unicode.Lt, unicode.Other_Uppercase)
	case "xdigit":
		return class{'0', '9', 'A', 'F', 'a', 'f'}
	}
	return nil
}

// propertyClass returns a Unicode script or category, or nil if there is none by
// that name.
func propertyClass(name string) class {
	tree, err := syntax.Parse(`\p{`+name+`}`, syntax.UnicodeGroups)
	switch {
	case err != nil:
		return nil
	case tree.Op == syntax.OpCharClass:
		return tree.Rune
	case tree.Op == syntax.OpLiteral:
		return class{tree.Rune[0], tree.Rune[0]}
	}
	return class{}.negate()
}
