package regex

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/internal/chars"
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
	if r.parsed.MixedCase || r.options.Multiline && r.parsed.Newline {
		return LiteralSet{}, false
	}
	set := LiteralSet{IgnoreCase: r.options.IgnoreCase}
	for i, tree := range r.parsed.Trees {
		spellings := r.spell(tree)
		if spellings == nil {
			return LiteralSet{}, false
		}
		for _, s := range spellings {
			set.Strings, set.Origin = append(set.Strings, s), append(set.Origin, i)
		}
	}
	if r.prefersFirst() && hidesLonger(set) {
		return LiteralSet{}, false
	}
	return set, true
}

// hidesLonger reports whether a string comes before a longer one that starts with
// it. Perl takes the first of those, and a search for strings the longest.
func hidesLonger(set LiteralSet) bool {
	earlier := map[string]bool{}
	for _, s := range set.Strings {
		if set.IgnoreCase {
			s = bytes.ToUpper(bytes.ToLower(s))
		}
		for n := range len(s) {
			if len(earlier) > 0 && (n > mostCompared || earlier[string(s[:n])]) {
				return true
			}
		}
		earlier[string(s)] = true
	}
	return false
}

// mostCompared bounds the work of hidesLonger, which in doubt says yes.
const mostCompared = 1024

// spell returns all that a tree matches, or nil.
func (r *Regex) spell(tree *syntax.Tree) (spellings [][]byte) {
	switch tree.Op {
	case syntax.Character:
		return r.spellClass(tree.Class)
	case syntax.Either:
		for _, sub := range tree.Sub {
			more := r.spell(sub)
			if more == nil {
				return nil
			}
			spellings = append(spellings, more...)
		}
	case syntax.Concat, syntax.Group:
		spellings = [][]byte{{}}
		for _, sub := range tree.Sub {
			spellings = joined(spellings, r.spell(sub))
			if spellings == nil {
				break
			}
		}
	case syntax.Repeat:
		if tree.Most != 1 || tree.Lazy {
			return nil
		}
		spellings = r.spell(tree.Sub[0])
		if spellings != nil && tree.Least == 0 {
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

func (r *Regex) spellClass(c syntax.Class) (spellings [][]byte) {
	// A search for bytes could find a stray byte, or a CR, where an expression may not.
	if c.Size() > mostSpellings/2 || len(c) == 0 || c.HasStrays() && !r.parsed.Bytes ||
		r.options.CRLF && c.Has('\r') || r.options.Multiline && c.Has('\n') {
		return nil
	}
	for member := range c.Members {
		orbit := []rune{member}
		if r.options.IgnoreCase {
			orbit = chars.Locale(r.options.Locale).Orbit(member)
		}
		if slices.ContainsFunc(orbit, func(other rune) bool { return !c.Has(other) }) {
			return nil
		}
		if member == slices.Max(orbit) { // it stands for all of them
			spellings = append(spellings, encode(member))
		}
	}
	return spellings
}

// encode returns the bytes of a character.
func encode(r rune) []byte {
	if r >= syntax.StrayBase {
		return []byte{byte(r - syntax.StrayBase)}
	}
	return utf8.AppendRune(nil, r)
}
