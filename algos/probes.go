package algos

import (
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A shape is a pattern as a filter sees it: byte b may stand at position i when
// b|ignore[i] == value[i].
type shape struct {
	value  []byte
	ignore []byte // nil if no bit is ignored
	loose  bool   // it admits some text that is no match
}

func (p shape) probe(i int) simd.Probe {
	if p.ignore == nil {
		return simd.Probe{Offset: i, Value: p.value[i]}
	}
	return simd.Probe{Offset: i, Value: p.value[i], Ignore: p.ignore[i]}
}

func (p shape) admits(i int, b byte) bool {
	probe := p.probe(i)
	return b|probe.Ignore == probe.Value
}

// These were set with BenchmarkAuto in package bench.
const (
	// leastProbes cost next to nothing beside fetching the text, and guard
	// against a sample that is unlike the rest.
	leastProbes = 3
	mostProbes  = 16

	// A probe pays if it removes one candidate in this many bytes.
	probePayoff = 4096

	// candidateCost is the overhead of one candidate, in bytes of fallback.
	candidateCost = 8

	contenders = 64 // pattern positions that are considered as probes
)

// A probeSieve filters for one pattern, and has its Matcher confirm each
// candidate.
type probeSieve struct {
	literal
	*workspace
	shape  shape
	folder *folder // nil unless case is ignored

	exact  bool
	cursor Cursor
	folded []byte
}

// tune starts with the pattern's rarest bytes. Bytes of real text are far from
// independent, so it then tries them on the sample, and adds whichever probe
// removes the most false candidates, for as long as that pays.
func (s *probeSieve) tune(f *simd.Filter, text []byte, from, to int) bool {
	var h simd.Histogram
	h.Measure(text[from:to])
	var room [contenders + 1]int
	unused := s.rarestFirst(&h, room[:0])
	f.Probes = f.Probes[:0]
	use := func(i int) {
		f.Probes = append(f.Probes, s.shape.probe(i))
		unused = slices.DeleteFunc(unused, func(j int) bool { return j == i })
	}
	for rate := 1.0; len(unused) > 0 && len(f.Probes) < mostProbes; {
		if len(f.Probes) >= leastProbes && rate*probePayoff < 1 {
			break
		}
		rate *= h.Share(s.shape.probe(unused[0]))
		use(unused[0])
	}
	for len(unused) > 0 && len(f.Probes) < mostProbes {
		hits := f.Scan(text, from, to, &s.hits)
		candidates := simd.Count(hits)
		if s.length <= mostProbes && !s.shape.loose && candidates*probePayoff > len(unused)*(to-from) {
			use(unused[0]) // covering the whole pattern does away with confirming
			continue
		}
		best, share := s.sharpest(unused, text, hits)
		if share*float64(candidates*probePayoff) < float64(to-from) {
			break
		}
		use(best)
	}
	s.exact = len(f.Probes) == s.length && !s.shape.loose
	return s.exact
}

// rarestFirst lists the pattern positions that are worth probing, best first.
func (s *probeSieve) rarestFirst(h *simd.Histogram, positions []int) []int {
	var room [contenders + 1]float64
	shares := room[:0]
	// Probes near each other read the same cache lines.
	for i, considered := 0, 0; i < s.length && considered < 4*contenders; i++ {
		probe := s.shape.probe(i)
		share := 1.0
		if probe.Ignore != 0xff {
			share = h.Share(probe)
			considered++
		}
		if i > 0 && probe.Value == s.shape.value[i-1] {
			share *= 8 // a byte that comes in runs says little about its neighbour
		}
		at, _ := slices.BinarySearch(shares, share)
		positions, shares = slices.Insert(positions, at, i), slices.Insert(shares, at, share)
		positions, shares = positions[:min(len(positions), contenders)], shares[:min(len(shares), contenders)]
	}
	return positions
}

// sharpest returns the pattern position that rules out the largest share of
// some of the candidates, and that share.
func (s *probeSieve) sharpest(unused []int, text []byte, hits []simd.Hit) (best int, share float64) {
	var room [32]int
	sample := room[:0]
	for at := range simd.Positions(hits) {
		if sample = append(sample, at); len(sample) == len(room) {
			break
		}
	}
	try := func(i int) {
		removed := 0
		for _, at := range sample {
			if !s.shape.admits(i, text[at+i]) {
				removed++
			}
		}
		if r := float64(removed) / float64(len(sample)); r > share {
			best, share = i, r
		}
	}
	if len(sample) == 0 {
		return 0, 0
	}
	for _, i := range unused {
		try(i)
	}
	// A long, repetitive pattern may differ from the text in just one place.
	for i := 0; i < min(s.length, firstTuning) && share == 0; i++ {
		if !s.shape.admits(i, text[sample[0]+i]) {
			try(i)
		}
	}
	return best, share
}

func (s *probeSieve) confirm(matches []Match, text []byte, hits []simd.Hit, budget int) (_ []Match, cost, left int) {
	if s.exact {
		for at := range simd.Positions(hits) {
			matches = append(matches, Match{at, at + s.length, s.index})
		}
		return matches, 0, -1
	}
	c, overhead := &s.cursor, 0
	c.Counts, left = Counts{}, -1
	for at := range simd.Positions(hits) {
		if cost > budget {
			left = at
			break
		}
		candidate := text[at : at+s.length]
		if s.folder != nil {
			s.folded = s.folder.rewrite(s.folded[:0], candidate, nil)
			candidate = s.folded
			overhead += s.length
		}
		c.Offset, c.known, c.hash = 0, 0, 0
		if s.Find(candidate, c, s.offsets[:1]) == 1 {
			matches = append(matches, Match{at, at + s.length, s.index})
		}
		overhead += candidateCost
		cost = overhead + int(c.Counts.Comparisons+c.Counts.Steps)
	}
	s.counts.Add(c.Counts)
	return matches, cost, left
}
