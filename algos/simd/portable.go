package simd

import (
	"encoding/binary"

	"github.com/spoor/spoor/internal/swar"
)

// scanPortable is the twin of the vector kernels.
func (f *Filter) scanPortable(text []byte, from, to int, hits []Hit) []Hit {
	for base := from; base < to; base += 64 {
		var mask uint64
		i, n := 0, min(64, to-base)
		for ; len(f.Probes) > 0 && i+8 <= n; i += 8 {
			mask |= f.passesEight(text[base+i:]) << i
		}
		for ; i < n; i++ {
			if f.passes(text[base+i:]) {
				mask |= 1 << i
			}
		}
		if mask != 0 {
			hits = append(hits, Hit{base, mask})
		}
	}
	return hits
}

func (f *Filter) passes(text []byte) bool {
	for _, p := range f.Probes {
		if text[p.Offset]|p.Ignore != p.Value {
			return false
		}
	}
	if len(f.Probes) > 0 {
		return true
	}
	buckets := byte(0xff)
	for i := range f.Classes {
		p := &f.Classes[i]
		buckets &= p.Buckets(text[p.Offset])
	}
	return buckets != 0
}

// passesEight tests eight positions in one word, and returns a bit for each.
func (f *Filter) passesEight(text []byte) uint64 {
	var differs uint64
	for _, p := range f.Probes {
		word := binary.LittleEndian.Uint64(text[p.Offset:])
		differs |= (word | uint64(p.Ignore)*swar.Ones) ^ uint64(p.Value)*swar.Ones
	}
	// The multiplication gathers each byte's top bit into the top byte.
	return (swar.Zeros(differs) >> 7) * 0x0102040810204080 >> 56
}
