//go:build !unix

package walk

import "io/fs"

// sameDevice holds, since only a link leads to another volume here.
func sameDevice(_, _ fs.FileInfo) bool { return true }
