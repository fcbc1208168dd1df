package regex

import (
	"cmp"
	"slices"
	"sync"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
)

// A factor is a few sequences, one of which stands in or beside every match, and
// how far back from there the match may start.
type factor struct {
	sequences []sequence
	distance  syntax.Span // negative for what comes before the match
	between   simd.Set    // the bytes on the way back
	rate      float64     // a guess at the share of positions that pass

	// Each is made when first needed.
	classes func() []simd.ClassProbe
	equals  func() []simd.Probe
	tabled  func() sequenceTable
}

const (
	mostFactors = 4   // that are kept for a sample of the text to choose from
	mostPieces  = 200 // of an expression that are looked into
	mostSplits  = 16  // of those that a factor is made for

	// Whatever passes more positions than this would never pay.
	worstRate = 0.9
)

func newFactor(sequences []sequence, distance syntax.Span, between simd.Set) *factor {
	f := &factor{sequences: sequences, distance: distance, between: between}
	f.classes, f.equals, f.tabled = sync.OnceValue(f.classProbes), sync.OnceValue(f.equalProbes), sync.OnceValue(f.tabulate)
	for _, s := range sequences {
		rate := 1.0
		for i := range s {
			// A text has some 64 common bytes. Many beyond ASCII are there just in case.
			ascii, others := s[i].Size()
			if others > 32 {
				others = 2
			}
			rate *= min(1, float64(ascii+others)/64)
		}
		f.rate += rate
	}
	return f
}

// fixed reports whether a position of the factor leaves few where a match can start.
func (f *factor) fixed() bool { return f.distance.Most-f.distance.Least <= 1 }

// rank is lower for a better factor.
func (f *factor) rank() float64 {
	const rareEnough = 1e-7
	if f.fixed() {
		return f.rate + rareEnough
	}
	return 3 * (f.rate + rareEnough)
}

// bestFactors returns those that a filter can look for, best first.
func (a *analyst) bestFactors(tree *syntax.Tree) []*factor {
	all := slices.DeleteFunc(a.factorsOf(tree, 0), func(f *factor) bool {
		return f.rate > worstRate || len(f.sequences) == 0 || slices.ContainsFunc(f.sequences, func(s sequence) bool { return len(s) == 0 })
	})
	slices.SortStableFunc(all, func(a, b *factor) int { return cmp.Compare(a.rank(), b.rank()) })
	return all[:min(len(all), mostFactors)]
}

// factorsOf returns one for each place in a tree where a run of bytes at fixed
// distances begins.
func (a *analyst) factorsOf(tree *syntax.Tree, depth int) (factors []*factor) {
	pieces := appendPieces(nil, tree)
	var distance syntax.Span
	var between simd.Set
	run := longestSequence // the bytes since the last factor began
	for i, piece := range pieces[:min(len(pieces), mostPieces)] {
		if len(factors) >= mostSplits {
			break
		}
		if context := a.contextOf(piece, pieces[i+1:]); len(context) > 0 || run >= longestSequence {
			h := heads{open: []sequence{context}}.then(a.headsOf(pieces[i:]...))
			factors, run = append(factors, newFactor(h.all(), distance.Plus(syntax.Span{Least: -len(context), Most: -len(context)}), between)), 0
		}
		for _, f := range a.innerFactors(piece, depth) {
			f.between.Join(&between)
			f.distance = f.distance.Plus(distance)
			factors = append(factors, f)
		}
		width := a.width(piece)
		a.addUsed(&between, piece)
		if piece.Op == syntax.Repeat && piece.Least > 0 && piece.Most > piece.Least && piece.Sub[0].Op == syntax.Character && i+1 < len(pieces) {
			// Its last characters stand at fixed distances from what follows.
			last := syntax.Repetition(piece.Sub[0], min(piece.Least, longestSequence/2), min(piece.Least, longestSequence/2))
			rest := a.width(syntax.Repetition(piece.Sub[0], piece.Least-last.Least, piece.Most))
			factors = append(factors, newFactor(a.headsOf(append([]*syntax.Tree{last}, pieces[i+1:]...)...).all(), distance.Plus(rest), between))
		}
		if distance, run = distance.Plus(width), run+width.Least; width.Least < width.Most && piece.Op != syntax.Character || piece.Op == syntax.Look {
			run = longestSequence
		}
	}
	return factors
}

// appendPieces appends what a tree matches in turn, with the first rounds of a
// repeated group written out.
func appendPieces(pieces []*syntax.Tree, t *syntax.Tree) []*syntax.Tree {
	switch {
	case len(pieces) > mostPieces:
	case t.Op == syntax.Concat:
		for _, sub := range t.Sub {
			pieces = appendPieces(pieces, sub)
		}
		return pieces
	case t.Op == syntax.Repeat && t.Least > 0 && t.Sub[0].Op != syntax.Character:
		rounds := min(t.Least, 2)
		for range rounds {
			pieces = appendPieces(pieces, t.Sub[0])
		}
		rest := syntax.Repetition(t.Sub[0], t.Least-rounds, t.Most)
		if t.Most != syntax.Unbounded {
			rest.Most -= rounds
		}
		return append(pieces, rest)
	}
	return append(pieces, t)
}

// contextOf returns the bytes that a piece which reads nothing needs before it.
func (a *analyst) contextOf(piece *syntax.Tree, rest []*syntax.Tree) sequence {
	switch {
	case piece.Op == syntax.Assert:
		var first sequence
		if set, known := firstBytes(a.headsOf(rest...)); known {
			first = sequence{set}
		}
		if set, narrow := a.neighbours(piece.Condition.Mirrored(), first); narrow {
			return sequence{set}
		}
	case piece.Op == syntax.Look && piece.Behind && !piece.Any(func(t *syntax.Tree) bool { return t != piece && t.Op >= syntax.Assert && t.Op != syntax.Repeat }):
		if h := a.headsOf(piece.Sub[0]); len(h.open) == 1 && len(h.closed) == 0 {
			return h.open[0]
		}
	}
	return nil
}

// firstBytes returns those that all heads start with, unless one is empty.
func firstBytes(h heads) (set simd.Set, known bool) {
	for _, s := range h.all() {
		if len(s) == 0 {
			return set, false
		}
		set.Join(&s[0])
	}
	return set, true
}

// innerFactors returns those from inside a piece, by their distance from its start.
func (a *analyst) innerFactors(piece *syntax.Tree, depth int) []*factor {
	const deepest = 3
	switch {
	case depth == deepest:
	case piece.Op == syntax.Look && !piece.Behind && !a.multiline:
		return a.factorsOf(piece.Sub[0], depth+1)
	case piece.Op == syntax.Either && len(piece.Sub) <= mostSequences:
		var all factor
		for i, branch := range piece.Sub {
			factors := a.factorsOf(branch, depth+1)
			if len(factors) == 0 {
				return nil
			}
			f := slices.MinFunc(factors, func(a, b *factor) int { return cmp.Compare(a.rank(), b.rank()) })
			if i == 0 {
				all.distance = f.distance
			}
			all.sequences, all.distance = append(all.sequences, f.sequences...), all.distance.Or(f.distance)
			all.between.Join(&f.between)
		}
		if len(all.sequences) <= mostSequences {
			return []*factor{newFactor(all.sequences, all.distance, all.between)}
		}
	}
	return nil
}

// earliest returns the least position where a match may start that has the factor at another.
func (f *factor) earliest(at int) int {
	if f.distance.Most > syntax.Unbounded/2 {
		return 0
	}
	return at - f.distance.Most
}

// firstStart returns the least position, no less than floor, where a match may
// start that has the factor at a position or later.
func (f *factor) firstStart(text []byte, floor, at int) int {
	at = min(at, len(text))
	for at > floor && f.between.Has(text[at-1]) {
		at--
	}
	return max(at, floor)
}
