package regex

import (
	"bytes"
	"math"
	"math/bits"
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A factorFilter finds the positions where a factor may occur.
type factorFilter struct {
	simd.Filter
	*factor
	longest int           // of its sequences
	table   sequenceTable // nil until needed
}

func (f *factor) longest() int {
	return len(slices.MaxFunc(f.sequences, func(a, b sequence) int { return len(a) - len(b) }))
}

// classProbes deals a factor's sequences into buckets, and returns a probe for
// each offset. Past its end, a sequence admits any byte.
func (f *factor) classProbes() []simd.ClassProbe {
	// Sequences of one length, and then those that start alike, blur a bucket least.
	sorted := slices.SortedFunc(slices.Values(f.sequences), func(a, b sequence) int {
		if len(a) != len(b) {
			return len(a) - len(b)
		}
		return bytes.Compare(a[0][:], b[0][:])
	})
	probes := make([]simd.ClassProbe, f.longest())
	for offset := range probes {
		p := &probes[offset]
		p.Offset = offset
		for rank, s := range sorted {
			bucket := byte(1) << (rank * 8 / len(sorted))
			if offset >= len(s) {
				for half := range byte(16) {
					p.Add(half*0x11, bucket)
				}
				continue
			}
			for b := range s[offset].All {
				p.Add(b, bucket)
			}
		}
	}
	return probes
}

// equalProbes returns the offsets where a factor has one byte, or two that
// differ in a bit, as probes of the cheaper kind.
func (f *factor) equalProbes() (probes []simd.Probe) {
	for offset := range len(slices.MinFunc(f.sequences, func(a, b sequence) int { return len(a) - len(b) })) {
		all, none := byte(0xff), byte(0xff) // the bits that all of its bytes have, and none
		for _, s := range f.sequences {
			for b := range s[offset].All {
				all, none = all&b, none&^b
			}
		}
		if varying := ^(all | none); bits.OnesCount8(varying) <= 1 {
			probes = append(probes, simd.Probe{Offset: offset, Value: all | varying, Ignore: varying})
		}
	}
	return probes
}

// occursAt reports whether text starts with one of the factor's sequences, or
// ends inside one.
func (f *factorFilter) occursAt(text []byte) bool {
	if f.table == nil {
		f.table = f.tabled()
	}
	alive := ^uint64(0)
	for i := range min(len(f.table), len(text)) {
		alive &= f.table[i][text[i]]
	}
	return alive != 0
}

// A sequenceTable has, for each offset and byte, a bit for each sequence that admits
// it there. So one look-up a byte tests them all.
type sequenceTable [][256]uint64

func (f *factor) tabulate() sequenceTable {
	table := make(sequenceTable, f.longest())
	for offset := range table {
		row, ended := &table[offset], uint64(0)
		for i, s := range f.sequences {
			if bit := uint64(1) << (i % 64); offset >= len(s) {
				ended |= bit
			} else {
				for b := range s[offset].All {
					row[b] |= bit
				}
			}
		}
		for b := range row {
			row[b] |= ended
		}
	}
	return table
}

// tune picks the factor and the probes that cost least on a sample of the text.
func (f *factorFilter) tune(p *plan, text []byte, room *simd.Hits) {
	const memoryTime = 5.0 // nanoseconds to fetch 256 bytes, which no filter can beat
	least := math.Inf(1)
	for _, candidate := range p.factors {
		s := simd.Sample{Text: text, To: max(0, len(text)-longestSequence), Room: room}
		candidateTime := 12.0 // nanoseconds
		if !candidate.fixed() {
			candidateTime *= 3
		}
		consider := func(trial simd.Filter, hits []simd.Hit) {
			// A sample can be lucky, so the guess from the expression has a say too.
			expected := float64(simd.Count(hits)) + candidate.rate*float64(s.To)/4 + 0.25
			if cost := trial.Cost()*float64(s.To+1)/256 + candidateTime*expected; cost < least {
				*f, least = factorFilter{Filter: trial, factor: candidate, longest: candidate.longest()}, cost
			}
		}
		equal, goodEnough := candidate.equals(), memoryTime*float64(s.To+1)/256
		if trial := (simd.Filter{Unit: p.unit}); len(equal) > 0 && least > goodEnough {
			hits := trial.TuneProbes(slices.Clone(equal), false, s)
			consider(trial, hits)
		}
		if trial := (simd.Filter{Unit: p.unit}); len(equal) < candidate.longest() && least > goodEnough {
			hits := trial.TuneClasses(candidate.classes(), s)
			consider(trial, hits)
		}
	}
}
