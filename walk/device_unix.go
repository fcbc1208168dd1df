//go:build unix

package walk

import (
	"io/fs"
	"syscall"
)

func sameDevice(a, b fs.FileInfo) bool {
	one, known := a.Sys().(*syscall.Stat_t)
	other, alsoKnown := b.Sys().(*syscall.Stat_t)
	return !known || !alsoKnown || one.Dev == other.Dev
}
