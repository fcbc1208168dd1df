package cli

import (
	"os"
	"sync/atomic"
	"time"

	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/internal/output"
	"github.com/spoor/spoor/search"
)

const (
	// mostWorkers hold two descriptors each, which leaves room within 128.
	mostWorkers = 32

	// backlog is how many batches may be searched ahead of a slow one.
	backlog = 96

	// batchBytes is about how much text a batch should hold: enough to make
	// handing it out cheap, too little to leave a core idle at the end.
	batchBytes = 1 << 20
)

// A run is one search of all inputs.
type run struct {
	*config
	console   *output.Console
	query     *search.Query
	inputs    *inputs
	style     output.Style
	suspects  suspects
	ownOutput ownOutput
	progress  output.Progress

	pipeline inorder.Pipeline[task]
	workers  []*worker
	shared   *search.Searcher // has all threads, for the task whose turn it is
	fileSize atomic.Int64     // of late, on average
	stopped  atomic.Bool

	total   outcome
	prepare time.Duration
}

// A task is a batch of inputs, and what came of them.
type task struct {
	batch
	outcome
	out output.Buffer
}

// An outcome sums up some inputs.
type outcome struct {
	matches, files, binaries int64
	failed                   bool
	hint                     string // the first likely cause of finding nothing
}

func (o *outcome) add(other outcome) {
	o.matches, o.files, o.binaries = o.matches+other.matches, o.files+other.files, o.binaries+other.binaries
	o.failed = o.failed || other.failed
	if o.hint == "" {
		o.hint = other.hint
	}
}

func newRun(c *config, console *output.Console) (*run, error) {
	patterns, err := c.readPatterns(console)
	if err != nil {
		return nil, err
	}
	r := &run{config: c, console: console, style: c.style(console.OutIsTerminal), workers: make([]*worker, c.threads)}
	started := time.Now()
	if r.query, err = search.Compile(patterns, c.meaning); err != nil {
		return nil, err
	}
	r.prepare = time.Since(started)
	r.suspects = newSuspects(c, r.query.Patterns())
	if !c.quiet {
		r.ownOutput = newOwnOutput(console.Out)
	}
	r.fileSize.Store(batchBytes)
	r.inputs, err = newInputs(c)
	return r, err
}

// execute searches, reports, and returns the exit status.
func (r *run) execute(started time.Time) int {
	if r.selectsNothing() {
		return exitNoMatch
	}
	if r.console.ErrIsTerminal && !r.noProgress && !r.quiet && os.Getenv("TERM") != "dumb" {
		r.progress.Start(r.console, r.totalSize)
	}
	searchStarted := time.Now()
	r.pipeline = inorder.Pipeline[task]{Workers: r.threads, Backlog: backlog, Next: r.next, Work: r.work, Deliver: r.deliver}
	r.pipeline.Run()
	r.inputs.close()
	searched := time.Since(searchStarted)
	r.progress.Stop()
	if r.console.Flush() != nil {
		return exitMatch // unless Main finds that the failure is worth a word
	}
	if r.total.matches == 0 {
		r.giveHints()
	}
	if r.stats != "" {
		r.report(searched, time.Since(started))
	}
	switch {
	case r.total.failed && (!r.quiet || r.total.matches == 0):
		return exitError
	case r.total.matches > 0:
		return exitMatch
	}
	return exitNoMatch
}

// selectsNothing reports whether grep would leave at once, without reading.
func (r *run) selectsNothing() bool {
	if !r.lineView || r.list == listOthers || r.stats != "" {
		return false
	}
	patterns := r.query.Patterns()
	if r.lines.Invert {
		return r.limit == 0 || len(patterns) == 1 && len(patterns[0]) == 0 && r.meaning.Boundary == search.Anywhere
	}
	return r.limit == 0 || len(patterns) == 0
}

func (r *run) next(t *inorder.Task[task]) (more bool) {
	t.State.batch, more = r.inputs.next(int(max(1, batchBytes/max(1, r.fileSize.Load()))))
	if more && (t.State.walked || len(r.operands) > 1) {
		r.pipeline.Recruit()
	}
	return more
}

func (r *run) work(t *inorder.Task[task]) {
	if r.workers[t.Worker] == nil {
		r.workers[t.Worker] = newWorker(r)
	}
	r.workers[t.Worker].do(t)
}

func (r *run) deliver(t *inorder.Task[task]) bool {
	r.total.add(t.State.outcome)
	wanted := r.console.Take(&t.State.out) && (!r.quiet || r.total.matches == 0)
	r.stopped.Store(!wanted)
	return wanted
}

func (r *run) report(searched, wall time.Duration) {
	s := output.Stats{
		Description: r.query.Describe(), Matches: r.total.matches, CountsLines: r.lineView && !r.onlyMatching,
		Files: r.total.files, Skipped: r.total.binaries + int64(r.inputs.skipped.Hidden+r.inputs.skipped.Ignored),
		Prepare: r.prepare, Search: searched, Wall: wall,
	}
	busy := 0
	for _, w := range r.workers {
		if w != nil {
			s.Add(w.searcher.Stats())
			busy++
		}
	}
	if r.shared != nil {
		s.Add(r.shared.Stats())
	}
	s.Threads = max(s.Threads, busy, 1)
	if r.stats == "json" {
		r.console.Report(s.JSON())
	} else {
		r.console.Report(s.Text(r.reportPalette(r.console.ErrIsTerminal)))
	}
}
