//go:build !amd64

package simd

func native() Unit { return None }

func (f *Filter) scanBlocks([]byte, int, int, *Hit) int {
	panic("simd: no " + f.Unit.String() + " kernels on this architecture")
}
