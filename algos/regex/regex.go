// Package regex matches GNU grep's regular expressions in linear time.
//
// An expression is translated to a regexp/syntax tree, and then served by the
// cheapest layer that can:
//
//  1. One that spells a few fixed strings goes back to the caller as those.
//  2. Bytes that every match must hold drive a vector filter, and only the
//     lines that pass it are looked at.
//  3. A lazy DFA decides whether a line matches, four lines at a time where
//     there is no filter.
//  4. Only if asked, two more DFAs find where the matches end and start.
//
// Matches are leftmost-longest, never overlap, and never cross a line.
package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/simd"
)

// The limits on an expression.
const (
	maxLength  = 4 << 20 // bytes, all expressions together
	maxNesting = 1000    // groups and repetitions, one inside another
	maxRepeat  = 32767   // the count of an interval, as in grep
	maxSize    = 1 << 20 // NFA states, with every repetition written out
)

// Options say what expressions mean.
type Options struct {
	Extended   bool // the syntax of grep -E, not that of grep -G
	IgnoreCase bool
	SmartCase  bool // ignore case unless an expression has an upper-case letter
	WholeWord  bool
	WholeLine  bool

	Terminator byte // ends a line
	CRLF       bool // so does CR before it, unless an expression holds a CR
	NoFilter   bool
}

// A Regex is a list of parsed expressions, any of which may match.
type Regex struct {
	options Options
	trees   []*syntax.Regexp // with case folded into their classes
}

// Compile parses the expressions. An error says what is wrong, and where.
func Compile(expressions [][]byte, o Options) (*Regex, error) {
	length := 0
	for _, e := range expressions {
		length += len(e)
	}
	if length > maxLength {
		return nil, fmt.Errorf("the regular expressions are over the limit of %d MiB", maxLength>>20)
	}
	r := &Regex{options: o}
	p := newParser(o.Extended, o.IgnoreCase)
	for _, e := range expressions {
		tree, err := p.parse(string(e))
		if err != nil {
			return nil, err
		}
		r.trees = append(r.trees, tree)
	}
	if o.SmartCase && !o.IgnoreCase && p.sawLetter && !p.sawUpper {
		o.IgnoreCase = true
		return Compile(expressions, o)
	}
	r.options.CRLF = o.CRLF && !p.sawCR
	return r, nil
}

// A plan is a Regex made ready for the DFAs.
type plan struct {
	options           Options
	description       algos.Description
	alphabet          *alphabet
	forward, backward *nfa
	factors           []factor
	offers            []offer // for each factor
	unit              simd.Unit
	cacheSize         int
}

// Plan prepares the search. Its Scanners need windows of whole lines. A line
// whose only match is empty gets that one; other empty matches are left out.
func (r *Regex) Plan() (algos.Plan, error) {
	size := 0
	for _, tree := range r.trees {
		size += sizeOf(tree)
		if size > maxSize {
			return nil, fmt.Errorf("the regular expression is too big: with its repetitions written out, it is over the limit of %d states", maxSize)
		}
	}
	trees := slices.Clone(r.trees)
	for i, tree := range trees {
		switch {
		case r.options.WholeLine:
			trees[i] = concat(assertion(lineStart), tree, assertion(lineEnd))
		case r.options.WholeWord:
			trees[i] = concat(assertion(noWordBefore), tree, assertion(noWordAfter))
		}
	}
	p := &plan{options: r.options, unit: simd.Best(), cacheSize: cacheSize}
	var sets setTable
	p.forward, p.backward = buildNFA(trees, &sets, false), buildNFA(trees, &sets, true)
	p.alphabet = newAlphabet(sets.sets, p.forward.seesWords, r.options)
	if !r.options.NoFilter {
		p.factors = requiredFactors(r.trees)
	}
	for _, f := range p.factors {
		p.offers = append(p.offers, offer{classProbesOf(f), equalProbesOf(f)})
	}
	p.description = p.describe()
	return p, nil
}

func (p *plan) Describe() algos.Description { return p.description }

func (p *plan) describe() algos.Description {
	d := algos.Description{Algorithm: "lazy-dfa", Reason: "a regular expression with nothing to filter on"}
	switch {
	case p.options.NoFilter:
		d.Reason = "a regular expression"
	case len(p.factors) > 0:
		d.Reason, d.Unit = "a regular expression whose matches all hold "+p.factors[0].String(), p.unit.String()
	}
	return d
}

func (p *plan) NewScanner(need algos.Need, counts *algos.Counts) algos.Scanner {
	s := &scanner{plan: p, counts: counts, lines: newLineDFA(p, counts)}
	if need != algos.OnePerLine {
		s.extents = newExtents(p, counts)
	}
	return s
}
