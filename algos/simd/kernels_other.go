//go:build !amd64 && !arm64

package simd

func native() Unit { return None }

func (f *Filter) kernel(*byte, int, int, int, *Hit) int {
	panic("simd: no " + f.Unit.String() + " kernels on this architecture")
}
