package regex

import (
	"bytes"
	"math/bits"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
)

// BenchmarkRegex in package bench shows the effect of these. Costs are in bytes of
// text that the lanes read in the same time.
const (
	laneBlock     = 64 << 10 // text that the lanes share out at once
	candidateCost = 32       // a position that passed the filter, and led to no match
	stepCost      = 2        // a byte that a finder read in vain
	matchCredit   = 64       // finding a match's ends, once the lanes have found its line

	graceBytes    = 4 << 10 // that are not worth tuning a filter for
	firstTuning   = 256 << 10
	lastTuning    = 16 << 20
	longestDetour = 16 << 20 // that the lanes run before the filter is tried again
)

// A scanner works outward from each position where the filter finds a factor.
// Where that stops paying, or there is none, lanes find the lines that match. So
// it is linear whenever its finder is.
type scanner struct {
	*plan
	reporter
	counts *algos.Counts
	finder finder
	lines  *lineDFA // made when first needed

	text    []byte
	done    int  // no match is left that starts before here
	limit   int  // the last position where one may
	partial bool // more text may follow
	finding finding

	filter   factorFilter
	room     *simd.Hits
	sample   []byte
	interval int // between tunings
	fresh    int // bytes to go until the next
	debt     int // the filter's cost beyond what that of the lanes would have been
	aside    int // bytes to go until it is tried again
	detour   int // the length of the last time aside

	lanes [lanes]lane
	block int
}

func (p *plan) newScanner(mode reportMode, counts *algos.Counts) *scanner {
	s := &scanner{plan: p, counts: counts, reporter: reporter{mode: mode, ends: p.alphabet.Ends}, aside: graceBytes}
	switch {
	case mode == anyPerLine && p.power <= keeps:
		s.finder = newDFAFinder(p, hopeless|hasMatch, counts)
	case p.power == regular:
		s.finder = newDFAFinder(p, hopeless, counts)
	case mode == anyPerLine || p.prefersFirst():
		s.finder = newExactFinder(p, firstMatch, counts)
	default:
		s.finder = newExactFinder(p, longestMatch, counts)
	}
	return s
}

func (s *scanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	s.partial = false
	return s.scan(w, yield)
}

func (s *scanner) ScanPart(w algos.Window, yield func([]algos.Match) bool) (resume int, wanted bool) {
	s.partial = true
	wanted = s.scan(w, yield)
	loose, ok := s.finder.(*dfaFinder)
	if !ok {
		loose = s.finder.(*exactFinder).loose
	}
	resume = loose.unfinished(w.Text, max(w.From, s.lastEnd))
	if s.finding.open >= 0 {
		resume = min(resume, s.finding.open)
	}
	return resume, wanted
}

func (s *scanner) scan(w algos.Window, yield func([]algos.Match) bool) bool {
	s.text, s.done, s.limit, s.finding.open = w.Text, w.From, w.To-1, -1
	if w.To == len(w.Text) && w.To > 0 && w.Text[w.To-1] != s.options.Terminator {
		s.limit++ // an empty match may end the last line
	}
	s.begin(w.Text, yield)
	s.finder.reset()
	if s.interval == 0 && len(w.Text)-w.From >= s.aside {
		s.aside = 0
	}
	for s.done <= s.limit && !s.stopped {
		if len(s.factors) > 0 && s.aside <= 0 {
			s.sift()
			continue
		}
		from := s.done
		s.readBlock()
		if s.aside -= s.done - from; s.lines != nil && s.blownUp(&s.lines.cache) {
			s.aside = 0
		}
	}
	return s.finish()
}

// cover reports the matches that start from first to last, and returns their bytes
// and a credit for each.
func (s *scanner) cover(first, last int) (worth int) {
	f := &s.finding
	for s.done, last = first, min(last, s.limit); s.done <= last && !s.stopped; {
		s.finder.find(s.text, s.done, last, f)
		switch s.done = f.resume; {
		case s.partial && f.open >= 0:
			s.done = s.limit + 1
		case !f.found || f.Start > s.limit:
		case s.mode == anyPerLine:
			s.report(f.Match)
			s.done, worth = s.alphabet.End(s.text, f.End)+1, worth+stepCost*(f.End-f.Start)
		default:
			s.report(f.Match)
			worth += stepCost*(f.End-f.Start) + matchCredit
		}
	}
	return worth
}

// sift goes through the text with the filter, until that is to be tuned or steps aside.
func (s *scanner) sift() {
	f, text := &s.filter, s.text
	if s.fresh <= 0 {
		s.tune()
	}
	from, end := s.done+f.distance.Least, s.limit+1
	if s.alphabet.multiline {
		if end = len(text) + 1; f.earliest(end) > s.limit {
			end = s.limit + f.distance.Most + 1
		}
	}
	for from < end && s.done <= s.limit && !s.stopped {
		next := min(from+simd.Stretch, end, len(text)-f.longest+1)
		switch {
		case from < 0: // the factor starts with what comes before the text
			s.try(from)
			next = from + 1
		case next <= from: // the probes would reach past the text
			if next = from + 1; f.occursAt(text[from:]) {
				s.try(from)
			}
		default:
			s.siftStretch(from, next)
		}
		if s.fresh -= next - from; s.aside > 0 {
			return
		}
		if from = max(next, s.done+f.distance.Least); s.fresh <= 0 && from < end {
			s.try(from) // which settles all before it, whatever the next factor is
			return
		}
	}
	s.done = s.limit + 1
}

func (s *scanner) tune() {
	if s.room == nil {
		s.room = new(simd.Hits)
	}
	sample := simd.Spread(s.text[s.done:], &s.sample)
	s.filter.tune(s.plan, sample, s.room)
	s.interval = min(max(4*s.interval, firstTuning), lastTuning)
	s.fresh = min(s.interval, 1024*(len(sample)+1)) // a thin sample is not trusted far
}

func (s *scanner) siftStretch(from, to int) {
	f := &s.filter
	hits := f.Scan(s.text, from, to, s.room)
	s.counts.Filtered += int64(to - from)
	s.counts.Candidates += int64(simd.Count(hits))
	credit := to - from
	if s.power > regular {
		credit *= 16 // the lanes leave most of the work to be done
	}
	s.debt, s.detour = max(s.debt, 0)-credit, max(0, s.detour-(to-from))
	fixed, least := f.fixed(), f.distance.Least
	for _, hit := range hits {
		for mask := hit.Mask; ; mask &= mask - 1 {
			if passed := s.done + least - hit.Base; passed > 0 {
				mask &= ^uint64(0) << passed
			}
			if mask == 0 {
				break
			}
			at := hit.Base + bits.TrailingZeros64(mask)
			if s.debt += candidateCost; fixed || f.occursAt(s.text[at:]) {
				s.try(at)
			}
			if s.debt > laneBlock && s.stepAside() {
				return
			}
		}
	}
}

// try looks for the matches that have the factor at a position.
func (s *scanner) try(at int) {
	f, steps := &s.filter, s.counts.Steps
	first, last := max(s.done, f.earliest(at)), at-f.distance.Least
	if first < last {
		if s.breaks > 0 && s.breaks < syntax.Unbounded {
			first = s.linesBack(first, min(at, len(s.text)))
		}
		first = min(f.firstStart(s.text, first, at), last)
	}
	if first <= last && s.done <= s.limit {
		worth := s.cover(first, last)
		s.debt += stepCost*int(s.counts.Steps-steps) - worth
	}
}

// linesBack returns the start of the first line from which a match can reach a position, or floor.
func (s *scanner) linesBack(floor, at int) int {
	for range s.breaks + 1 {
		if at <= floor {
			return floor
		}
		at = floor + s.alphabet.Start(s.text[floor:], at-floor) - 1
	}
	return at + 1
}

// stepAside hands the text over to the lanes, unless they would be slower still.
func (s *scanner) stepAside() (handed bool) {
	if s.debt = 0; s.lines != nil && s.blownUp(&s.lines.cache) {
		return false
	}
	s.detour = min(max(2*s.detour, 4*laneBlock), longestDetour)
	s.aside, s.fresh = s.detour, 0
	return true
}

// readBlock deals with the next lines, without the filter.
func (s *scanner) readBlock() {
	text, a := s.text[:min(s.limit+1, len(s.text))], s.alphabet
	switch {
	case a.multiline:
		s.cover(s.done, s.done+laneBlock)
		return
	case s.done == len(text) || s.done > 0 && text[s.done-1] != a.Terminator:
		s.cover(s.done, a.End(text, s.done))
		return
	case s.lines == nil:
		s.lines = newLineDFA(s.plan, s.counts)
	}
	end := s.runLanes(text)
	for i := range s.lanes {
		for _, at := range s.lanes[i].hits {
			if s.mode == anyPerLine && s.power <= keeps {
				s.report(algos.Match{Start: at, End: at})
			} else {
				s.cover(a.Start(text, at), a.End(text, at))
			}
		}
	}
	if s.done = end; end == len(text) {
		s.done = s.limit + 1
	}
}

// runLanes shares out the next lines among the lanes, and returns their end.
func (s *scanner) runLanes(text []byte) (end int) {
	from, terminator := s.done, s.options.Terminator
	s.block = min(max(2*s.block, graceBytes), laneBlock) // small at first, in case the DFA blows up
	width := min(s.block, len(text)-from) / lanes
	end = from
	var last *lane
	for i := range s.lanes {
		l := &s.lanes[i]
		*l = lane{at: end, state: s.lines.start, hits: l.hits[:0]}
		if end < len(text) {
			end, last = s.alphabet.Next(text, min(max(end, from+(i+1)*width), len(text)-1)), l
		}
		l.end = end
	}
	s.lines.runLanes(text, &s.lanes)
	s.counts.Steps += int64(end - from)
	if text[end-1] != terminator {
		hit := len(last.hits) > 0 && bytes.IndexByte(text[last.hits[len(last.hits)-1]:], terminator) < 0
		if !hit && s.lines.matchesAtEnd(last.state) {
			last.hits = append(last.hits, end-1)
		}
	}
	return end
}
