package main

import (
	"runtime"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// dieOfSignals gives some signals their default action back. Go would print its
// goroutines for them, or ignore them. Package signal cannot do this, and would
// cost every start a thread.
func dieOfSignals() {
	setSize := uintptr(8)
	if strings.HasPrefix(runtime.GOARCH, "mips") {
		setSize = 16
	}
	var defaultAction [8]uint64 // all zeros, in any layout
	for _, s := range []unix.Signal{unix.SIGQUIT, unix.SIGABRT, unix.SIGALRM, unix.SIGVTALRM, unix.SIGXCPU, unix.SIGXFSZ, unix.SIGUSR1, unix.SIGUSR2} {
		_, _, _ = unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(s), uintptr(unsafe.Pointer(&defaultAction)), 0, setSize, 0, 0) // at worst, nothing changes
	}
}
