package study

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// A program is a command line that counts a pattern in a file.
type program struct {
	name, path string
	flags      []string
	overlaps   bool // it counts overlapping matches unless told otherwise
	lists      bool // it prints a line for each match, not their number
}

// findProgram prefers the given path, then the directory of this executable,
// then PATH. It returns "" if no path was given and nothing is installed.
func findProgram(name, given string) (string, error) {
	if given != "" {
		return exec.LookPath(given)
	}
	if self, err := os.Executable(); err == nil {
		if path, err := exec.LookPath(filepath.Join(filepath.Dir(self), name)); err == nil {
			return path, nil
		}
	}
	if path, err := exec.LookPath(name); err == nil {
		return path, nil
	}
	return "", nil
}

// arguments asks for no overlaps only where there can be some, so that spoor
// is otherwise timed as people run it.
func (p program) arguments(pattern, file string) []string {
	arguments := slices.Clone(p.flags)
	if p.overlaps && overlapsItself(pattern) {
		arguments = append(arguments, "--no-overlap")
	}
	return append(arguments, "-e", pattern, "--", file)
}

func overlapsItself(pattern string) bool {
	kmp, _ := algos.Lookup("kmp") // it is in the registry
	return algos.TablesOf(kmp.Prepare([]byte(pattern))).Border[len(pattern)-1] > 0
}

// count runs the program once, and returns its answer and its wall time.
func (p program) count(ctx context.Context, pattern, file string, timeout time.Duration) (int64, time.Duration, error) {
	output, elapsed, err := p.run(ctx, timeout, p.arguments(pattern, file)...)
	answer := strings.TrimSpace(string(output.head))
	if err != nil || p.lists || answer == "" { // ripgrep prints nothing for none
		return output.lines, elapsed, err
	}
	n, err := strconv.ParseInt(answer, 10, 64)
	if err != nil {
		return 0, 0, fmt.Errorf("%s printed %.40q, not a count", p.name, answer)
	}
	return n, elapsed, nil
}

// describe gives the command line and the version.
func (p program) describe(timeout time.Duration) (results.Input, error) {
	output, _, err := p.run(context.Background(), timeout, "--version")
	command := strings.Join(append([]string{filepath.Base(p.path)}, p.flags...), " ")
	return results.Input{Name: p.name, Description: results.Printable(command + " (" + output.firstLine() + ")")}, err
}

func (p program) run(ctx context.Context, timeout time.Duration, arguments ...string) (capture, time.Duration, error) {
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	// Output goes to a pipe: on the null device, grep stops at the first match.
	var stdout, stderr capture
	command := exec.CommandContext(limited, p.path, arguments...)
	command.Stdout, command.Stderr, command.WaitDelay = &stdout, &stderr, time.Second
	command.Env = append(os.Environ(), "LC_ALL=C", "RIPGREP_CONFIG_PATH=")
	start := measure.Now()
	err := command.Run()
	elapsed := max(1, measure.Now()-start)
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		err = fmt.Errorf("%s took over %v: raise --timeout, or leave it out with --peers", p.name, timeout)
	case command.ProcessState.ExitCode() == 1: // no match
		err = nil
	case err != nil:
		err = fmt.Errorf("%s: %w: %s", p.name, err, stderr.firstLine())
	}
	return stdout, elapsed, err
}

// A capture keeps the start of a program's output, and counts its lines.
type capture struct {
	head  []byte
	lines int64
}

func (c *capture) Write(p []byte) (int, error) {
	const kept = 512
	c.head = append(c.head, p[:min(len(p), kept-len(c.head))]...)
	c.lines += int64(bytes.Count(p, []byte{'\n'}))
	return len(p), nil
}

func (c *capture) firstLine() string {
	line, _, _ := strings.Cut(string(c.head), "\n")
	return strings.TrimSpace(line)
}
