package simd

import "golang.org/x/sys/cpu"

func native() Unit {
	if cpu.X86.HasAVX2 {
		return AVX2
	}
	return None
}
