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
	locale chars.Locale
}

func (q *Query) edges() edges {
	return edges{q.options.Boundary, q.lines, chars.Locale(q.options.Locale)}
}

func (e edges) admit(text []byte, start, end int) bool {
	return e.boundary == Anywhere || e.starts(text, start) && e.ends(text, end)
}

func (e edges) starts(text []byte, at int) bool {
	if e.boundary == WholeWord {
		return !e.locale.WordBefore(text, at)
	}
	return at == 0 || text[at-1] == e.Terminator
}

func (e edges) ends(text []byte, at int) bool {
	if e.boundary == WholeWord {
		return !e.locale.WordAfter(text, at)
	}
	return e.EndsAt(text, at)
}

// A boundedPlan keeps the matches that have the right edges.
type boundedPlan struct {
	algos.Plan
	edges
	crosses bool
}

func (p boundedPlan) NewScanner(_ algos.Need, counts *algos.Counts) algos.Scanner {
	need := algos.Every
	if p.boundary == WholeLine && !p.crosses {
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
