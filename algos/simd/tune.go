package simd

import (
	"cmp"
	"math/bits"
	"slices"
)

// What the kernels cost, in nanoseconds for a block (BenchmarkScan). Only their
// ratios matter.
const (
	probeCost      = 2.0
	classCost      = 4.3
	mispredictCost = 6.0
)

// BenchmarkAuto and BenchmarkSet in package bench show the effect of these.
const (
	histogramSize = 2048 // bytes of a sample whose frequencies are counted

	// A probe pays if it removes one candidate in this many bytes.
	probePayoff = 4096

	// spareProbes more guard against a sample that is unlike the rest of the
	// text. They cost next to nothing while the lead probes do well.
	spareProbes = 3

	mostProbes  = 16
	mostClasses = 8
)

// A Sample is text to tune a filter on: the positions [From, To), which Scan
// has to accept for any of the probes on offer.
type Sample struct {
	Text     []byte
	From, To int
	Room     *Hits
}

// Spread returns at most a Stretch of a text to tune on. Of a longer one it
// copies evenly spaced parts into room, since a log or a tree of sources changes
// its nature every few kilobytes.
func Spread(text []byte, room *[]byte) []byte {
	const parts, reach = 16, 1 << 20
	if len(text) < 2*Stretch {
		return text[:min(len(text), Stretch)]
	}
	*room = slices.Grow((*room)[:0], Stretch)
	for i := range parts {
		*room = append(*room, text[i*(min(len(text), reach)/parts):][:Stretch/parts]...)
	}
	return *room
}

func (s Sample) scan(f *Filter) []Hit { return f.Scan(s.Text, s.From, s.To, s.Room) }

// A histogram holds the share that each byte has in a sample, never zero.
type histogram [256]float64

func (h *histogram) measure(s Sample) {
	var seen [256]uint16
	counted, step := 0, 1|(s.To-s.From)/histogramSize // odd, for the sake of two-byte letters
	for at := s.From; at < s.To; at, counted = at+step, counted+1 {
		seen[s.Text[at]]++
	}
	scale := 1 / float64(counted+1)
	for b, n := range seen {
		h[b] = (float64(n) + 0.5) * scale
	}
}

// share returns the share of all the bytes that pass a probe.
func (h *histogram) share(p Probe) float64 {
	if p.Ignore == 0xff {
		return 2 // worse than any other
	}
	sum := h[p.Value]
	for flipped := p.Ignore; flipped != 0; flipped = (flipped - 1) & p.Ignore {
		sum += h[p.Value^flipped]
	}
	return sum
}

// TuneProbes sets f to those of the offered probes that pay on a sample, and
// reorders the offer. With cover, taking them all spares the caller from
// confirming candidates. It returns the positions of the sample that pass.
//
// It starts with the rarest byte. Bytes of real text are far from independent,
// so after that it adds whichever probe removes most of the actual candidates.
func (f *Filter) TuneProbes(offer []Probe, cover bool, s Sample) []Hit {
	var h histogram
	h.measure(s)
	slices.SortStableFunc(offer, func(a, b Probe) int { return cmp.Compare(h.share(a), h.share(b)) })
	f.Classes, f.lead = nil, 0
	taken, size := 1, s.To-s.From
	var candidates int
	for ; ; taken++ {
		f.Probes = offer[:taken]
		hits := s.scan(f)
		candidates = Count(hits)
		if taken == min(len(offer), mostProbes) {
			break
		}
		best, share := sharpest(offer[taken:], s.Text, hits)
		if share*float64(candidates*probePayoff) <= float64(size) {
			break
		}
		// Rotating keeps the others in order of rarity.
		p := offer[taken+best]
		copy(offer[taken+1:], offer[taken:taken+best])
		offer[taken] = p
	}
	most := min(len(offer), mostProbes)
	if cover && len(offer) == most && candidates*probePayoff > size {
		taken = most
	}
	f.Probes = offer[:min(taken+spareProbes, most)]
	f.chooseLead(probeCost, s)
	return s.scan(f)
}

// sharpest returns the probe that removes the largest share of some of the
// candidates, and that share. Of equals, it takes the first.
func sharpest(probes []Probe, text []byte, hits []Hit) (best int, share float64) {
	var room [48]int
	sample := room[:0]
	for i, step := 0, 1+len(hits)/len(room); i < len(hits) && len(sample) < len(room); i += step {
		for at := range Positions(hits[i : i+1]) {
			sample = append(sample, at)
			if step > 1 || len(sample) == len(room) {
				break
			}
		}
	}
	most := 0
	for i, p := range probes {
		removed := 0
		for _, at := range sample {
			if text[at+p.Offset]|p.Ignore != p.Value {
				removed++
			}
		}
		if removed > most {
			best, most = i, removed
		}
		if most == len(sample) {
			break
		}
	}
	return best, float64(most) / float64(max(1, len(sample)))
}

// TuneClasses sets f to the most promising of the offered probes, of which there
// are at most 64. It returns the positions of the sample that pass.
func (f *Filter) TuneClasses(offer []ClassProbe, s Sample) []Hit {
	var h histogram
	h.measure(s)
	passing := make([][8]float64, len(offer)) // by probe and bucket
	for i := range offer {
		for high, allowed := range offer[i].High {
			for low := 0; low < 16 && allowed != 0; low++ {
				for buckets := allowed & offer[i].Low[low]; buckets != 0; buckets &= buckets - 1 {
					passing[i][bits.TrailingZeros8(buckets)] += h[16*high+low]
				}
			}
		}
	}
	alive := [8]float64{1, 1, 1, 1, 1, 1, 1, 1}
	used := uint64(0)
	f.Probes, f.Classes, f.lead = nil, f.Classes[:0], 0
	for len(f.Classes) < min(len(offer), mostClasses) {
		best := mostPromising(passing, &alive, used)
		f.Classes, used = append(f.Classes, offer[best]), used|1<<best
		for bucket := range alive {
			alive[bucket] *= passing[best][bucket]
		}
	}
	f.chooseLead(classCost, s)
	return s.scan(f)
}

// mostPromising returns the unused probe that should leave the fewest
// candidates, given the share of positions alive in each bucket.
func mostPromising(passing [][8]float64, alive *[8]float64, used uint64) int {
	best, least := -1, 0.0
	for i := range passing {
		rate := 0.0
		for bucket, share := range passing[i] {
			rate += alive[bucket] * share
		}
		if used&(1<<i) == 0 && (best < 0 || rate < least) {
			best, least = i, rate
		}
	}
	return best
}

// chooseLead settles how many probes every block gets, by what each choice would
// have cost on the sample: the rest are spent only on blocks that survive those.
func (f *Filter) chooseLead(unitCost float64, s Sample) {
	n := len(f.Probes) + len(f.Classes)
	f.lead, f.cost = n, unitCost*float64(n)
	for lead := 1; lead < n && unitCost*float64(lead) < f.cost; lead++ {
		trial := Filter{Unit: f.Unit, Probes: f.Probes[:min(lead, len(f.Probes))], Classes: f.Classes[:min(lead, len(f.Classes))]}
		blocks, last := 1, -1 // one more than were seen, since a sample can be lucky
		for _, hit := range s.scan(&trial) {
			if b := (hit.Base - s.From) / block; b != last {
				blocks, last = blocks+1, b
			}
		}
		surviving := min(1, float64(blocks*block)/float64(s.To-s.From+1))
		cost := unitCost*(float64(lead)+surviving*float64(n-lead)) + mispredictCost*min(surviving, 1-surviving)
		if cost < f.cost {
			f.lead, f.cost = lead, cost
		}
	}
}

// Cost returns what tuning expects a tuned filter to spend on 256 positions, in
// about nanoseconds.
func (f *Filter) Cost() float64 { return f.cost }
