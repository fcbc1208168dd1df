package algos

import (
	"encoding/binary"
	"math/bits"
)

const (
	// From skipFrom bytes on, a pattern is found sooner by skipping than by a vector
	// filter, which reads all of the text (BenchmarkAuto in package bench).
	skipFrom = 96

	gramSize    = 8    // bytes in one sample
	longestSkip = 4096 // a page: longer skips save nothing more

	gramBits   = 16 // of a hash that decides whether a sample occurs in the pattern
	bucketBits = 10 // of those, the ones that say where
)

// A gramIndex knows where each run of gramSize bytes lies in a pattern's start.
//
// Every match covers one of the text's runs that start a stride apart, so those
// alone are looked up. This is Hash-q with a fixed shift. It skips less far after
// a near miss, but no sample waits for the one before it, so the processor fetches
// many at once.
type gramIndex struct {
	stride  int
	present [1 << gramBits / 64]uint64

	// places[starts[b]:starts[b+1]] are the places of the runs in bucket b, last first.
	starts [1<<bucketBits + 1]uint16
	places []uint16
}

func gramAt(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+gramSize]) }

func hashGram(gram uint64) uint64 { return gram * 0x9e3779b97f4a7c15 >> (64 - gramBits) }

func bucketOf(hash uint64) uint64 { return hash >> (gramBits - bucketBits) }

func newGramIndex(pattern []byte) *gramIndex {
	x := &gramIndex{stride: min(len(pattern)-gramSize+1, longestSkip)}
	x.places = make([]uint16, x.stride)
	for at := range x.stride {
		hash := hashGram(gramAt(pattern, at))
		x.present[hash/64] |= 1 << (hash % 64)
		x.starts[bucketOf(hash)]++
	}
	for b := 1; b < len(x.starts); b++ {
		x.starts[b] += x.starts[b-1]
	}
	for at := range x.stride {
		start := &x.starts[bucketOf(hashGram(gramAt(pattern, at)))]
		*start--
		x.places[*start] = uint16(at)
	}
	return x
}

// sample looks up n runs, at most 64, and sets a bit for each that may be in the
// pattern. It has no branch that depends on the text.
func (x *gramIndex) sample(text []byte, at, n int) (hits uint64) {
	stride := x.stride
	for range n {
		hash := hashGram(gramAt(text, at))
		hits = hits>>1 | x.present[hash/64]>>(hash%64)<<63
		at += stride
	}
	return hits >> (64 - n)
}

// A skippingScanner lets a gramIndex rule out most of the text unread. Like the
// vector filter, it steps aside for a while when confirming costs too much.
type skippingScanner struct {
	literal
	*workspace
	grams    *gramIndex
	pattern  []byte
	fallback Scanner

	aside  int // bytes that the fallback is still to take
	detour int // the length of the last time aside
	credit int // what confirming may still cost, in bytes of a vector filter's work
}

const (
	placeCost      = 32 // of trying one place of a run
	comparisonCost = 8
	mostCredit     = 512 << 10
	overdraft      = 128 << 10 // about what stepping aside costs, in tuning the vector filter
)

func (s *skippingScanner) Scan(w Window, yield func([]Match) bool) bool {
	end, stride := min(w.To, len(w.Text)-s.length+1), s.grams.stride
	for from := w.From; from < end; {
		if s.aside > 0 {
			to := from + min(s.aside, w.To-from)
			if !s.fallback.Scan(Window{Text: w.Text, From: from, To: to}, yield) {
				return false
			}
			s.aside, from = s.aside-(to-from), to
			continue
		}
		// A sample at from+stride-1 decides the stride of alignments that start at from.
		to := min(from+64*stride, end)
		n := (to - from + stride - 1) / stride
		s.counts.Lookups += int64(n * gramSize)
		s.matches, s.credit = s.matches[:0], min(s.credit+to-from, mostCredit)
		s.detour = max(0, s.detour-(to-from))
		for hits := s.grams.sample(w.Text, from+stride-1, n); hits != 0; hits &= hits - 1 {
			first := from + bits.TrailingZeros64(hits)*stride
			if left := s.confirm(w.Text, first+stride-1, to); left >= 0 {
				s.detour = max(min(2*s.detour, longestDetour), leastDetour, 8*s.length)
				s.aside, s.credit, to = s.detour, 0, left
				break
			}
		}
		if len(s.matches) > 0 && !yield(s.matches) {
			return false
		}
		from = to
	}
	return true
}

// confirm tries the alignments before end that put an equal run under a sample. It
// returns the first that it had no credit or no room for, or -1.
func (s *skippingScanner) confirm(text []byte, sample, end int) (left int) {
	x, tail := s.grams, s.length-gramSize
	gram, first, last := gramAt(text, sample), gramAt(s.pattern, 0), gramAt(s.pattern, tail)
	bucket := bucketOf(hashGram(gram))
	places := x.places[x.starts[bucket]:x.starts[bucket+1]]
	s.credit -= placeCost * len(places)
	s.counts.Lookups += int64(len(places) * gramSize)
	for _, place := range places {
		at := sample - int(place)
		if at >= end || gramAt(text, at) != first || gramAt(text, at+tail) != last || gramAt(s.pattern, int(place)) != gram {
			continue
		}
		if s.credit < -overdraft || len(s.matches) == batchSize {
			return at
		}
		var c Cursor
		if s.Find(text[at:at+s.length], &c, s.offsets[:1]) == 1 {
			s.matches = append(s.matches, Match{at, at + s.length, s.index})
		}
		s.credit -= comparisonCost * int(c.Counts.Comparisons)
		s.counts.Candidates++
		s.counts.Add(c.Counts)
	}
	if s.credit < -overdraft {
		return min(sample+1, end)
	}
	return -1
}
