// Package cli is the spoor command: the flag table, arguments to options, and
// the wiring of walk, search and output.
package cli

import (
	"errors"
	"io/fs"
	"syscall"
	"time"

	"github.com/spoor/spoor/internal/output"
)

// The exit statuses, which are grep's.
const (
	exitMatch   = 0
	exitNoMatch = 1
	exitError   = 2
)

// Main runs the command, and returns its exit status.
func Main(args []string) int {
	started, console := time.Now(), output.NewConsole()
	status, err := dispatch(args, console, started)
	if err != nil {
		console.Say(err.Error())
		return exitError
	}
	// A reader that has left has all it wanted.
	if err := console.Flush(); err != nil && !errors.Is(err, syscall.EPIPE) {
		console.Say("write error: " + cause(err).Error())
		return exitError
	}
	return status
}

func dispatch(args []string, console *output.Console, started time.Time) (int, error) {
	c, err := parseArguments(args)
	if err != nil {
		return exitError, err
	}
	if c.document != nil {
		console.Print(c.document())
		return exitMatch, nil
	}
	if err := c.settle(); err != nil {
		return exitError, err
	}
	console.Raw, console.Eager = c.raw, console.OutIsTerminal || c.lineBuffered
	if c.compare {
		return compare(c, console)
	}
	r, err := newRun(c, console)
	if err != nil {
		return exitError, err
	}
	return r.execute(started), nil
}

// cause strips the operation and the path from an error of the file system.
func cause(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one names another file, which is worth saying
		return pathErr.Err
	}
	return err
}
