//go:build !amd64

package simd

func skipVectors(*byte, int, int, *Set) int { panic("simd: no AVX2 on this architecture") }
