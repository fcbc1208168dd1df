//go:build amd64

package simd

import "cmp"

// Each kernel tests the positions in [from, to), a whole and non-zero number
// of blocks, against at least one probe, and leaves a block that fails the
// first lead probes at that. It writes a Hit for each 64 positions
// of which any passed, and returns how many it wrote. hits has room for one
// Hit per 64 positions.

//go:noescape
func scanEqual(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func scanMasked(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int

//go:noescape
func scanClasses(text *byte, from, to int, probes []ClassProbe, lead int, hits *Hit) int

func (f *Filter) scanBlocks(text []byte, from, to int, hits *Hit) int {
	if len(f.Probes) == 0 {
		return scanClasses(&text[0], from, to, f.Classes, cmp.Or(f.lead, len(f.Classes)), hits)
	}
	lead := cmp.Or(f.lead, len(f.Probes))
	for _, p := range f.Probes {
		if p.Ignore != 0 {
			return scanMasked(&text[0], from, to, f.Probes, lead, hits)
		}
	}
	return scanEqual(&text[0], from, to, f.Probes, lead, hits)
}
