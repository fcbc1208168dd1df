package regex

import (
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A factorFilter finds the positions where a factor occurs.
type factorFilter struct {
	simd.Filter
	factor   factor
	shortest int // of its sequences
}

// probesOf deals a factor's sequences into buckets, and returns a probe for each
// offset that all of them reach.
func probesOf(f factor) []simd.ClassProbe {
	shortest := slices.MinFunc(f, func(a, b sequence) int { return len(a) - len(b) })
	probes := make([]simd.ClassProbe, len(shortest))
	for offset := range probes {
		probes[offset].Offset = offset
		for rank, s := range f {
			for b := range 256 {
				if s[offset].has(byte(b)) {
					probes[offset].Add(byte(b), 1<<(rank*8/len(f)))
				}
			}
		}
	}
	return probes
}

// tune picks the factor that is rarest in a sample of the text, and its probes.
func (f *factorFilter) tune(p *plan, text []byte, from, to int, room *simd.Hits) {
	least := -1
	for i, candidate := range p.factors {
		probes := p.probes[i]
		trial := simd.Filter{Unit: p.unit}
		passed := trial.TuneClasses(probes, text, from, max(from, min(to, len(text)-len(probes)+1)), room)
		if least < 0 || passed < least {
			*f, least = factorFilter{trial, candidate, len(probes)}, passed
		}
	}
}

// occursAt reports whether text starts with one of the factor's sequences.
func (f factor) occursAt(text []byte) bool {
next:
	for _, s := range f {
		if len(s) > len(text) {
			continue
		}
		for i := range s {
			if !s[i].has(text[i]) {
				continue next
			}
		}
		return true
	}
	return false
}
