package search

import (
	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/lines"
)

// edges applies a Boundary to the matches of literals.
type edges struct {
	boundary Boundary
	lines.Ends
}

func (e edges) admit(text []byte, start, end int) bool {
	switch e.boundary {
	case WholeWord:
		return !chars.WordBefore(text, start) && !chars.WordAfter(text, end)
	case WholeLine:
		return (start == 0 || text[start-1] == e.Terminator) && e.EndsAt(text, end)
	}
	return true
}

// A boundedPlan keeps the matches that have the right edges.
type boundedPlan struct {
	algos.Plan
	edges
}

func (p boundedPlan) NewScanner(_ algos.Need, counts *algos.Counts) algos.Scanner {
	need := algos.Every
	if p.boundary == WholeLine {
		need = algos.Longest // nothing is longer than the line
	}
	return &boundedScanner{p.Plan.NewScanner(need, counts), p.edges}
}

type boundedScanner struct {
	inner algos.Scanner
	edges
}

func (s *boundedScanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	return s.inner.Scan(w, func(batch []algos.Match) bool {
		kept := batch[:0]
		for _, m := range batch {
			if s.admit(w.Text, m.Start, m.End) {
				kept = append(kept, m)
			}
		}
		return len(kept) == 0 || yield(kept)
	})
}
