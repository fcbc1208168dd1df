// Package filetime tells when a file was modified, accessed or created.
package filetime

import (
	"math"
	"os"
)

// A Kind is one of a file's times.
type Kind uint8

// The kinds.
const (
	Modified Kind = iota
	Accessed
	Created
)

// Of returns a time in nanoseconds. Where the system keeps no such time it returns
// that of the last change, and for a file that is gone, the latest there is.
func Of(path string, kind Kind) int64 {
	if t, known := special(path, kind); known {
		return t
	}
	info, err := os.Stat(path)
	if err != nil {
		return math.MaxInt64
	}
	return info.ModTime().UnixNano()
}
