// Package command is the command line of spoor-bench.
package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/spoor/spoor/bench/internal/entry"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/buildinfo"
)

const (
	exitError       = 2
	exitInterrupted = 130
)

// Run runs a command line, and returns its exit status.
func Run(ctx context.Context, args []string, entries []entry.Entry, stdout, stderr io.Writer) int {
	app := newApp(entries, stdout, stderr)
	args, err := flagsFirst(app, args)
	err = cmp.Or(entry.Admit(entries), err)
	if err == nil {
		err = app.RunContext(ctx, args)
	}
	if err == nil {
		return 0
	}
	_, _ = fmt.Fprintf(stderr, "spoor-bench: %s\n", results.Printable(err.Error())) // there is nowhere else to report
	if errors.Is(err, context.Canceled) {
		return exitInterrupted
	}
	return exitError
}

// interruptible cancels the context at the first Ctrl-C, and leaves the second
// to end the process.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func newApp(entries []entry.Entry, stdout, stderr io.Writer) *cli.App {
	oneLine := func(_ *cli.Context, err error, _ bool) error { return err }
	app := &cli.App{
		Name:      "spoor-bench",
		Usage:     "compare string-matching algorithms, and draw the report",
		UsageText: "spoor-bench COMMAND [flags] [OPERAND...]",
		Description: "A study prints a summary, and writes report.html, results.json, results.csv, results.xlsx\n" +
			"and its charts into --out. Ctrl-C keeps what was measured. To begin:\n\n" +
			"  spoor-bench corpus --quick FILE\n" +
			"  spoor-bench trace --algo kmp abcac ababcabcacbab\n" +
			"  spoor-bench factors --help",
		Version: buildinfo.Version(),
		Commands: []*cli.Command{
			corpusCommand().command(entries), factorsCommand().command(entries), scalingCommand().command(entries), worstCommand().command(entries),
			traceCommand(entries), peersCommand().command(entries), reportCommand(), countCommand(entries),
		},
		Writer: stdout, ErrWriter: stderr,

		OnUsageError:              oneLine,
		ExitErrHandler:            func(*cli.Context, error) {}, // run reports errors
		DisableSliceFlagSeparator: true,
	}
	var names []string
	for _, c := range app.Commands {
		// Without its help subcommand, a command can take "help" as an operand.
		c.OnUsageError, c.HideHelpCommand = oneLine, true
		if !c.Hidden {
			names = append(names, c.Name)
		}
	}
	app.Action = func(c *cli.Context) error {
		if c.NArg() == 0 {
			return fmt.Errorf("give a command (%s), or --help", strings.Join(names, ", "))
		}
		return fmt.Errorf("unknown command %q (valid: %s)", c.Args().First(), strings.Join(names, ", "))
	}
	return app
}
