package search

import (
	"bytes"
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
	judges   []*Searcher // one for each condition on a file

	inner       *visitor // searches the members of its archives
	insideLarge bool     // it is the inner one, of an archive that deserves all threads
	memberSize  int64

	// Its methods as values, which would otherwise be allocated for each file.
	matchSink MatchSink
	lineSink  LineSink

	slot  *inorder.Task[task]
	task  *task
	bytes int64 // searched in this task
}

func newVisitor(t *tree) *visitor {
	reading := t.Source
	reading.SkipsBinary = t.Binary != BinaryAsText && (t.Binary == BinaryUnmatched || !t.Walk.All && !t.WalkedBinary)
	v := &visitor{tree: t, input: source.New(reading), searcher: t.query.NewSearcher()}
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
	for _, m := range task.members {
		if !v.stopped.Load() && !task.ended {
			v.visitMember(task.Dir, m)
		}
	}
	if len(task.Names) == 0 {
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

func (v *visitor) begin(dir, name string, walked bool) {
	v.result = Result{File: File{Dir: dir, Name: name, Walked: walked}, First: true, Zero: -1, searcher: v.searcher}
}

func (v *visitor) failDirectory(err error) {
	path := v.task.Dir
	if pathErr, ok := errors.AsType[*fs.PathError](v.task.Err); ok {
		path = pathErr.Path
	}
	v.begin("", path, v.task.walked)
	v.finish(0, err)
}

func (v *visitor) visit(dir *source.Dir, name string) {
	walked := v.task.walked
	v.begin(v.task.Dir, name, walked)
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
	if v.ownOutput.is(v.input, name, walked) {
		if v.input.Close(); !walked || v.ReportsOutput {
			v.finish(0, errors.New("input file is also the output"))
		}
		return
	}
	v.visitOpen()
}

// visitOpen searches the input, and closes it.
func (v *visitor) visitOpen() {
	in, r := v.input, &v.result
	defer in.Close()
	if v.Source.Archives && in.Archive() != "" {
		v.visitArchive()
		return
	}
	if r.Input, r.Binary = in, in.Binary() && v.Binary != BinaryAsText; r.Binary {
		r.Zero = int64(bytes.IndexByte(in.Head(), 0))
	}
	if r.Binary && r.Walked && !v.Walk.All && !v.WalkedBinary {
		v.leaveOut()
		return
	}
	v.task.outcome.Files++
	switch {
	case v.View == OpenFiles || r.Binary && v.Binary == BinaryUnmatched:
		v.finish(0, nil)
	case !v.deservesAllThreads() || v.takeAllThreads():
		count, err := v.judgeAndSearch(r.searcher)
		if r.Warning = in.Warning(); r.First && count == 0 && r.Zero >= 0 && r.Walked && v.Zeros.StopsWalked && !v.WalkedBinary {
			v.task.outcome.Files--
			v.leaveOut()
			return
		}
		v.finish(count, err)
	}
}

func (v *visitor) leaveOut() {
	outcome := &v.task.outcome
	switch outcome.Binary++; {
	case v.input.Compression() != "" && !v.Source.Unpacks():
		outcome.Compressed++
	case v.input.Archive() != "":
		outcome.Archives++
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
	if v.memberSize > 0 { // only a visitor of members has one
		return v.memberSize >= largeFile || v.insideLarge && v.memberSize > batchBytes
	}
	alone := !v.result.Walked && len(v.Paths) == 1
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

// judgeAndSearch searches the input, if it meets the conditions on it.
func (v *visitor) judgeAndSearch(s *Searcher) (int64, error) {
	for i, c := range v.query.perFile {
		if i == len(v.judges) {
			v.judges = append(v.judges, c.NewSearcher())
		}
		v.judges[i].Threads = s.Threads
		n, err := v.judges[i].CountMatches(v.input, MatchOptions{Limit: 1})
		if err == nil && n > 0 == c.wanted {
			err = v.input.Rewind()
		}
		if err != nil || n > 0 != c.wanted {
			return 0, err
		}
	}
	if v.ToPatch && (v.input.Rewritten() || v.result.Binary) {
		n, err := s.CountMatches(v.input, MatchOptions{Limit: 1})
		if n > 0 {
			err = errors.New("it has a match, but cannot be patched: it is binary, or was decoded or unpacked")
		}
		return 0, err
	}
	return v.watchAndSearch(s)
}

// watchAndSearch searches the input under the ZeroRule.
func (v *visitor) watchAndSearch(s *Searcher) (int64, error) {
	r, lists := &v.result, v.View == ListMatches || v.View == ListLines
	stops := v.Binary == BinaryUnmatched || r.Walked && v.Zeros.StopsWalked && !v.WalkedBinary
	if s.zeros = (ZeroRule{}); v.Binary != BinaryAsText && !v.Source.NULs && (stops || lists && v.Binary == BinarySummarized) {
		s.zeros = ZeroRule{Buffer: v.Zeros.Buffer, StopsWalked: stops}
	}
	count, err := v.search(s)
	if s.zero >= 0 {
		r.Zero, r.Binary = s.zero, s.watcher.hid
		switch {
		case s.watcher.hid:
			count++
		case !lists && (v.Lines.Limit != 1 || s.zero < int64(v.Zeros.Buffer)):
			count = 0
		}
	}
	return count, err
}

func (v *visitor) search(s *Searcher) (int64, error) {
	lines := v.Lines
	switch {
	case v.result.Binary && v.Binary == BinarySummarized:
		return s.CountLines(v.input, LineOptions{Invert: lines.Invert, Limit: 1, SplitAtNUL: !v.Zeros.KeepsLines})
	case v.View == ListMatches:
		return s.Matches(v.input, v.Matches, v.matchSink)
	case v.View == ListLines:
		return s.Lines(v.input, lines, v.lineSink)
	case v.View == CountMatches:
		return s.CountMatches(v.input, v.Matches)
	}
	lines.SplitAtNUL = lines.SplitAtNUL || v.result.Binary && !v.Zeros.KeepsLines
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
	v.task.outcome.Matching += min(count, 1)
	// To grep, a link that leads back up is a warning.
	if err != nil && !errors.Is(err, walk.ErrBadRules) && (v.Walk.Ripgrep || !errors.Is(err, walk.ErrLoop)) {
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
	v.bytes, v.result.Bytes = v.bytes+int64(bytes), v.result.Bytes+int64(bytes)
	if v.Progress != nil {
		v.Progress(bytes)
	}
	return !v.stopped.Load() && (!v.task.hasTurn || v.drain())
}
