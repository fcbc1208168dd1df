//go:build unix && !linux

package main

import (
	"os"
	"os/signal"
	"syscall"
)

// dieOfSignals ends the process quietly on some signals, with the status that a
// shell would report. Go would print its goroutines for them, or ignore them.
func dieOfSignals() {
	caught := make(chan os.Signal, 1)
	go func() {
		signal.Notify(caught, syscall.SIGQUIT, syscall.SIGABRT, syscall.SIGALRM, syscall.SIGVTALRM, syscall.SIGXCPU, syscall.SIGXFSZ, syscall.SIGUSR1, syscall.SIGUSR2)
		os.Exit(128 + int((<-caught).(syscall.Signal)))
	}()
}
