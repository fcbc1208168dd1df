package cli

import (
	"errors"

	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/internal/output"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// largeFile is the size from which one of many inputs waits for its turn and
// then gets all threads, so that only one input at a time has their buffers.
const largeFile = 16 << 20

// A worker searches batches of inputs on one thread.
type worker struct {
	*run
	input    *source.Input
	searcher *search.Searcher
	printer  output.Printer
	job      output.Job

	task    *inorder.Task[task]
	hasTurn bool
	bytes   int64 // searched in this task
}

func newWorker(r *run) *worker {
	w := &worker{run: r, input: source.New(r.reading), searcher: r.query.NewSearcher(), printer: r.newPrinter(r.style, r.query)}
	w.searcher.Progress = w.advance
	return w
}

func (w *worker) do(t *inorder.Task[task]) {
	w.task, w.hasTurn, w.bytes = t, false, 0
	state := &t.State
	state.outcome = outcome{}
	state.out.Reset()
	state.out.Drain = w.drain
	if state.Err != nil {
		w.fail(state.failedPath(), state.Err)
		return
	}
	// Opening a FIFO can wait for ever, which must not hold up what comes before it.
	if state.Special && !w.drain() {
		return
	}
	var dir *source.Dir
	if state.walked && !state.Special && !w.listFiles {
		var err error
		if dir, err = source.OpenDir(state.Dir); err != nil {
			w.fail(state.Dir, err)
			return
		}
		defer dir.Close()
	}
	for _, name := range state.Names {
		if w.stopped.Load() || w.quiet && state.matches > 0 {
			break
		}
		w.searchInput(dir, name)
	}
	w.fileSize.Store((3*w.fileSize.Load() + w.bytes/int64(len(state.Names))) / 4)
}

func (w *worker) searchInput(dir *source.Dir, name string) {
	state := &w.task.State
	j := &w.job
	*j = output.Job{Searcher: w.searcher, Out: &state.out, Dir: state.Dir, Name: name, Walked: state.walked}
	j.ShowPath = state.walked || len(w.operands) > 1
	if w.showPaths != nil {
		j.ShowPath = *w.showPaths
	}
	if !state.walked {
		j.Name = w.nameOf(name)
	}
	if w.listFiles {
		state.matches++
		w.print(j)
		return
	}
	if err := w.open(dir, name); err != nil {
		w.fail(j.Dir+j.Name, err)
		return
	}
	defer w.input.Close()
	if w.ownOutput.is(w.input, name, state.walked) {
		if !state.walked {
			w.fail(j.Name, errors.New("input file is also the output"))
		}
		return
	}
	j.Binary = w.isBinary(w.input)
	if j.Binary && w.leavesOutBinary(state.walked) {
		state.binaries++
		return
	}
	state.files++
	if w.searches(j.Binary) {
		j.Input = w.input
		if w.deservesAllThreads() && !w.takeAllThreads(j) {
			return
		}
	}
	if !state.walked && w.linesEndInCR(w.input) {
		w.say(j.Name, errors.New(`its lines end in CR alone, and count as one; tr '\r' '\n' parts them`))
	}
	w.print(j)
	if state.matches == 0 && state.hint == "" {
		state.hint = w.suspects.examine(w.input, j)
	}
}

func (w *worker) open(dir *source.Dir, name string) error {
	switch {
	case dir != nil:
		return w.input.OpenIn(dir, name)
	case w.task.State.walked:
		return w.input.Open(w.task.State.Dir + name)
	}
	if w.task.State.Special {
		_ = w.console.Flush() // its first byte may be long in coming; Take reports a failure
	}
	return open(w.input, name)
}

func (w *worker) deservesAllThreads() bool {
	alone := !w.task.State.walked && len(w.operands) == 1
	return alone || w.input.Live() || w.input.Size() >= largeFile
}

func (w *worker) takeAllThreads(j *output.Job) bool {
	if !w.drain() {
		return false
	}
	if w.shared == nil {
		w.shared = w.query.NewSearcher()
		// Only on one thread are a named algorithm's counts those of a single pass.
		if w.stats == "" || w.meaning.Algorithm == "" {
			w.shared.Threads = w.threads
		}
	}
	w.shared.Progress = w.advance
	w.shared.Idle = func() bool { return w.drain() && w.console.Flush() == nil }
	j.Searcher = w.shared
	return true
}

func (w *worker) print(j *output.Job) {
	n, err := w.printer.Print(j)
	w.task.State.matches += n
	switch {
	case errors.Is(err, output.ErrBinaryMatches):
		w.say(j.Dir+j.Name, err)
	case err != nil:
		j.Out.DropPartialRow()
		w.fail(j.Dir+j.Name, err)
	}
}

// drain waits for the task's turn, and writes its results so far.
func (w *worker) drain() bool {
	w.hasTurn = w.hasTurn || w.task.AwaitTurn()
	return w.hasTurn && w.console.Take(&w.task.State.out)
}

// advance notes progress, and keeps the results of a long search flowing.
func (w *worker) advance(bytes int) bool {
	w.bytes += int64(bytes)
	w.progress.Done.Add(int64(bytes))
	return !w.stopped.Load() && (!w.hasTurn || w.drain())
}

func (w *worker) fail(path string, err error) {
	// To grep, a link that leads back up is a warning.
	w.task.State.failed = w.task.State.failed || !errors.Is(err, walk.ErrLoop)
	if !w.silent {
		w.say(path, err)
	}
}

// say writes a message in its place among the results.
func (w *worker) say(path string, err error) {
	if w.drain() {
		w.console.Say(path + ": " + cause(err).Error())
	}
}
