// Package cli is the spoor command. It turns arguments into a search.Request and
// a sink, and what comes of them into an exit status.
package cli

import (
	"errors"
	"io/fs"
	"syscall"
	"time"

	"github.com/spoor/spoor/cli/internal/dialect"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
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
	c, err := dialect.Parse(args, console.OutIsTerminal)
	if err != nil {
		return exitError, err
	}
	if c.Document != "" {
		console.Print(c.Document)
		return exitMatch, nil
	}
	console.Raw, console.Eager = c.Raw, console.OutIsTerminal || c.LineBuffered
	list, doubts, err := patterns.Read(c.Patterns, c.Lists)
	if err != nil {
		return exitError, err
	}
	for _, doubt := range doubts {
		if c.Hints {
			console.Say(doubt)
		}
	}
	if c.Compare {
		return compare(c, list, console)
	}
	return (&run{Command: c, console: console, started: started}).execute(list)
}

// cause strips the operation and the path from an error of the file system.
func cause(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one names another file, which is worth saying
		return pathErr.Err
	}
	return err
}
