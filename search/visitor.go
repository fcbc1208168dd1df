package search

import (
	"cmp"
	"errors"
	"io/fs"
	"os"

	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// largeFile is the size from which one of many inputs waits for its turn and
// then gets all threads, so that only one input at a time has their buffers.
const largeFile = 16 << 20

// A visitor searches batches of inputs on one thread.
type visitor struct {
	*tree
	input    *source.Input
	searcher *Searcher
	result   Result

	// Its methods as values, which would otherwise be allocated for each file.
	matchSink MatchSink
	lineSink  LineSink

	slot  *inorder.Task[task]
	task  *task
	bytes int64 // searched in this task
}

func newVisitor(t *tree) *visitor {
	v := &visitor{tree: t, input: source.New(t.Source), searcher: t.query.NewSearcher()}
	v.searcher.Progress, v.matchSink, v.lineSink = v.advance, v.takeMatches, v.takeLines
	return v
}

func (v *visitor) do(slot *inorder.Task[task]) {
	task := &slot.State
	v.slot, v.task, v.bytes = slot, task, 0
	if task.Err != nil {
		v.failDirectory(task.Err)
		return
	}
	// Opening a FIFO can wait for ever, which must not hold up what comes before it.
	if task.Special && !v.idle() {
		return
	}
	var dir *source.Dir
	if task.walked && !task.Special && v.View != ListFiles {
		var err error
		if dir, err = source.OpenDir(task.Dir); err != nil {
			v.failDirectory(err)
			return
		}
		defer dir.Close()
	}
	for _, name := range task.Names {
		if v.stopped.Load() || task.ended {
			break
		}
		v.visit(dir, name)
	}
	v.fileSize.Store((3*v.fileSize.Load() + v.bytes/int64(len(task.Names))) / 4)
}

func (v *visitor) begin(dir, name string) {
	v.result = Result{File: File{Dir: dir, Name: name, Walked: v.task.walked}, First: true, searcher: v.searcher}
}

func (v *visitor) failDirectory(err error) {
	path := v.task.Dir
	if pathErr, ok := errors.AsType[*fs.PathError](v.task.Err); ok {
		path = pathErr.Path
	}
	v.begin("", path)
	v.finish(0, err)
}

func (v *visitor) visit(dir *source.Dir, name string) {
	walked := v.task.walked
	v.begin(v.task.Dir, name)
	if !walked && name == StandardInput {
		v.result.Name = cmp.Or(v.Label, name)
	}
	if v.View == ListFiles {
		v.finish(1, nil)
		return
	}
	if err := v.open(dir, name); err != nil {
		v.finish(0, err)
		return
	}
	defer v.input.Close()
	if v.ownOutput.is(v.input, name, walked) {
		if !walked {
			v.finish(0, errors.New("input file is also the output"))
		}
		return
	}
	v.result.Input, v.result.Binary = v.input, v.input.Binary() && v.Binary != BinaryAsText
	if v.result.Binary && walked && !v.Walk.All {
		v.task.outcome.Binary++
		return
	}
	v.task.outcome.Files++
	switch {
	case v.View == OpenFiles || v.result.Binary && v.Binary == BinaryUnmatched:
		v.finish(0, nil)
	case !v.deservesAllThreads() || v.takeAllThreads():
		v.finish(v.search(v.result.searcher))
	}
}

func (v *visitor) open(dir *source.Dir, name string) error {
	switch {
	case dir != nil:
		return v.input.OpenIn(dir, name)
	case !v.task.walked && name == StandardInput:
		return v.input.OpenFile(os.Stdin)
	}
	return v.input.Open(v.task.Dir + name)
}

func (v *visitor) deservesAllThreads() bool {
	alone := !v.task.walked && len(v.Paths) == 1
	return alone || v.input.Live() || v.input.Size() >= largeFile
}

func (v *visitor) takeAllThreads() bool {
	if !v.drain() {
		return false
	}
	if v.shared == nil {
		v.shared = v.query.NewSearcher()
		if !v.SinglePass {
			v.shared.Threads = v.Threads
		}
	}
	v.shared.Progress, v.shared.Idle = v.advance, v.idle
	v.result.searcher = v.shared
	return true
}

func (v *visitor) search(s *Searcher) (int64, error) {
	lines := v.Lines
	switch {
	case v.result.Binary && v.Binary == BinarySummarized:
		return s.CountLines(v.input, LineOptions{Invert: lines.Invert, Limit: 1, SplitAtNUL: true})
	case v.View == ListMatches:
		return s.Matches(v.input, v.Matches, v.matchSink)
	case v.View == ListLines:
		return s.Lines(v.input, lines, v.lineSink)
	case v.View == CountMatches:
		return s.CountMatches(v.input, v.Matches)
	}
	lines.SplitAtNUL = lines.SplitAtNUL || v.result.Binary
	return s.CountLines(v.input, lines)
}

func (v *visitor) takeMatches(batch []Match) bool {
	v.result.Matches = batch
	return v.take()
}

func (v *visitor) takeLines(batch []Line) bool {
	v.result.Lines = batch
	return v.take()
}

func (v *visitor) take() bool {
	r := &v.result
	v.task.ended = v.task.ended || !v.task.branch.Take(r)
	r.Matches, r.Lines, r.First = nil, nil, false
	return !v.task.ended
}

func (v *visitor) finish(count int64, err error) {
	v.task.outcome.Matches += count
	if err != nil && !errors.Is(err, walk.ErrLoop) { // to grep, a link that leads back up is a warning
		v.task.outcome.Failures++
	}
	v.result.Last, v.result.Count, v.result.Err = true, count, err
	v.take()
}

// drain waits for the task's turn, and delivers its results so far.
func (v *visitor) drain() bool {
	v.task.ended = v.task.ended || !awaitTurn(v.slot) || !v.task.branch.Deliver()
	return !v.task.ended
}

func (v *visitor) idle() bool {
	return v.drain() && (v.Idle == nil || v.Idle())
}

// advance notes progress, and keeps the results of a long search flowing.
func (v *visitor) advance(bytes int) bool {
	v.bytes += int64(bytes)
	if v.Progress != nil {
		v.Progress(bytes)
	}
	return !v.stopped.Load() && (!v.task.hasTurn || v.drain())
}
