package simd

import "golang.org/x/sys/cpu"

func native() Unit {
	switch x := &cpu.X86; {
	case x.HasAVX512BW && x.HasAVX512VBMI: // which leaves out the early models that slow their clock for it
		return AVX512
	case x.HasAVX2:
		return AVX2
	}
	return None
}

//go:noescape
func equalAVX2(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func maskedAVX2(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func classesAVX2(text *byte, from, to int, probes []ClassProbe, lead int, hits *Hit) int

//go:noescape
func maskedAVX512(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func classesAVX512(text *byte, from, to int, probes []ClassProbe, lead int, hits *Hit) int

func (f *Filter) kernel(text *byte, from, to, lead int, hits *Hit) int {
	switch {
	case len(f.Probes) == 0 && f.Unit == AVX512:
		return classesAVX512(text, from, to, f.Classes, lead, hits)
	case len(f.Probes) == 0:
		return classesAVX2(text, from, to, f.Classes, lead, hits)
	case f.Unit == AVX512:
		return maskedAVX512(text, from, to, f.Probes, lead, hits)
	}
	for _, p := range f.Probes {
		if p.Ignore != 0 {
			return maskedAVX2(text, from, to, f.Probes, lead, hits)
		}
	}
	return equalAVX2(text, from, to, f.Probes, lead, hits)
}

// skipVectors is Skip for as long as a vector starts at or before last.
//
//go:noescape
func skipVectors(text *byte, at, last int, s *Set) int
