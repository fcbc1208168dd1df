package search

import (
	"sort"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex"
)

// A spanner finds the matches inside a Line.
type spanner struct {
	scanner algos.Scanner
	grouper *regex.Grouper
	passage []algos.Match // of the last one that has been asked for
	groups  []int

	window         algos.Window
	visit, shifted func(pattern int, groups []int)
}

// place returns the window of a line's Passage.
func (l *Line) place() algos.Window {
	if l.window == nil {
		return algos.Window{Text: l.Whole(), To: len(l.Whole())}
	}
	return algos.Window{Text: l.window, From: l.index, To: l.index + len(l.Passage())}
}

// Spans calls visit with each match in a line that grep -o would print:
// leftmost, then longest, then onward from its end, and never an empty one. Of a
// match that crosses lines it gives the part in this one. A sink may call it.
func (s *Searcher) Spans(l *Line, visit func(start, end int)) {
	w := l.place()
	clipped := func(m algos.Match) {
		if start, end := max(0, m.Start-w.From), min(m.End-w.From, len(l.Text)); start < end {
			visit(start, end)
		}
	}
	if l.passage.to == 0 {
		s.eachSpan(w, clipped)
		return
	}
	all := &s.spanner.passage
	if !l.Joined {
		*all = (*all)[:0]
		s.eachSpan(w, func(m algos.Match) { *all = append(*all, m) })
	}
	for _, m := range (*all)[sort.Search(len(*all), func(i int) bool { return (*all)[i].End > w.From }):] {
		if m.Start >= w.From+len(l.Text) {
			break
		}
		clipped(m)
	}
}

func (s *Searcher) eachSpan(w algos.Window, visit func(algos.Match)) {
	if s.spanner.scanner == nil {
		s.spanner.scanner = s.query.bare.NewScanner(algos.Longest, new(algos.Counts))
	}
	free := 0
	s.spanner.scanner.Scan(w, func(batch []algos.Match) bool {
		for i, m := range batch {
			if m.Start >= free && m.Pattern != algos.Undecided && (i+1 == len(batch) || batch[i+1].Start > m.Start) {
				visit(m)
				free = m.End
			}
		}
		return true
	})
}

// Groups calls visit with each match in the Passage of a line that is not Joined,
// as a replacement needs them: empty ones count too. groups has the start and the
// end of each, in the passage; the first is the match, and one that took no part
// has -1. A sink may call it.
func (s *Searcher) Groups(l *Line, visit func(pattern int, groups []int)) {
	q, p, w := s.query, &s.spanner, l.place()
	if p.grouper == nil && q.regex != nil && !q.options.Normalize && (q.traits.Groups > 0 || q.traits.Empty) {
		p.grouper, _ = q.regex.NewGrouper() // only a huge set of literals is too big, and has its matches found below
	}
	if p.grouper == nil {
		s.eachSpan(w, func(found algos.Match) {
			var m Match
			q.identify(&m, found.Pattern)
			p.groups = append(p.groups[:0], found.Start-w.From, found.End-w.From)
			visit(m.Pattern, p.groups)
		})
		return
	}
	if p.window, p.visit = w, visit; p.shifted == nil {
		p.shifted = p.shift
	}
	p.grouper.Each(w, p.shifted)
}

// shift hands on a match's groups as positions in the passage.
func (p *spanner) shift(pattern int, groups []int) {
	for i, at := range groups {
		if at >= 0 { // a look-around may have captured beyond it
			groups[i] = min(max(at, p.window.From), p.window.To) - p.window.From
		}
	}
	p.visit(pattern, groups)
}
