package simd

import (
	"cmp"
	"iter"
	"math/bits"
)

// Stretch is the most positions that one call of Scan covers.
const Stretch = 16 << 10

// block is the number of positions in one turn of a kernel's loop.
const block = 256

// A Probe passes position p when text[p+Offset]|Ignore == Value.
type Probe struct {
	Offset int
	Value  byte
	Ignore byte // bits that may differ, as 0x20 does between a and A
}

// A ClassProbe tests text[p+Offset] against eight sets of bytes at once, one
// per bucket. A position passes when some bucket survives every probe.
//
// Byte b counts as a member of bucket i when bit i is set in both Low[b&15]
// and High[b>>4]. That is a superset of the bytes added, and it is what a
// vector shuffle can look up. The idea is that of Hyperscan's Teddy.
type ClassProbe struct {
	Offset    int
	Low, High [16]byte
}

// Add makes b a member of the buckets whose bits are set.
func (p *ClassProbe) Add(b, buckets byte) {
	p.Low[b&15] |= buckets
	p.High[b>>4] |= buckets
}

// Buckets returns the buckets that b passes for.
func (p *ClassProbe) Buckets(b byte) byte {
	return p.Low[b&15] & p.High[b>>4]
}

// A Filter is a list of probes of one kind, all of which a position must pass.
// Scanning does not change it.
type Filter struct {
	Unit    Unit // None, or what Best returned
	Probes  []Probe
	Classes []ClassProbe // used when there are no Probes

	// Only blocks that survive the first lead probes get the others. That changes
	// the time, never the answer. Zero stands for all.
	lead int
	cost float64
}

// A Hit says that position Base+i passed, for each bit i set in Mask.
type Hit struct {
	Base int
	Mask uint64
}

// Hits is the room that one call of Scan needs.
type Hits [(Stretch + block) / 64]Hit

// Scan returns, in order, the positions in [from, to) that pass. The range is
// at most Stretch long, and every probe of every position lies inside text.
func (f *Filter) Scan(text []byte, from, to int, room *Hits) []Hit {
	if from >= to {
		return nil
	}
	// The kernels check nothing, so a broken precondition has to stop here.
	if from < 0 || to-from > Stretch || to+f.furthest() > len(text) || max(1, f.lead) > cmp.Or(len(f.Probes), len(f.Classes)) {
		panic("simd: Scan outside its preconditions")
	}
	if f.Unit == None || to < block {
		return f.scanPortable(text, from, to, room[:0])
	}
	n := 0
	done := from + (to-from)/block*block
	if done > from {
		n = f.scanBlocks(text, from, done, &room[0])
	}
	if done == to {
		return room[:n]
	}
	// The last block is drawn back to end at to, over positions already seen.
	for _, hit := range room[n : n+f.scanBlocks(text, to-block, to, &room[n])] {
		if seen := done - hit.Base; seen > 0 {
			hit = Hit{done, hit.Mask >> seen}
		}
		if hit.Mask != 0 {
			room[n] = hit
			n++
		}
	}
	return room[:n]
}

// scanBlocks runs a kernel. Each tests the positions in [from, to), a whole and
// non-zero number of blocks, against at least one probe, and leaves a block that
// fails the first lead probes at that. It writes a Hit for each 64 positions of
// which any passed, and returns how many it wrote. hits has room for them all.
func (f *Filter) scanBlocks(text []byte, from, to int, hits *Hit) int {
	return f.kernel(&text[0], from, to, cmp.Or(f.lead, len(f.Probes), len(f.Classes)), hits)
}

func (f *Filter) furthest() int {
	furthest := 0
	for _, p := range f.Probes {
		furthest = max(furthest, p.Offset)
	}
	for i := range f.Classes {
		furthest = max(furthest, f.Classes[i].Offset)
	}
	return furthest
}

// Positions yields the positions in hits.
func Positions(hits []Hit) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, hit := range hits {
			for mask := hit.Mask; mask != 0; mask &= mask - 1 {
				if !yield(hit.Base + bits.TrailingZeros64(mask)) {
					return
				}
			}
		}
	}
}

// Count returns the number of positions in hits.
func Count(hits []Hit) int {
	n := 0
	for _, hit := range hits {
		n += bits.OnesCount64(hit.Mask)
	}
	return n
}
