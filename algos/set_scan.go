package algos

import (
	"slices"

	"github.com/spoor/spoor/algos/sets"
)

// A setScanner runs Aho-Corasick over windows.
type setScanner struct {
	plan   *literalPlan
	need   Need
	counts *Counts

	reader  sets.Reader
	matches []Match
}

func (s *setScanner) Scan(w Window, yield func([]Match) bool) bool {
	s.reader.AhoCorasick = s.plan.automaton()
	for from, block := w.From, s.reader.BlockSize(); from < w.To; from += block {
		if !s.scanBlock(w.Text, from, min(block, w.To-from), yield) {
			return false
		}
	}
	return true
}

func (s *setScanner) scanBlock(text []byte, from, n int, yield func([]Match) bool) bool {
	s.counts.Steps += int64(n)
	s.matches = s.matches[:0]
	patterns := s.plan.patterns
	for start := range s.reader.Starts(text[from:], n) {
		if len(s.matches) >= batchSize {
			if !yield(s.matches) {
				return false
			}
			s.matches = s.matches[:0]
		}
		at, first := from+int(start.At), len(s.matches)
		if s.need != Every {
			s.matches = append(s.matches, Match{at, at + len(patterns[start.Pattern]), int(start.Pattern)})
			continue
		}
		for p := start.Pattern; p >= 0; p = s.reader.Shorter(p) {
			s.matches = append(s.matches, Match{at, at + len(patterns[p]), int(p)})
		}
		slices.Reverse(s.matches[first:])
	}
	return len(s.matches) == 0 || yield(s.matches)
}
