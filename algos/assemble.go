package algos

import (
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// NewScanner stacks up the scanners that the plan calls for.
func (p *literalPlan) NewScanner(need Need, counts *Counts) Scanner {
	ws := &workspace{counts: counts}
	if p.folder == nil {
		return p.exactScanner(need, ws)
	}
	folded := &rewritingScanner{rewriter: p.folder, inner: p.exactScanner(need, ws), reach: p.description.Reach, terminator: '\n'}
	if !p.inPlace || len(p.patterns) == 0 {
		return folded
	}
	var s sieve = &bucketSieve{buckets: p.buckets, patterns: p.patterns, workspace: ws, folder: p.folder}
	if p.buckets == nil {
		s = &probeSieve{literal: p.literals[0], workspace: ws, shape: p.shapes[0], folder: p.folder}
	}
	inPlace := p.behindFilter(s, folded, p.shortest, p.longest, ws)
	if len(p.folder.odd) == 0 {
		return inPlace
	}
	return &foldingScanner{odd: newOddFinder(p.folder.odd, p.unit), inPlace: inPlace, folded: folded, reach: p.description.Reach}
}

// exactScanner returns a Scanner for the patterns as they are.
func (p *literalPlan) exactScanner(need Need, ws *workspace) Scanner {
	if p.automaton != nil {
		automaton := &setScanner{plan: p, need: need, counts: ws.counts}
		if p.buckets == nil {
			return automaton
		}
		return p.behindFilter(&bucketSieve{buckets: p.buckets, patterns: p.patterns, workspace: ws}, automaton, p.shortest, p.longest, ws)
	}
	scanners, lengths := make([]Scanner, len(p.literals)), make([]int, len(p.literals))
	for i, l := range p.literals {
		scanners[i], lengths[i] = &textbookScanner{literal: l, workspace: ws}, l.length
		if p.filtered {
			s := &probeSieve{literal: l, workspace: ws, shape: p.exactShape(l.index)}
			scanners[i] = p.behindFilter(s, scanners[i], l.length, l.length, ws)
		}
	}
	if p.grams != nil {
		return &skippingScanner{literal: p.literals[0], workspace: ws, grams: p.grams, pattern: p.patterns[0], fallback: scanners[0]}
	}
	if len(scanners) == 1 {
		return scanners[0]
	}
	slices.Sort(lengths)
	return newMergingScanner(scanners, len(slices.Compact(lengths)))
}

func (p *literalPlan) behindFilter(s sieve, fallback Scanner, shortest, longest int, ws *workspace) Scanner {
	return &filteredScanner{
		workspace: ws, sieve: s, fallback: fallback,
		shortest: shortest, longest: longest, aside: p.grace, filter: simd.Filter{Unit: p.unit},
	}
}
