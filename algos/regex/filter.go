package regex

import (
	"math"
	"math/bits"
	"slices"

	"github.com/spoor/spoor/algos/simd"
)

// A factorFilter finds the positions where a factor occurs.
type factorFilter struct {
	simd.Filter
	factor   factor
	shortest int // of its sequences
}

// classProbesOf deals a factor's sequences into buckets, and returns a probe for each
// offset that all of them reach.
func classProbesOf(f factor) []simd.ClassProbe {
	probes := make([]simd.ClassProbe, f.shortest())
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

// equalProbesOf returns the offsets where a factor has one byte, or two that
// differ in a bit, as probes of the cheaper kind.
func equalProbesOf(f factor) (probes []simd.Probe) {
	for offset := range f.shortest() {
		all, none := byte(0xff), byte(0xff) // the bits that all of its bytes have, and none
		for _, s := range f {
			for b := range 256 {
				if s[offset].has(byte(b)) {
					all, none = all&byte(b), none&^byte(b)
				}
			}
		}
		if varying := ^(all | none); bits.OnesCount8(varying) <= 1 {
			probes = append(probes, simd.Probe{Offset: offset, Value: all | varying, Ignore: varying})
		}
	}
	return probes
}

// An offer is the probes that can find a factor.
type offer struct {
	classes []simd.ClassProbe
	equal   []simd.Probe
}

// tune picks the factor and the probes that cost least on a sample of the text.
func (f *factorFilter) tune(p *plan, sample simd.Sample) {
	least := math.Inf(1)
	for i, candidate := range p.factors {
		s := sample
		s.To = max(s.From, min(s.To, len(s.Text)-candidate.shortest()+1))
		consider := func(trial simd.Filter, hits []simd.Hit) {
			const candidateTime = 50 // nanoseconds, with the reading of its line
			if cost := trial.Cost()*float64(s.To-s.From+1)/256 + candidateTime*float64(simd.Count(hits)); cost < least {
				*f, least = factorFilter{trial, candidate, candidate.shortest()}, cost
			}
		}
		trial := simd.Filter{Unit: p.unit}
		hits := trial.TuneClasses(p.offers[i].classes, s)
		consider(trial, hits)
		if equal := p.offers[i].equal; len(equal) > 0 {
			trial = simd.Filter{Unit: p.unit}
			hits = trial.TuneProbes(slices.Clone(equal), false, s)
			consider(trial, hits)
		}
	}
}

func (f factor) shortest() int {
	return len(slices.MinFunc(f, func(a, b sequence) int { return len(a) - len(b) }))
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
