package algos

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// BenchmarkSet in package bench shows the effect of these.
const (
	// Past smallSet patterns the buckets pass too much, and Aho-Corasick alone
	// is faster.
	smallSet = 128

	// bucketCost is the overhead of one candidate, in bytes of Aho-Corasick.
	bucketCost = 32

	// memberCost is that of each pattern that it is compared with.
	memberCost = 6
)

// A bucketSet deals a small set of patterns into the eight buckets that a
// class filter tells apart. A candidate is compared only with the patterns of
// the buckets that let it through.
type bucketSet struct {
	patterns [][]byte
	members  [8][]int          // indexes into patterns
	probes   []simd.ClassProbe // one for each offset that every pattern reaches
}

// newBucketSet takes the indexes of the distinct patterns. With a folder, the
// patterns are folded and the buckets admit every letter case.
func newBucketSet(patterns [][]byte, distinct []int, shortest int, f *folder) *bucketSet {
	set := &bucketSet{patterns: patterns, probes: make([]simd.ClassProbe, min(shortest, 32))}
	// Patterns that start alike blur a bucket least.
	sorted := slices.SortedFunc(slices.Values(distinct), func(a, b int) int {
		return bytes.Compare(patterns[a], patterns[b])
	})
	for rank, index := range sorted {
		bucket := rank * len(set.members) / len(sorted)
		set.members[bucket] = append(set.members[bucket], index)
		add := func(offset int, b byte) {
			if offset < len(set.probes) {
				set.probes[offset].Offset = offset
				set.probes[offset].Add(b, 1<<bucket)
			}
		}
		if f != nil {
			f.eachSpelling(patterns[index], add)
			continue
		}
		for offset, b := range patterns[index] {
			add(offset, b)
		}
	}
	return set
}

// A bucketSieve filters for a bucketSet.
type bucketSieve struct {
	*bucketSet
	*workspace
	folder *folder // nil unless case is ignored

	chosen []simd.ClassProbe
	folded []byte
}

func (s *bucketSieve) tune(f *simd.Filter, sample simd.Sample) bool {
	f.TuneClasses(s.probes, sample)
	s.chosen = f.Classes
	return false
}

func (s *bucketSieve) confirm(matches []Match, text []byte, hits []simd.Hit, budget int) (_ []Match, cost, left int) {
	for at := range simd.Positions(hits) {
		if cost > budget {
			return matches, cost, at
		}
		buckets := byte(0xff)
		for i := range s.chosen {
			buckets &= s.chosen[i].Buckets(text[at+s.chosen[i].Offset])
		}
		cost += bucketCost
		first := len(matches)
		for ; buckets != 0; buckets &= buckets - 1 {
			for _, index := range s.members[bits.TrailingZeros8(buckets)] {
				pattern := s.patterns[index]
				if len(pattern) > len(text)-at {
					continue
				}
				candidate := text[at : at+len(pattern)]
				if s.folder != nil {
					s.folded = s.folder.rewrite(s.folded[:0], candidate, nil)
					candidate = s.folded
					cost += len(pattern)
				}
				if len(candidate) < len(pattern) {
					continue
				}
				equal := commonPrefix(pattern, candidate)
				s.counts.Comparisons += int64(min(equal+1, len(pattern)))
				cost += memberCost + equal
				if equal == len(pattern) {
					matches = append(matches, Match{at, at + equal, index})
				}
			}
		}
		if len(matches) > first+1 {
			slices.SortFunc(matches[first:], byPosition)
		}
	}
	return matches, cost, -1
}
