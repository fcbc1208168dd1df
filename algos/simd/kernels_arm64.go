package simd

// Every arm64 processor has NEON.
func native() Unit { return NEON }

//go:noescape
func maskedNEON(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func classesNEON(text *byte, from, to int, probes []ClassProbe, lead int, hits *Hit) int

func (f *Filter) kernel(text *byte, from, to, lead int, hits *Hit) int {
	if len(f.Probes) == 0 {
		return classesNEON(text, from, to, f.Classes, lead, hits)
	}
	return maskedNEON(text, from, to, f.Probes, lead, hits)
}
