// Package buildinfo tells which build of spoor is running.
package buildinfo

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// Version returns the module's version as the go command recorded it, which is
// the tag or the commit that was built, and the toolchain and the platform.
func Version() string {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
