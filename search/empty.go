package search

import (
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
)

// An emptyPlan adds the empty pattern to a plan. It matches once in each line
// that has no other match.
type emptyPlan struct {
	inner algos.Plan
	edges
	index int // of the empty pattern: the number of others
}

func (p emptyPlan) Describe() algos.Description {
	d := p.inner.Describe()
	d.Reach = 0
	if p.index == 0 {
		d = algos.Description{Algorithm: "none", Reason: "the empty pattern needs no search"}
	}
	return d
}

func (p emptyPlan) NewScanner(need algos.Need, counts *algos.Counts) algos.Scanner {
	return &emptyScanner{emptyPlan: p, others: p.inner.NewScanner(need, counts)}
}

type emptyScanner struct {
	emptyPlan
	others algos.Scanner
	batch  []algos.Match
}

func (s *emptyScanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	s.batch = s.batch[:0]
	flushAt := func(size int) bool {
		full := s.batch
		if len(full) < size {
			return true
		}
		s.batch = full[:0]
		return yield(full)
	}
	line := w.From // the first that has not been dealt with
	// fillUpTo deals with the lines that start before or at a position.
	fillUpTo := func(at int) bool {
		for line <= at && line < w.To {
			end := s.End(w.Text, line)
			if end < at || at == w.To {
				s.addEmpty(w.Text, line, end)
			}
			line = end + 1
			if !flushAt(512) {
				return false
			}
		}
		return true
	}
	merge := func(batch []algos.Match) bool {
		for _, m := range batch {
			if !fillUpTo(m.Start) {
				return false
			}
			s.batch = append(s.batch, m)
		}
		return flushAt(512)
	}
	return (s.index == 0 || s.others.Scan(w, merge)) && fillUpTo(w.To) && flushAt(1)
}

// addEmpty adds the first empty match in the line text[at:end], if it has one.
func (s *emptyScanner) addEmpty(text []byte, at, end int) {
	for !s.admit(text, at, at) {
		if s.boundary == WholeLine || at == end {
			return
		}
		_, size := utf8.DecodeRune(text[at:])
		at += size
	}
	s.batch = append(s.batch, algos.Match{Start: at, End: at, Pattern: s.index})
}
