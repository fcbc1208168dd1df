package algos

import (
	"math/bits"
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

// offer returns the probes that tuning may choose from: those for the first few
// bytes that are no wildcards, which share their cache lines, and for any byte
// further on that is the first of its value.
func (p shape) offer() (probes []simd.Probe) {
	const neighbours = 48
	var seen [256]bool
	for i, b := range p.value[:min(len(p.value), furthestProbe)] {
		probe := p.probe(i)
		if (len(probes) < neighbours || !seen[b]) && (probe.Ignore != 0xff || len(p.value) < neighbours || i == 0) {
			probes, seen[b] = append(probes, probe), true
		}
	}
	return probes
}

const (
	// furthestProbe bounds the part of a pattern that tuning looks at.
	furthestProbe = 128 << 10

	// candidateCost is the overhead of one candidate, in bytes of fallback
	// (BenchmarkAuto in package bench).
	candidateCost = 8
)

// A probeSieve filters for one pattern, and has its Matcher confirm each
// candidate.
type probeSieve struct {
	literal
	*workspace
	shape  shape
	folder *folder // nil unless case is ignored

	offer  []simd.Probe
	exact  bool
	cursor Cursor
	folded []byte
}

func (s *probeSieve) tune(f *simd.Filter, sample simd.Sample) bool {
	if s.offer == nil {
		s.offer = s.shape.offer()
	}
	cover := len(s.offer) == s.length && !s.shape.loose
	hits := f.TuneProbes(s.offer, cover, sample)
	// A long, repetitive pattern may differ from the text in just one place.
	if len(s.offer) < s.length && simd.Count(hits) > (sample.To-sample.From)/256 {
		at := hits[0].Base + bits.TrailingZeros64(hits[0].Mask)
		for i := range min(s.length, furthestProbe) {
			if !s.shape.admits(i, sample.Text[at+i]) {
				f.TuneProbes(append(slices.Clip(s.offer), s.shape.probe(i)), false, sample)
				break
			}
		}
	}
	s.exact = cover && len(f.Probes) == s.length
	return s.exact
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
		*c = Cursor{Counts: c.Counts}
		if s.Find(candidate, c, s.offsets[:1]) == 1 {
			matches = append(matches, Match{at, at + s.length, s.index})
		}
		overhead += candidateCost
		cost = overhead + int(c.Counts.Reads())
	}
	s.counts.Add(c.Counts)
	return matches, cost, left
}
