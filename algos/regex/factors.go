package regex

import (
	"cmp"
	"math/bits"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A byteSet has a bit for each byte.
type byteSet [4]uint64

func (s *byteSet) add(b byte)      { s[b>>6] |= 1 << (b & 63) }
func (s *byteSet) has(b byte) bool { return s[b>>6]>>(b&63)&1 != 0 }

func (s *byteSet) size() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// A sequence matches one byte out of each of its sets in turn: a literal, if
// each set has one member.
type sequence []byteSet

// A factor is a few sequences, of which every match holds at least one. A factor
// with an empty sequence says nothing.
type factor []sequence

const (
	mostSequences  = 64 // in a factor
	longestFactor  = 16 // bytes of a sequence that are kept
	mostFactors    = 4  // that are kept for a sample of the text to choose from
	longestRepeats = 8  // of a repetition that are looked into
)

// facts is what is known about the matches of a tree.
type facts struct {
	exact          bool // prefix and suffix are equal, and cover each match whole
	prefix, suffix factor
	inner          []factor
}

func anything() factor { return factor{nil} }

// requiredFactors returns factors that a filter can look for, best first.
func requiredFactors(trees []*syntax.Regexp) []factor {
	f := analyse(&syntax.Regexp{Op: syntax.OpAlternate, Sub: trees})
	// Whatever passes one position in eight would never pay.
	return slices.DeleteFunc(f.all(), func(c factor) bool { return c.rate() > 1.0/8 })
}

func (f facts) all() []factor {
	return best(append(slices.Clone(f.inner), f.prefix, f.suffix))
}

func best(factors []factor) []factor {
	slices.SortStableFunc(factors, func(a, b factor) int { return cmp.Compare(a.rate(), b.rate()) })
	factors = slices.CompactFunc(factors, func(a, b factor) bool { return slices.EqualFunc(a, b, slices.Equal) })
	return factors[:min(len(factors), mostFactors)]
}

// rate guesses what share of positions pass, in a text of 64 equally common bytes.
func (f factor) rate() (sum float64) {
	for _, s := range f {
		rate := 1.0
		for i := range s {
			rate *= min(1, float64(s[i].size())/64)
		}
		sum += rate
	}
	return sum
}

func analyse(tree *syntax.Regexp) facts {
	switch tree.Op {
	case syntax.OpCharClass:
		return classFacts(tree.Rune)
	case syntax.OpAlternate:
		if len(tree.Sub) == 1 {
			return analyse(tree.Sub[0])
		}
		return eitherFacts(tree.Sub)
	case syntax.OpRepeat:
		return repeatFacts(analyse(tree.Sub[0]), tree.Min, tree.Max)
	}
	f := emptyFacts() // all there is to an assertion
	for _, sub := range tree.Sub {
		f = f.then(analyse(sub))
	}
	return f
}

func emptyFacts() facts {
	return facts{exact: true, prefix: anything(), suffix: anything()}
}

// classFacts gives a sequence for each length that the class's members have. If
// they are many and differ in length, that would multiply sequences to no
// purpose, and it gives their first and last bytes only.
func classFacts(c class) facts {
	if len(c) == 0 {
		return facts{prefix: anything(), suffix: anything()}
	}
	var byLength [utf8.UTFMax + 1]sequence
	var first, last byteSet
	note := func(r rune) {
		encoded := utf8.AppendRune(nil, r)
		if r >= strayBase {
			encoded = []byte{byte(r - strayBase)}
		}
		if byLength[len(encoded)] == nil {
			byLength[len(encoded)] = make(sequence, len(encoded))
		}
		for i, b := range encoded {
			byLength[len(encoded)][i].add(b)
		}
		first.add(encoded[0])
		last.add(encoded[len(encoded)-1])
	}
	if c.size() <= 512 {
		for _, r := range c.members() {
			note(r)
		}
		if all := slices.DeleteFunc(byLength[:], func(s sequence) bool { return s == nil }); len(all) == 1 || c.size() <= 8 {
			return facts{exact: true, prefix: all, suffix: all}
		}
		return facts{prefix: factor{{first}}, suffix: factor{{last}}}
	}
	for r := range rune(utf8.RuneSelf) {
		if c.has(r) {
			note(r)
		}
	}
	first[3], last[2] = ^uint64(0), ^uint64(0)
	if c[len(c)-1] >= strayBase {
		first[2], last[3] = ^uint64(0), ^uint64(0)
	}
	return facts{prefix: factor{{first}}, suffix: factor{{last}}}
}

func eitherFacts(trees []*syntax.Regexp) facts {
	f := facts{exact: true}
	var inner factor
	for _, tree := range trees {
		sub := analyse(tree)
		f.exact = f.exact && sub.exact
		f.prefix, f.suffix, inner = append(f.prefix, sub.prefix...), append(f.suffix, sub.suffix...), append(inner, sub.all()[0]...)
		if len(f.prefix) > mostSequences || len(f.suffix) > mostSequences || len(inner) > mostSequences {
			return facts{prefix: anything(), suffix: anything()}
		}
	}
	f.inner = []factor{inner}
	return f
}

func repeatFacts(body facts, least, most int) facts {
	f := emptyFacts()
	if least == 0 {
		f.exact = most == 1 && body.exact && len(body.prefix) < mostSequences
		if f.exact {
			f.prefix = append(f.prefix, body.prefix...)
			f.suffix = f.prefix
		}
		return f
	}
	for range min(least, longestRepeats) {
		f = f.then(body)
	}
	f.exact = f.exact && least == most && least <= longestRepeats
	return f
}

// then returns the facts of f followed by g.
func (f facts) then(g facts) facts {
	h := facts{prefix: f.prefix, suffix: g.suffix, inner: slices.Concat(f.inner, g.inner)}
	if len(f.suffix)*len(g.prefix) > mostSequences {
		h.inner = best(append(h.inner, f.suffix, g.prefix))
		return h
	}
	var heads, tails factor // of the sequences across the seam
	whole := true
	for _, a := range f.suffix {
		for _, b := range g.prefix {
			s := slices.Concat(a, b)
			n := min(len(s), longestFactor)
			heads, tails, whole = append(heads, s[:n]), append(tails, s[len(s)-n:]), whole && n == len(s)
		}
	}
	if f.exact {
		h.prefix = heads
	}
	if g.exact {
		h.suffix = tails
	}
	h.exact = f.exact && g.exact && whole
	if !f.exact && !g.exact {
		h.inner = append(h.inner, heads)
	}
	if len(h.inner) > mostFactors {
		h.inner = best(h.inner)
	}
	return h
}
