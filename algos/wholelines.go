package algos

import (
	"bytes"
	"fmt"

	"github.com/spoor/spoor/internal/lines"
)

// WholeLines prepares a search for the lines that equal one of the patterns, which
// are as for Compile. An automaton would take a step for each byte, through states
// that a long list spreads far beyond the cache; this looks each line up once. With
// crlf, a CR before the terminator is no part of its line.
func WholeLines(patterns [][]byte, terminator byte, crlf bool) (Plan, error) {
	if err := validate(patterns, Options{}); err != nil {
		return nil, err
	}
	p := &wholeLinePlan{Ends: lines.Ends{Terminator: terminator, CRLF: crlf}, indexes: make(map[string]int32, len(patterns)), longest: 1}
	all := string(bytes.Join(patterns, nil))
	for i := len(patterns) - 1; i >= 0; i-- { // so that of equal ones the first stays
		start := len(all) - len(patterns[i])
		p.indexes[all[start:]], p.longest, all = int32(i), max(p.longest, len(patterns[i])), all[:start]
	}
	p.patterns = len(patterns)
	return p, nil
}

type wholeLinePlan struct {
	lines.Ends
	indexes  map[string]int32
	patterns int
	longest  int
}

func (p *wholeLinePlan) Describe() Description {
	return Description{Algorithm: "hash-set", Reason: fmt.Sprintf("a set of %d whole lines: one look-up a line", p.patterns), Reach: p.longest}
}

func (p *wholeLinePlan) NewScanner(_ Need, counts *Counts) Scanner {
	return &wholeLineScanner{wholeLinePlan: p, counts: counts}
}

type wholeLineScanner struct {
	*wholeLinePlan
	counts *Counts
	batch  []Match
}

func (s *wholeLineScanner) Scan(w Window, yield func([]Match) bool) bool {
	// The text may go on far past the range, in a line too long to match.
	text, start := w.Text[:min(len(w.Text), w.To+s.longest+len("\r\n"))], w.From
	if start > 0 {
		start = s.Next(text, start-1)
	}
	for start < w.To {
		for s.batch = s.batch[:0]; start < w.To && len(s.batch) < batchSize; {
			next := s.Next(text, start)
			if line := s.Trim(text[start:next]); len(line) <= s.longest {
				s.counts.Steps += int64(len(line))
				if i, found := s.indexes[string(line)]; found {
					s.batch = append(s.batch, Match{start, start + len(line), int(i)})
				}
			}
			start = next
		}
		if len(s.batch) > 0 && !yield(s.batch) {
			return false
		}
	}
	return true
}
