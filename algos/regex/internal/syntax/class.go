package syntax

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// A Class is a set of characters: pairs of a first and a last rune. A tidy one,
// as in a Tree, is sorted, with no pair touching the next.
type Class []rune

// StrayBase+b stands for the byte b where it is no part of a UTF-8 character.
const StrayBase = unicode.MaxRune + 1

const firstStray, lastStray = StrayBase + utf8.RuneSelf, StrayBase + 0xff

// Everything returns the class of all characters and stray bytes.
func Everything() Class { return Class{0, unicode.MaxRune, firstStray, lastStray} }

func (c Class) tidy() Class {
	pairs := make([]uint64, len(c)/2)
	for i := range pairs {
		pairs[i] = uint64(c[2*i])<<32 | uint64(c[2*i+1])
	}
	slices.Sort(pairs)
	tidy := make(Class, 0, len(c))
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

// complement returns the runes that are not in a tidy class.
func (c Class) complement() (others Class) {
	next := rune(0)
	for p := range slices.Chunk(c, 2) {
		if next < p[0] {
			others = append(others, next, p[0]-1)
		}
		next = p[1] + 1
	}
	if next <= lastStray {
		others = append(others, next, lastStray)
	}
	return others
}

func union(classes ...Class) Class { return slices.Concat(classes...).tidy() }

func (c Class) without(other Class) Class { return union(c.complement(), other).complement() }

func (c Class) within(other Class) Class { return c.without(other.complement()) }

// Has reports whether a tidy class holds r.
func (c Class) Has(r rune) bool {
	i := sort.Search(len(c)/2, func(i int) bool { return c[2*i+1] >= r })
	return 2*i < len(c) && c[2*i] <= r
}

// HasStrays reports whether a tidy class holds a stray byte.
func (c Class) HasStrays() bool { return len(c) > 0 && c[len(c)-1] >= StrayBase }

// Size returns the number of members.
func (c Class) Size() (n int) {
	for p := range slices.Chunk(c, 2) {
		n += int(p[1]-p[0]) + 1
	}
	return n
}

// Members yields the members in order.
func (c Class) Members(yield func(rune) bool) {
	for p := range slices.Chunk(c, 2) {
		for r := p[0]; r <= p[1]; r++ {
			if !yield(r) {
				return
			}
		}
	}
}

// fold returns a tidy class with every other case of its letters added.
func (c Class) fold(orbit func(rune) []rune) Class {
	folded := slices.Clone(c)
	addOrbit := func(r rune) {
		if members := orbit(r); slices.ContainsFunc(members, c.Has) {
			for _, m := range members {
				folded = append(folded, m, m)
			}
		}
	}
	if c.Size() < 1000 {
		for r := range c.Members {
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

func classOf(tables ...*unicode.RangeTable) (c Class) {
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
