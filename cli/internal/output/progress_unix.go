//go:build unix

package output

import (
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// inForeground reports whether the terminal is ours to draw on.
func inForeground() bool {
	owner, err := unix.IoctlGetInt(int(os.Stderr.Fd()), unix.TIOCGPGRP)
	group, _ := unix.Getpgid(0) // it cannot fail for this process
	return err != nil || owner == 0 || owner == group
}

// dieOf ends the process as the signal would have, which is how a shell knows
// to end the loop that spoor was in.
func dieOf(s os.Signal) {
	number, _ := s.(syscall.Signal)
	_ = unix.Kill(os.Getpid(), number)
	time.Sleep(time.Second)
	os.Exit(128 + int(number))
}
