package simd

import "math/bits"

// These were set with BenchmarkSet in package bench.
const (
	histogramSize = 4096 // bytes of a sample whose frequencies are counted

	// leastClasses guard against a sample that is unlike the rest of the text.
	leastClasses = 3
	mostClasses  = 8

	// A class probe pays if it removes one candidate in this many bytes.
	classPayoff = 1024
)

// A Histogram holds the share that each byte has in a sample, never zero.
type Histogram [256]float64

// Measure fills h from the start of a sample.
func (h *Histogram) Measure(sample []byte) {
	sample = sample[:min(len(sample), histogramSize)]
	var seen [256]uint16
	for _, b := range sample {
		seen[b]++
	}
	scale := 1 / float64(len(sample)+1)
	for b, n := range seen {
		h[b] = (float64(n) + 0.5) * scale
	}
}

// Share returns the share of all the bytes that pass a probe.
func (h *Histogram) Share(p Probe) float64 {
	sum := h[p.Value]
	for flipped := p.Ignore; flipped != 0; flipped = (flipped - 1) & p.Ignore {
		sum += h[p.Value^flipped]
	}
	return sum
}

// TuneClasses sets f to those of the offered probes, at most 64, that pay on the
// positions [from, to), which Scan has to accept for any of them. It adds the
// one that byte frequencies promise most of, for as long as a scan bears that
// out, and returns the number of positions that pass in the end.
func (f *Filter) TuneClasses(offered []ClassProbe, text []byte, from, to int, room *Hits) (passed int) {
	var h Histogram
	h.Measure(text[from:to])
	passing := make([][8]float64, len(offered)) // by probe and bucket
	for i := range offered {
		for b, share := range h {
			for buckets := offered[i].Buckets(byte(b)); buckets != 0; buckets &= buckets - 1 {
				passing[i][bits.TrailingZeros8(buckets)] += share
			}
		}
	}
	alive := [8]float64{1, 1, 1, 1, 1, 1, 1, 1}
	used := uint64(0)
	f.Probes, f.Classes = nil, f.Classes[:0]
	for len(f.Classes) < min(len(offered), mostClasses) {
		best := mostPromising(passing, &alive, used)
		f.Classes, used = append(f.Classes, offered[best]), used|1<<best
		for bucket := range alive {
			alive[bucket] *= passing[best][bucket]
		}
		left := Count(f.Scan(text, from, to, room))
		if len(f.Classes) > leastClasses && (passed-left)*classPayoff <= to-from {
			f.Classes = f.Classes[:len(f.Classes)-1]
			break
		}
		passed = left
	}
	return passed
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
