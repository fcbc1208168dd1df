package algos

import (
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A sieve is the part of a filtered search that knows the patterns.
type sieve interface {
	// tune sets the filter's probes to suit a sample, and reports whether every
	// position that passes is a match.
	tune(f *simd.Filter, sample simd.Sample) (exact bool)

	// confirm appends the matches at the candidates in hits. It gives up once
	// their cost exceeds the budget, and then returns the first candidate left.
	// Otherwise left is -1. A cost of 1 is what the fallback spends on a byte.
	confirm(matches []Match, text []byte, hits []simd.Hit, budget int) (_ []Match, cost, left int)
}

const (
	// The probes are chosen again after firstTuning bytes, and then at growing
	// intervals up to lastTuning. At that pace, tuning is a small part of a
	// plain search (BenchmarkAuto in package bench).
	firstTuning = 512 << 10
	lastTuning  = 8 << 20

	// Once the filter steps aside, the fallback runs for leastDetour bytes, and
	// twice as far each time that it soon steps aside again.
	leastDetour   = 64 << 10
	longestDetour = 2 << 20

	// graceBytes are left to the fallback before the first tuning, which costs
	// about as much as searching them does.
	graceBytes = 8 << 10
)

// A filteredScanner lets a vector filter skip the text where no match can
// start. When confirming candidates costs more than the fallback would have
// spent on the same text, the filter steps aside for a while. So the search is
// linear whenever the fallback is.
type filteredScanner struct {
	*workspace
	sieve             sieve
	fallback          Scanner
	shortest, longest int // pattern lengths

	filter   simd.Filter
	sample   []byte
	exact    bool
	aside    int // bytes that the fallback is still to take
	detour   int // the length of the last time aside
	interval int // between tunings
	fresh    int // bytes to go until the next tuning
	debt     int // cost of confirming beyond what the fallback's would have been
}

func (s *filteredScanner) Scan(w Window, yield func([]Match) bool) bool {
	return s.scan(w, nil, yield)
}

func (s *filteredScanner) count(w Window) (n int) {
	s.scan(w, &n, func(batch []Match) bool {
		n += len(batch)
		return true
	})
	return n
}

// scan is Scan, but for adding the matches of an exact filter to a tally, if
// there is one, without listing them.
func (s *filteredScanner) scan(w Window, tally *int, yield func([]Match) bool) bool {
	end := min(w.To, len(w.Text)-s.shortest+1)
	if w.To-w.From >= s.aside && s.interval == 0 {
		s.aside = 0 // the text is long enough to tune for
	}
	for from := w.From; from < w.To; {
		if s.aside > 0 {
			to := from + min(s.aside, w.To-from)
			if !s.fallback.Scan(Window{Text: w.Text, From: from, To: to}, yield) {
				return false
			}
			s.aside, s.fresh, from = s.aside-(to-from), s.fresh-(to-from), to
			continue
		}
		if from >= end {
			break
		}
		to := min(from+simd.Stretch, end)
		if s.fresh <= 0 {
			sample := simd.Sample{Text: w.Text, From: from, To: to, Room: &s.hits}
			if rest := w.Text[from:]; len(rest) >= 2*simd.Stretch && s.longest < simd.Stretch/4 {
				text := simd.Spread(rest, &s.sample)
				sample = simd.Sample{Text: text, To: len(text) - s.shortest + 1, Room: &s.hits}
			}
			s.exact = s.sieve.tune(&s.filter, sample)
			s.interval = min(max(4*s.interval, firstTuning), lastTuning)
			s.fresh = min(s.interval, 512*(sample.To-sample.From)) // a thin sample is not trusted far
		}
		hits := s.filter.Scan(w.Text, from, to, &s.hits)
		candidates := simd.Count(hits)
		s.counts.Filtered += int64(to - from)
		s.counts.Candidates += int64(candidates)
		s.fresh -= to - from
		s.debt = max(0, s.debt) - (to - from)
		s.detour = max(0, s.detour-(to-from))
		from = to
		if s.exact && tally != nil {
			*tally += candidates
			continue
		}
		left, wanted := s.confirm(w.Text, hits, yield)
		if !wanted {
			return false
		}
		if left >= 0 {
			// A detour is long enough to repay the budget just overspent.
			s.detour = max(min(2*s.detour, longestDetour), leastDetour, 8*s.longest)
			s.aside, s.debt, from = s.detour, 0, left
		}
	}
	return true
}

// confirm yields the matches among the candidates, few enough at a time to keep
// a batch small. It returns the first candidate left when the budget ran out, or -1.
func (s *filteredScanner) confirm(text []byte, hits []simd.Hit, yield func([]Match) bool) (left int, wanted bool) {
	for some := range slices.Chunk(hits, 32) {
		var cost int
		s.matches, cost, left = s.sieve.confirm(s.matches[:0], text, some, 2*s.longest-s.debt)
		s.debt += cost
		wanted = len(s.matches) == 0 || yield(s.matches)
		if left >= 0 || !wanted {
			return left, wanted
		}
	}
	return -1, true
}
