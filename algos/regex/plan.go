package regex

import (
	"fmt"
	"sync"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
	"github.com/spoor/spoor/internal/lines"
)

// A power is what it takes to match an expression.
type power uint8

const (
	regular     power = iota // a DFA
	keeps                    // a DFA to tell whether a line matches, but an NFA to tell where
	simpleLooks              // an NFA; look-arounds are of limited length, and capture nothing
	backtracking
)

func powerOf(t *syntax.Tree) (p power) {
	for _, sub := range t.Sub {
		p = max(p, powerOf(sub))
	}
	switch {
	case t.Op < syntax.Keep:
		return p
	case t.Op == syntax.Keep:
		return keeps
	case t.Op == syntax.Continued:
		return simpleLooks
	case t.Op == syntax.Look && t.Sub[0].Length().Most <= syntax.MaxBehind && !t.Any(func(t *syntax.Tree) bool { return t.Op == syntax.Group }):
		return max(p, simpleLooks)
	}
	return backtracking
}

// A plan is a Regex made ready for its automata.
type plan struct {
	*Regex
	description algos.Description
	power       power
	unit        simd.Unit
	cacheSize   int

	alphabet *alphabet
	direct   []simd.Set // for each set of the alphabet, its bytes that are whole characters; made with exact

	// The first two match loosened trees. Not every search needs the others.
	forward         *nfa
	backward, exact func() *nfa

	factors  []*factor
	barren   simd.Set    // the bytes that no match starts with
	blocking simd.Set    // those that none starts after, as letters for \b
	width    syntax.Span // of a match, in bytes
	breaks   int         // the most line ends that it crosses
}

func (r *Regex) newPlan() (*plan, error) {
	p := &plan{Regex: r, unit: simd.Best(), cacheSize: cacheSize}
	trees, size := r.parsed.Bounded, 0
	loose := make([]*syntax.Tree, len(trees))
	for i, tree := range trees {
		loose[i], p.power = tree.Loosen(), max(p.power, powerOf(tree))
		if size += max(loose[i].Size(), sizeWithCalls(tree)); size > maxSize {
			return nil, fmt.Errorf("the regular expression is too big: with its repetitions written out, it is over the limit of %d states", maxSize)
		}
	}
	sets := p.makeAlphabet(loose)
	p.forward = buildNFA(loose, 0, sets, nfaStyle{ordered: r.prefersFirst()})
	p.backward = sync.OnceValue(func() *nfa { return buildNFA(loose, 0, sets, nfaStyle{backward: true}) })
	p.exact = sync.OnceValue(func() *nfa {
		p.direct = p.alphabet.directSets()
		n := buildNFA(trees, r.parsed.Groups, sets, nfaStyle{exact: true, ordered: true})
		n.markKeepers(p.alphabet)
		n.markLiterals(p.alphabet)
		return n
	})
	p.analyse(syntax.Choice(loose...))
	p.description = p.describe()
	return p, nil
}

// sizeWithCalls counts each group that is called once more.
func sizeWithCalls(tree *syntax.Tree) int {
	size, called := tree.Size(), map[*syntax.Tree]bool{}
	tree.Any(func(t *syntax.Tree) bool {
		if t.Op == syntax.Call && !called[t.Target] {
			size, called[t.Target] = size+t.Target.Size(), true
		}
		return size > maxSize
	})
	return size
}

func (p *plan) makeAlphabet(loose []*syntax.Tree) *setTable {
	sets := &setTable{byTree: map[*syntax.Tree]int32{}}
	var words syntax.Class
	for _, trees := range [][]*syntax.Tree{p.parsed.Bounded, loose} {
		syntax.Choice(trees...).Any(func(t *syntax.Tree) bool {
			if t.Op == syntax.Character {
				sets.add(t)
			}
			if c := t.Condition; words == nil && (c.Tells(syntax.ASCIIWord, syntax.Other) || c.Mirrored().Tells(syntax.ASCIIWord, syntax.Other)) {
				words = p.parsed.Word()
			}
			return false
		})
	}
	o := p.options
	p.alphabet = &alphabet{sets: sets.sets, Ends: lines.Ends{Terminator: o.Terminator, CRLF: o.CRLF}, multiline: o.Multiline, bytes: p.parsed.Bytes}
	p.alphabet.sortCharacters(words)
	return sets
}

func (p *plan) analyse(tree *syntax.Tree) {
	a := &analyst{alphabet: p.alphabet, classes: map[*syntax.Tree]*classBytes{}}
	p.width = a.width(tree)
	p.breaks = tree.Measure(func(t *syntax.Tree) (s syntax.Span) {
		if p.options.Multiline && t.Class.Has(rune(p.options.Terminator)) {
			s.Most = 1
		}
		return s
	}).Most
	if first, known := firstBytes(a.headsOf(tree)); known {
		p.barren = allBut(&first)
	}
	if pieces := appendPieces(nil, tree); len(pieces) > 0 {
		if before := a.contextOf(pieces[0], pieces[1:]); len(before) > 0 {
			p.blocking = allBut(&before[len(before)-1])
		}
	}
	if !p.options.NoFilter {
		p.factors = a.bestFactors(tree)
	}
}

func (p *plan) Describe() algos.Description { return p.description }

func (p *plan) NewScanner(need algos.Need, counts *algos.Counts) algos.Scanner {
	if need == algos.OnePerLine && !p.options.Multiline {
		return p.newScanner(anyPerLine, counts)
	}
	return p.newScanner(rows, counts)
}
