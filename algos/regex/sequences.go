package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
)

// A sequence matches one byte out of each of its sets in turn: a literal, if
// each set has one member.
type sequence []simd.Set

const (
	mostSequences   = 64 // that are kept apart
	longestSequence = 16 // bytes
)

// heads are sequences, one of which every match of something starts with. The
// open ones cover their matches whole, so what follows can be added to them.
type heads struct {
	open, closed []sequence
}

func (h heads) all() []sequence { return slices.Concat(h.open, h.closed) }

func (h heads) or(g heads) heads {
	return heads{blur(slices.Concat(h.open, g.open)), blur(slices.Concat(h.closed, g.closed))}
}

// blur merges sequences of equal length, if there are too many.
func blur(all []sequence) (few []sequence) {
	if len(all) <= mostSequences/2 {
		return all
	}
	for _, s := range all {
		i := slices.IndexFunc(few, func(other sequence) bool { return len(other) == len(s) })
		if i < 0 {
			few = append(few, slices.Clone(s))
			continue
		}
		for at := range s {
			few[i][at].Join(&s[at])
		}
	}
	return few
}

// then returns h followed by g.
func (h heads) then(g heads) heads {
	var joined heads
	for _, a := range h.open {
		for i, b := range g.all() {
			if s := slices.Concat(a, b); i < len(g.open) && len(s) < longestSequence {
				joined.open = append(joined.open, s)
			} else {
				joined.closed = append(joined.closed, s[:min(len(s), longestSequence)])
			}
		}
	}
	return joined.or(heads{closed: h.closed})
}

// An analyst works out which bytes the matches of loose trees are made of.
type analyst struct {
	*alphabet
	classes map[*syntax.Tree]*classBytes
	fuel    int // bounds the work of extend
}

// classBytes is how the members of a class are written.
type classBytes struct {
	heads
	width syntax.Span
	used  simd.Set
}

func setOf(from, to byte) (s simd.Set) {
	for b := int(from); b <= int(to); b++ {
		s.Add(byte(b))
	}
	return s
}

func allBut(s *simd.Set) (others simd.Set) {
	for i := range s {
		others[i] = ^s[i]
	}
	return others
}

func (a *analyst) class(t *syntax.Tree) *classBytes {
	c := a.classes[t]
	if c != nil {
		return c
	}
	c = &classBytes{width: syntax.Span{Least: utf8.UTFMax}}
	a.classes[t] = c
	var byLength [utf8.UTFMax + 1]sequence
	note := func(encoded ...byte) {
		n := len(encoded)
		if c.width = c.width.Or(syntax.Span{Least: n, Most: n}); byLength[n] == nil {
			byLength[n] = make(sequence, n)
		}
		for i, b := range encoded {
			byLength[n][i].Add(b)
			c.used.Add(b)
		}
	}
	large := t.Class.Size() > 512
	for r := range t.Class.Members {
		if large && r >= utf8.RuneSelf {
			a.addWide(c, t.Class)
			break
		}
		if r != rune(a.Terminator) || a.multiline {
			note(encode(r)...)
		}
		if r == rune(a.Terminator) && a.multiline && a.CRLF {
			note('\r', a.Terminator)
		}
	}
	c.open = slices.DeleteFunc(byLength[:], func(s sequence) bool { return s == nil })
	c.width.Least = min(c.width.Least, c.width.Most)
	return c
}

// addWide stands in for the members of a large class that are not ASCII. They
// differ in length, so only their first byte is of use.
func (a *analyst) addWide(c *classBytes, class syntax.Class) {
	high := setOf(utf8.RuneSelf, 0xff)
	first, width := high, syntax.Span{Least: 1, Most: utf8.UTFMax}
	if !class.HasStrays() {
		first, width.Least = setOf(0xc2, 0xf4), 2
	}
	c.closed, c.width = []sequence{{first}}, c.width.Or(width)
	c.used.Join(&high)
}

// width returns how many bytes a match may have.
func (a *analyst) width(t *syntax.Tree) syntax.Span {
	return t.Measure(func(t *syntax.Tree) syntax.Span { return a.class(t).width })
}

// addUsed adds the bytes that a match may have.
func (a *analyst) addUsed(used *simd.Set, t *syntax.Tree) {
	switch t.Op {
	case syntax.Character:
		used.Join(&a.class(t).used)
	case syntax.Look:
	default:
		for _, sub := range t.Sub {
			a.addUsed(used, sub)
		}
	}
}

// headsOf returns those of some trees in turn.
func (a *analyst) headsOf(trees ...*syntax.Tree) heads {
	a.fuel = 2000
	return a.extend(heads{open: []sequence{nil}}, &syntax.Tree{Sub: trees})
}

// extend returns h followed by t.
func (a *analyst) extend(h heads, t *syntax.Tree) heads {
	if a.fuel--; a.fuel < 0 || len(h.open) == 0 {
		return heads{closed: h.all()}
	}
	switch t.Op {
	case syntax.Character:
		return h.then(a.class(t).heads)
	case syntax.Assert:
		return a.lookAhead(h, t.Condition)
	case syntax.Look:
		if t.Behind || a.multiline { // there, what it needs may lie beyond the text so far
			return h
		}
		return heads{closed: a.extend(h, t.Sub[0]).all()}
	case syntax.Either:
		either := heads{closed: h.closed}
		for _, sub := range t.Sub {
			either = either.or(a.extend(heads{open: h.open}, sub))
			if a.fuel < 0 {
				return heads{closed: h.all()}
			}
		}
		return either
	case syntax.Repeat:
		return a.extendRepeat(h, t)
	}
	for _, sub := range t.Sub {
		if h = a.extend(h, sub); len(h.open) == 0 {
			break
		}
	}
	return h
}

func (a *analyst) extendRepeat(h heads, t *syntax.Tree) heads {
	for i := 0; i < t.Least && len(h.open) > 0; i++ {
		h = a.extend(h, t.Sub[0])
	}
	const fewCounts = 2 // beyond the least, that are told apart
	more := heads{open: h.open}
	if t.Most-t.Least > fewCounts {
		return h.or(heads{closed: a.extend(more, t.Sub[0]).all()})
	}
	for range t.Most - t.Least {
		more = a.extend(heads{open: more.open}, t.Sub[0])
		h = h.or(more)
	}
	return h
}

// lookAhead adds the byte that an assertion needs after it, where that is a narrow choice.
func (a *analyst) lookAhead(h heads, c syntax.Condition) heads {
	g := heads{closed: slices.Clone(h.closed)}
	for _, s := range h.open {
		if set, narrow := a.neighbours(c, s[max(0, len(s)-1):]); narrow {
			g.closed = append(g.closed, append(slices.Clip(s), set))
		} else {
			g.open = append(g.open, s)
		}
	}
	return g
}

// neighbours returns the bytes that may follow an assertion, given the set before
// it if that is known. They are narrow if they rule out words, or all else.
func (a *analyst) neighbours(c syntax.Condition, before sequence) (set simd.Set, narrow bool) {
	var befores, afters [syntax.Sides]bool
	for b := range 256 {
		for _, side := range a.sidesOf(byte(b)) {
			befores[side] = befores[side] || len(before) == 0 || before[0].Has(byte(b))
		}
	}
	befores[syntax.Edge] = befores[syntax.Edge] || len(before) == 0
	for side := range syntax.Sides * syntax.Sides {
		afters[side%syntax.Sides] = afters[side%syntax.Sides] || befores[side/syntax.Sides] && c.Holds(side/syntax.Sides, side%syntax.Sides)
	}
	for b := range 256 {
		if slices.ContainsFunc(a.sidesOf(byte(b)), func(s syntax.Side) bool { return afters[s] }) {
			set.Add(byte(b))
		}
	}
	return set, !afters[syntax.ASCIIWord] && sizeOf(&set) > 0
}

// sidesOf returns the sides that a character with a byte in it may be.
func (a *analyst) sidesOf(b byte) []syntax.Side {
	switch s := a.direct[b]; {
	case s != a.indirect:
		return a.side[s : s+1]
	case b == '\r':
		return crSides[:]
	}
	return wideSides[:]
}

var (
	crSides   = [...]syntax.Side{syntax.Edge, syntax.Newline, syntax.Other}
	wideSides = [...]syntax.Side{syntax.WideWord, syntax.Other}
)
