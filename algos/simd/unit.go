// Package simd holds spoor's vector filters. A filter tests a few probe bytes
// at many positions at once and reports the positions that pass, which are
// the only ones where a match can start.
//
// Policy lives in the callers. Each kernel does one job under stated
// preconditions and has a portable twin that gives the same answer.
package simd

import "os"

// A Unit is an instruction set that the kernels can run on.
type Unit uint8

// The units, by rising width.
const (
	None Unit = iota // portable Go
	NEON
	AVX2
	AVX512
)

func (u Unit) String() string {
	return [...]string{"none", "neon", "avx2", "avx512"}[u]
}

// Best returns the widest unit that this processor has and that the
// environment variable SPOOR_SIMD (avx512, avx2, neon or none) allows.
func Best() Unit {
	unit := native()
	switch limit := os.Getenv("SPOOR_SIMD"); {
	case limit == "none", limit == "neon" && unit != NEON:
		return None
	case limit == "avx2":
		return min(unit, AVX2)
	}
	return unit
}
