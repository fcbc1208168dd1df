// Package dialect turns arguments into a Command. A dialect is a table of flags,
// the defaults that they change, and a way to word messages.
package dialect

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
)

// A Command is what the arguments ask for, whatever their dialect.
type Command struct {
	Document string // help and the like, to print in place of a search

	Warnings []string // to be said before the search

	Patterns []patterns.Source
	Lists    patterns.Options
	Meaning  search.Options
	Request  search.Request

	// Compile prepares the patterns. Format returns how to print the results, and
	// has the Request work out what that shows.
	Compile func(patterns [][]byte) (*search.Query, error)
	Format  func(*search.Query, *patterns.List) (output.Format, error)

	// Conclude, if set, returns what follows the results. It may correct the
	// summary, from which the exit status comes.
	Conclude func(s *search.Summary, wall time.Duration) (string, error)

	Compare     []string // the algorithms to run, in place of a search
	Stats       string   // the format of the report on the search or the comparison; empty if there is none
	CountsLines bool     // what counts as a match is a selected line
	Colour      output.ColourMode

	Quiet       bool // the first match ends the search
	Silent      bool // unreadable files go unmentioned
	Warns       bool // of what the patterns may not mean
	Hints       bool // say why results may be missing or misleading
	ShowsLines  bool // results depend on where lines end
	SkipsFutile bool // as in grep, nothing is read if no line could be selected
	NoPath      bool // standard input is read for want of one
	Drains      bool // standard input is read to its end, so that its writer does not fail

	Raw, LineBuffered, Progress bool
}

// A Dialect is the command line of one program.
type Dialect struct {
	Name string // that messages start with

	// Parse reads the arguments. The output goes to a terminal, or not.
	Parse func(args []string, terminal bool) (*Command, error)

	// Refusal words an error that prevents a search, and Problem one with a path.
	Refusal func(error) string
	Problem func(path string, err error) string
}

// Choose returns the dialect that a program's name or its first arguments ask
// for, and the arguments that are left for it.
func Choose(program string, args []string) (Dialect, []string, error) {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(program)), ".exe")
	if d, known := standIn(name); known {
		return d, args, nil
	}
	own := Dialect{"spoor", parseSpoor, error.Error, func(path string, err error) string { return path + ": " + Cause(err).Error() }}
	switch {
	case len(args) > 1 && args[0] == "--as":
		name, args = args[1], args[2:]
	case len(args) > 0 && strings.HasPrefix(args[0], "--as="):
		name, args = args[0][len("--as="):], args[1:]
	default:
		return own, args, nil
	}
	if d, known := standIn(name); known {
		return d, args, nil
	}
	return own, nil, fmt.Errorf("--as: invalid value %q (valid: %s)", name, strings.Join(standIns(), ", "))
}

func standIns() []string { return []string{"grep", "egrep", "fgrep", "rg"} }

func standIn(name string) (Dialect, bool) {
	switch name {
	case "grep":
		return grep(nil), true
	case "egrep":
		return grep([]string{"-E"}), true
	case "fgrep":
		return grep([]string{"-F"}), true
	case "rg":
		return Dialect{"rg", parseRipgrep, ripgrepRefusal, ripgrepProblem}, true
	}
	return Dialect{}, false
}

// Cause strips the operation and the path from an error of the file system.
func Cause(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one names another file, which is worth saying
		return pathErr.Err
	}
	return err
}

// capitalized words an error of the system as the C library does.
func capitalized(err error) string {
	text := err.Error()
	return strings.ToUpper(text[:1]) + text[1:]
}
