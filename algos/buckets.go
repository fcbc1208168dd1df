package algos

import (
	"math/bits"
	"slices"

	"github.com/spoor/spoor/algos/sets"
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

// dealBuckets returns buckets that admit every letter case, if case is ignored.
func (p *literalPlan) dealBuckets() *sets.Buckets {
	if p.folder != nil {
		return sets.NewBuckets(p.patterns, p.distinct(), p.folder.eachSpelling)
	}
	return sets.NewBuckets(p.patterns, p.distinct(), func(pattern []byte, visit func(int, byte)) {
		for offset, b := range pattern {
			visit(offset, b)
		}
	})
}

// A bucketSieve filters for a small set.
type bucketSieve struct {
	buckets  *sets.Buckets
	patterns [][]byte
	*workspace
	folder *folder // nil unless case is ignored

	chosen []simd.ClassProbe
	folded []byte
}

func (s *bucketSieve) tune(f *simd.Filter, sample simd.Sample) bool {
	f.TuneClasses(s.buckets.Probes, sample)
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
			for _, index := range s.buckets.Members[bits.TrailingZeros8(buckets)] {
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
				equal := 0
				for equal < len(pattern) && pattern[equal] == candidate[equal] {
					equal++
				}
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
