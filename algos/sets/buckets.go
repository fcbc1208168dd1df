// Package sets holds the algorithms that find many patterns at once: buckets for
// a vector filter, which serve a few, and Aho-Corasick, which serves any number.
package sets

import (
	"bytes"
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// Buckets deals a small set of patterns into the eight buckets that a class
// filter tells apart. A candidate is compared only with the patterns of the
// buckets that let it through.
//
// The idea is that of Hyperscan's Teddy.
//
//	Preparation  a sort of the patterns
//	Search       a few vector instructions for 32 positions, and the candidates
//	Worst input  many short patterns: their buckets then pass nearly everything
type Buckets struct {
	Members [8][]int          // indexes into the patterns
	Probes  []simd.ClassProbe // one for each offset that every pattern reaches
}

// NewBuckets deals out the patterns with the given indexes. spell visits each
// byte that may stand at each offset of a pattern.
func NewBuckets(patterns [][]byte, indexes []int, spell func(pattern []byte, visit func(offset int, b byte))) *Buckets {
	reach := 32
	for _, index := range indexes {
		reach = min(reach, len(patterns[index]))
	}
	set := &Buckets{Probes: make([]simd.ClassProbe, reach)}
	// Patterns that start alike blur a bucket least.
	sorted := slices.SortedFunc(slices.Values(indexes), func(a, b int) int {
		return bytes.Compare(patterns[a], patterns[b])
	})
	for rank, index := range sorted {
		bucket := rank * len(set.Members) / len(sorted)
		set.Members[bucket] = append(set.Members[bucket], index)
		spell(patterns[index], func(offset int, b byte) {
			if offset < reach {
				set.Probes[offset].Offset = offset
				set.Probes[offset].Add(b, 1<<bucket)
			}
		})
	}
	return set
}
