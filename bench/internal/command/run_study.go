package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/spoor/spoor/bench/internal/analysis"
	"github.com/spoor/spoor/bench/internal/entry"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/bench/internal/study"
)

type planner interface {
	Plan() (*study.Plan, error)
}

// A studyCommand is what sets one study's command apart from the others.
type studyCommand struct {
	name, usage, description string
	operands                 string
	leastOperands            int // with none, it takes none
	trials                   axis
	flags                    []cli.Flag
	design                   func(*settings, study.Common) planner
	entries                  []entry.Entry
}

func (sc studyCommand) command(entries []entry.Entry) *cli.Command {
	sc.entries = entries
	names := algorithmNames() + ", auto"
	for _, e := range entries {
		names += ", " + e.Name
	}
	shared := []cli.Flag{
		&cli.StringFlag{Name: "out", Usage: "write the results into `DIR`", Value: sc.name + "-results"},
		&cli.Uint64Flag{Name: "seed", Usage: "the same `SEED` gives the same texts, patterns and counts", Value: 1},
		&cli.StringSliceFlag{Name: "algo", Usage: "run these `NAMES`, or all, of " + names + " (default: the first five, auto, and any after it)"},
		&cli.BoolFlag{Name: "quick", Usage: "use smaller defaults, which take a few seconds", DisableDefaultText: true},
		sc.trials.flag(),
	}
	return &cli.Command{
		Name: sc.name, Usage: sc.usage, Description: sc.description, ArgsUsage: sc.operands,
		Flags: append(shared, sc.flags...), Action: sc.run,
	}
}

func (sc studyCommand) plan(c *cli.Context) (*study.Plan, error) {
	mostOperands := -1
	if sc.leastOperands == 0 {
		mostOperands = 0
	}
	s := &settings{Context: c, err: checkOperands(c, sc.leastOperands, mostOperands)}
	common := study.Common{Seed: c.Uint64("seed"), Trials: s.size(sc.trials, study.MostTrials), Entries: sc.entries}
	for _, names := range c.StringSlice("algo") {
		common.Algorithms = append(common.Algorithms, strings.Split(names, ",")...)
	}
	design := sc.design(s, common)
	if s.err != nil {
		return nil, s.err
	}
	return design.Plan()
}

func (sc studyCommand) run(c *cli.Context) error {
	plan, err := sc.plan(c)
	if err != nil {
		return err
	}
	dir := c.String("out")
	if err := prepareDirectory(dir); err != nil {
		return err
	}
	ctx, stop := interruptible(c.Context)
	defer stop()
	update, finish := progressBar(c.App.ErrWriter, sc.name)
	r, stopped := plan.Run(ctx, update)
	finish()
	// Ctrl-C also reaches a peer, whose death may be noticed first.
	if stopped != nil && ctx.Err() != nil {
		stopped = interruption{len(r.Cells), r.Planned}
	}
	if len(r.Cells) == 0 {
		return stopped
	}
	r.Tool = "spoor-bench " + c.App.Version
	if err := r.Save(filepath.Join(dir, "results.json")); err != nil {
		return err
	}
	return cmp.Or(publish(c.App.Writer, r, dir), stopped)
}

// An interruption is a run that the user ended.
type interruption struct{ kept, planned int }

func (i interruption) Error() string {
	return fmt.Sprintf("interrupted: kept %d of %d cells", i.kept, i.planned)
}

func (interruption) Unwrap() error { return context.Canceled }

// prepareDirectory finds out now, not after minutes of work, whether the
// results can be written.
func prepareDirectory(dir string) error {
	if dir == "" {
		return errors.New("--out is empty")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	probe, err := os.CreateTemp(dir, ".probe")
	if err != nil {
		return fmt.Errorf("%s: cannot write there: %w", dir, errors.Unwrap(err))
	}
	return cmp.Or(probe.Close(), os.Remove(probe.Name()))
}

// publish writes the files before the summary, which a closed pipe may refuse.
func publish(stdout io.Writer, r *results.Results, dir string) error {
	document := analysis.Analyze(r)
	if err := document.WriteFiles(dir); err != nil {
		return err
	}
	if err := document.WriteText(stdout); err != nil {
		return err
	}
	_, err := fmt.Fprintf(stdout, "\nReport: %s\n", results.Printable(filepath.Join(dir, "report.html")))
	return err
}

// progressBar draws on a terminal only. Its errors are not worth a study.
func progressBar(w io.Writer, name string) (update func(done float64), finish func()) {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return func(float64) {}, func() {}
	}
	const steps = 100_000
	bar := progressbar.NewOptions(steps,
		progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(name), progressbar.OptionSetPredictTime(true),
		progressbar.OptionThrottle(200*time.Millisecond), progressbar.OptionSetRenderBlankState(true), progressbar.OptionClearOnFinish())
	return func(done float64) { _ = bar.Set(int(done * steps)) }, func() { _ = bar.Finish() }
}
