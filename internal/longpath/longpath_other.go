//go:build !unix

package longpath

import (
	"io/fs"
	"os"
)

// OpenFile is os.Open, which here takes a path of any length.
func OpenFile(path string) (*os.File, error) { return os.Open(path) }

// Stat is os.Stat.
func Stat(path string) (fs.FileInfo, error) { return os.Stat(path) }
