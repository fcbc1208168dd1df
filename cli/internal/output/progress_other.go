//go:build !unix

package output

import "os"

func inForeground() bool { return true }

func dieOf(os.Signal) { os.Exit(130) }
