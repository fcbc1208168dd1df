package algos

import (
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A foldingScanner ignores case without folding the text, where it can. Nearly
// all letters keep their length when folded, so a filter can look for either
// case in place. The rare block that holds one of the others is folded first.
type foldingScanner struct {
	odd     *oddFinder
	inPlace Scanner
	folded  Scanner
	reach   int
}

func (s *foldingScanner) Scan(w Window, yield func([]Match) bool) bool {
	return s.eachBlock(w, func(scanner Scanner, block Window) bool { return scanner.Scan(block, yield) })
}

func (s *foldingScanner) count(w Window) (n int) {
	s.eachBlock(w, func(scanner Scanner, block Window) bool {
		n += Count(scanner, block)
		return true
	})
	return n
}

func (s *foldingScanner) eachBlock(w Window, scan func(Scanner, Window) bool) bool {
	// The second pass over a block finds it in the first-level cache.
	size := max(16<<10, 4*s.reach)
	for from := w.From; from < w.To; from += size {
		block := Window{Text: w.Text, From: from, To: min(from+size, w.To)}
		scanner := s.inPlace
		if s.odd.mayOccur(w.Text[from:min(block.To+s.reach, len(w.Text))]) {
			scanner = s.folded
		}
		if !scan(scanner, block) {
			return false
		}
	}
	return true
}

// An oddFinder looks for the letters that folding shortens, by their first two
// bytes. An English pattern has at most two, for k and s.
type oddFinder struct {
	filters []simd.Filter
	hits    simd.Hits
}

func newOddFinder(letters [][]byte, unit simd.Unit) *oddFinder {
	o := new(oddFinder)
	for _, letter := range letters {
		probes := []simd.Probe{{Offset: 0, Value: letter[0]}, {Offset: 1, Value: letter[1]}}
		if !slices.ContainsFunc(o.filters, func(f simd.Filter) bool { return slices.Equal(f.Probes, probes) }) {
			o.filters = append(o.filters, simd.Filter{Unit: unit, Probes: probes})
		}
	}
	return o
}

func (o *oddFinder) mayOccur(text []byte) bool {
	for from, end := 0, len(text)-1; from < end; from += simd.Stretch {
		for i := range o.filters {
			if len(o.filters[i].Scan(text, from, min(from+simd.Stretch, end), &o.hits)) > 0 {
				return true
			}
		}
	}
	return false
}
