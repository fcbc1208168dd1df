package regex

import (
	"bytes"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/simd"
)

// BenchmarkRegex in package bench shows the effect of these. Costs are in bytes of
// text that the lanes read in the same time.
const (
	laneBlock     = 64 << 10 // text that the lanes share out at once
	candidateCost = 24       // checking a position that passed the filter
	loneByteCost  = 3        // reading a byte of one line alone

	retuneAfter   = 16 << 20 // bytes
	longestDetour = 16 << 20 // that the lanes run before the filter is tried again
)

// A scanner finds the lines that match, through the filter while that pays and
// through the lanes otherwise, and then their matches if those are wanted.
type scanner struct {
	*plan
	counts  *algos.Counts
	lines   *lineDFA
	extents *extents // nil if a position in each line will do

	filter factorFilter
	room   simd.Hits
	fresh  int // bytes to go until the filter is tuned again
	debt   int // its cost beyond what that of the lanes would have been
	aside  int // bytes to go until it is tried again
	detour int // the length of the last time aside

	lanes [lanes]lane
	hits  []int // a position in each line that matches
	batch []algos.Match
}

func (s *scanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	text := w.Text[:w.To]
	// Lines before done are dealt with; the filter may be further on, inside one.
	for done, from := w.From, w.From; from < len(text); {
		s.hits = s.hits[:0]
		if len(s.factors) > 0 && s.aside <= 0 {
			done, from = s.filterStretch(text, done, from)
		} else {
			done = s.readBlock(text, s.lineStart(text, done, from))
			s.aside, from = s.aside-(done-from), done
		}
		if len(s.hits) > 0 && !s.report(text, w.From, yield) {
			return false
		}
	}
	return true
}

// lineStart returns the start of the line that holds text[at], no less than floor.
func (s *scanner) lineStart(text []byte, floor, at int) int {
	return floor + s.alphabet.Start(text[floor:], at-floor)
}

// filterStretch runs the DFA on the lines where the factor occurs in one stretch.
func (s *scanner) filterStretch(text []byte, done, from int) (_, next int) {
	f := &s.filter
	if s.fresh <= 0 {
		f.tune(s.plan, simd.Sample{Text: text, From: from, To: min(from+simd.Stretch, len(text)), Room: &s.room})
		s.fresh = 1024 * min(retuneAfter/1024, len(text)-from) // a thin sample is not trusted far
	}
	to := min(from+simd.Stretch, len(text)-f.shortest+1)
	if to <= from {
		return done, len(text)
	}
	cost := 0
	hits := f.Scan(text, from, to, &s.room)
	for at := range simd.Positions(hits) {
		if at < done {
			continue
		}
		cost += candidateCost + len(f.factor)
		if f.factor.occursAt(text[at:]) {
			start := s.lineStart(text, done, at)
			done = s.alphabet.Next(text, at)
			cost += loneByteCost * s.readLine(text[:done], start)
		}
	}
	next = max(to, done)
	s.counts.Filtered += int64(to - from)
	s.counts.Candidates += int64(simd.Count(hits))
	s.fresh -= next - from
	s.debt = max(0, s.debt+cost-(next-from))
	if s.debt > laneBlock {
		s.detour = min(max(2*s.detour, 4*laneBlock), longestDetour)
		s.aside, s.debt, s.fresh = s.detour, 0, 0
	} else if s.debt == 0 {
		s.detour = max(0, s.detour-(next-from))
	}
	return done, next
}

// readLine reads the last line of text, and returns how many bytes that took.
func (s *scanner) readLine(text []byte, start int) int {
	n, end := s.lines.run(s.lines.start, text[start:])
	s.counts.Steps += int64(n)
	if end == matched || text[len(text)-1] != s.options.Terminator && s.lines.matchesAtEnd(end) {
		s.hits = append(s.hits, start)
	}
	return n
}

// readBlock shares out the next lines among the lanes, and returns their end.
func (s *scanner) readBlock(text []byte, from int) (end int) {
	terminator := s.options.Terminator
	width := min(laneBlock, len(text)-from) / lanes
	end = from
	for i := range s.lanes {
		l := &s.lanes[i]
		*l = lane{at: end, state: s.lines.start, hits: l.hits[:0]}
		if end < len(text) {
			end = s.alphabet.Next(text, min(max(end, from+(i+1)*width), len(text)-1))
		}
		l.end = end
	}
	s.lines.runLanes(text, &s.lanes)
	s.counts.Steps += int64(end - from)
	for i := range s.lanes {
		l := &s.lanes[i]
		s.hits = append(s.hits, l.hits...)
		if unterminated := l.end > from && text[l.end-1] != terminator; unterminated && !s.endsInHit(text) && s.lines.matchesAtEnd(l.state) {
			s.hits = append(s.hits, l.end-1)
		}
		from = l.end
	}
	return end
}

// endsInHit reports whether the last hit lies in the last line of text.
func (s *scanner) endsInHit(text []byte) bool {
	return len(s.hits) > 0 && bytes.IndexByte(text[s.hits[len(s.hits)-1]:], s.options.Terminator) < 0
}

// report turns the hits into matches.
func (s *scanner) report(text []byte, floor int, yield func([]algos.Match) bool) bool {
	s.batch = s.batch[:0]
	start := 0
	add := func(m algos.Match) bool {
		if len(s.batch) == 512 {
			if !yield(s.batch) {
				return false
			}
			s.batch = s.batch[:0]
		}
		s.batch = append(s.batch, algos.Match{Start: start + m.Start, End: start + m.End, Pattern: m.Pattern})
		return true
	}
	for _, at := range s.hits {
		var wanted bool
		if s.extents == nil {
			wanted = add(algos.Match{Start: at, End: at})
		} else {
			start = s.lineStart(text, floor, at)
			wanted = s.extents.each(s.alphabet.Trim(text[start:s.alphabet.Next(text, at)]), add)
		}
		if !wanted {
			return false
		}
	}
	return len(s.batch) == 0 || yield(s.batch)
}
