package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// mostSpellings is how many strings one piece of an expression may multiply
// into before a DFA serves it better. Alternatives that are written out do not
// count against it.
const mostSpellings = 16

// A LiteralSet is the fixed strings that some expressions match, and no others.
type LiteralSet struct {
	Strings    [][]byte
	Origin     []int // for each string, the index of its expression
	IgnoreCase bool
}

// Literals returns the strings that the expressions match, if they are few.
// WholeWord and WholeLine are left for the caller to apply.
func (r *Regex) Literals() (LiteralSet, bool) {
	set := LiteralSet{IgnoreCase: r.options.IgnoreCase}
	for i, tree := range r.trees {
		spellings := r.spell(tree)
		if spellings == nil {
			return LiteralSet{}, false
		}
		for _, s := range spellings {
			set.Strings, set.Origin = append(set.Strings, s), append(set.Origin, i)
		}
	}
	return set, true
}

// spell returns all that a tree matches, or nil.
func (r *Regex) spell(tree *syntax.Regexp) (spellings [][]byte) {
	switch tree.Op {
	case syntax.OpCharClass:
		return r.spellClass(tree.Rune)
	case syntax.OpAlternate:
		for _, sub := range tree.Sub {
			more := r.spell(sub)
			if more == nil {
				return nil
			}
			spellings = append(spellings, more...)
		}
	case syntax.OpConcat:
		spellings = [][]byte{{}}
		for _, sub := range tree.Sub {
			spellings = joined(spellings, r.spell(sub))
			if spellings == nil {
				break
			}
		}
	case syntax.OpRepeat:
		if tree.Max != 1 {
			return nil
		}
		spellings = r.spell(tree.Sub[0])
		if spellings != nil && tree.Min == 0 {
			spellings = append(spellings, []byte{})
		}
	}
	return spellings
}

// joined returns each head followed by each tail, or nil if that is too many.
// It may overwrite the heads.
func joined(heads, tails [][]byte) (all [][]byte) {
	if len(tails) == 1 && (len(heads) <= mostSpellings || len(tails[0]) == 0) {
		for i := range heads {
			heads[i] = append(heads[i], tails[0]...)
		}
		return heads
	}
	if len(heads) == 1 && len(heads[0]) == 0 {
		return tails
	}
	if len(heads)*len(tails) > mostSpellings {
		return nil
	}
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, slices.Concat(head, tail))
		}
	}
	return all
}

func (r *Regex) spellClass(c class) (spellings [][]byte) {
	// A search for bytes could find a stray byte, or a CR, where an expression may not.
	if c.size() > mostSpellings/2 || len(c) == 0 || c[len(c)-1] >= strayBase || r.options.CRLF && c.has('\r') {
		return nil
	}
	for _, member := range c.members() {
		// The last of an orbit stands for all of it.
		if !r.options.IgnoreCase || unicode.SimpleFold(member) <= member {
			spellings = append(spellings, utf8.AppendRune(nil, member))
		}
	}
	return spellings
}
