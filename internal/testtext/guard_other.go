//go:build !unix

package testtext

import "testing"

// Guarded returns n bytes. This system gets no guard pages around them.
func Guarded(_ *testing.T, n int) []byte {
	return make([]byte, n)
}
