// Package cli is the spoor command. It turns arguments into a search.Request and
// a sink, and what comes of them into an exit status.
package cli

import (
	"fmt"
	"runtime"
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

// Main runs the command, and returns its exit status. The first argument is the
// program's name, which may be that of a tool to stand in for.
func Main(args []string) int {
	started, console := time.Now(), output.NewConsole()
	d, args, err := dialect.Choose(args[0], args[1:])
	console.Name = d.Name
	status := exitError
	if err == nil {
		status, err = dispatch(d, args, console, started)
	}
	// A reader that has left has all it wanted.
	if failure := console.Flush(); err == nil && failure != nil && !readerLeft(failure, runtime.GOOS) {
		err = fmt.Errorf("write error: %w", dialect.Cause(failure))
	}
	if err != nil {
		console.Say(d.Refusal(err))
		return exitError
	}
	return status
}

func dispatch(d dialect.Dialect, args []string, console *output.Console, started time.Time) (int, error) {
	c, err := d.Parse(args, console.OutIsTerminal)
	if err != nil {
		return exitError, err
	}
	if c.Document != "" {
		console.Print(c.Document)
		return exitMatch, nil
	}
	console.Raw, console.Eager = c.Raw, console.OutIsTerminal || c.LineBuffered
	c.Request.Paths = expandWildcards(c.Request.Paths, runtime.GOOS)
	for _, warning := range c.Warnings {
		console.Say(warning)
	}
	list, err := patterns.Read(c.Patterns, c.Lists)
	if err != nil {
		return exitError, err
	}
	for _, doubt := range list.Doubts {
		if c.Hints {
			console.Say(doubt)
		}
	}
	if c.Compare != nil {
		return compare(c, list.Patterns, console)
	}
	return (&run{Command: c, dialect: d, console: console, started: started}).execute(list)
}
