package search

import (
	"cmp"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/search/source"
)

const (
	// mostThreads is where more threads only add buffers: memory is the limit
	// on a scan well before that. At two descriptors each, they leave room within 128.
	mostThreads = 32

	// heldResults is how many results may wait for their turn, all threads together.
	heldResults = 128 << 10
)

// A view is one kind of search: what workers do with each window, and what
// becomes of that in order.
type view interface {
	// work may run on many pieces at once.
	work(w *worker, p *piece)
	// needsText reports whether delivering a piece will look at its text.
	needsText(p *piece) bool
	// deliver hands on p.found, and returns false to end the search. The last
	// call for a piece is final.
	deliver(p *piece, final bool) bool
}

// run takes a view through an input. It may end after limit results, unless that is zero.
func (s *Searcher) run(in *source.Input, layout source.Layout, v view, limit int64, invert bool) (err error) {
	s.limit, s.zero, s.failure = limit, -1, nil
	_, lists := v.(*lineView)
	_, counts := v.(*lineCounter)
	if s.query.traits.Backtracks {
		d := &doubter{view: v, ends: s.query.lines, inverted: invert}
		defer func() { err = cmp.Or(err, d.error()) }()
		v = d
	}
	if s.zeros.Buffer > 0 && !layout.SplitAtNUL {
		s.watcher = watcher{view: v, searcher: s, inverted: invert}
		v = &s.watcher
	}
	if !s.query.crosses {
		return s.pass(in, layout, v)
	}
	j := &joiner{view: v, searcher: s, byLines: lists || counts, worker: newWorker(s.query)}
	err = s.pass(in, layout, j)
	j.finish()
	return cmp.Or(s.failure, err)
}

func (s *Searcher) pass(in *source.Input, layout source.Layout, v view) (err error) {
	layout.Terminator, layout.Linewise = s.query.lines.Terminator, s.query.options.Syntax != Hex
	s.windows.Cut(in, layout)
	threads := min(max(1, s.Threads), mostThreads)
	for len(s.workers) < threads {
		s.workers = append(s.workers, nil)
	}
	for _, w := range s.workers {
		if w != nil {
			w.reached = -1
		}
	}
	if threads > 1 && !s.windows.Single() {
		return s.runParallel(v, threads)
	}
	p := &s.single
	for more := true; more && err == nil; {
		more, err = s.windows.Next(&p.Window, s.idle)
		if more {
			p.capacity = s.capacity(1024)
			s.work(v, s.worker(0), p)
			more, err = s.deliver(v, p)
		}
		p.Release()
	}
	return err
}

// capacity returns how many results a piece is to hold, so that none is looked for past the limit.
func (s *Searcher) capacity(most int) int {
	return int(atMost(int64(most), s.limit))
}

func (s *Searcher) runParallel(v view, threads int) (err error) {
	var readErr error
	var pace pace
	var fitting atomic.Int64
	pipeline := inorder.Pipeline[piece]{Workers: threads, Backlog: 2 * threads, Spare: s.spare}
	pipeline.Next = func(t *inorder.Task[piece]) (more bool) {
		p, started := &t.State, time.Now()
		p.Worker, p.Enough = t.Worker, int(fitting.Load())
		p.capacity, p.turn = s.capacity(heldResults/pipeline.Backlog), t.AwaitTurn
		// Waiting for its turn first means that no thread is left blocked in a
		// read when an earlier window ends the search.
		more, readErr = s.windows.Next(&p.Window, func() bool { return t.AwaitTurn() && s.idle() })
		// The first window often reaches a limit, sooner than another thread could start.
		wantsHelp := more && !p.Last && (s.limit == 0 || pace.worked.Load() > 0)
		if wantsHelp && (s.windows.Independent() || pace.outrunsWork(time.Since(started))) {
			pipeline.Recruit()
		}
		return more
	}
	pipeline.Work = func(t *inorder.Task[piece]) {
		p := &t.State
		pace.worked.Add(int64(s.work(v, s.worker(t.Worker), p)))
		if p.From < p.To && s.limit == 0 {
			fitting.Store(int64(p.fittingSize()))
		}
	}
	wanted := true
	pipeline.Deliver = func(t *inorder.Task[piece]) bool {
		wanted, err = s.deliver(v, &t.State)
		t.State.Release()
		return wanted
	}
	pipeline.Run()
	s.spare = pipeline.Spare
	for _, t := range s.spare {
		t.State.Release()
	}
	if !wanted {
		return err
	}
	return readErr
}

// work loads and searches a piece, and returns the time that took.
func (s *Searcher) work(v view, w *worker, p *piece) (took time.Duration) {
	p.clear(v)
	defer catchFault(debug.SetPanicOnFault(true), &p.err)
	var started time.Time
	if !s.windows.Single() {
		started = time.Now()
	}
	if p.err = s.windows.Load(&p.Window); p.err == nil && p.From < p.To {
		v.work(w, p)
	}
	if !s.windows.Single() {
		took = time.Since(started)
		s.windows.Took(&p.Window, took)
	}
	if !v.needsText(p) {
		p.Release() // so that the next window finds its memory in the cache
	}
	return took
}

func (s *Searcher) deliver(v view, p *piece) (wanted bool, err error) {
	if p.err != nil {
		return false, p.err
	}
	defer catchFault(debug.SetPanicOnFault(true), &err)
	size := p.To - p.From
	s.stats.Bytes += int64(size)
	if p.Mapped {
		s.stats.MappedBytes += int64(size)
	}
	p.warm()
	wanted = !p.stopped && (size == 0 || v.deliver(p, true))
	return (s.Progress == nil || s.Progress(size)) && wanted, nil
}

// catchFault, when deferred, turns a fault in mapped memory into an error.
func catchFault(previous bool, err *error) {
	debug.SetPanicOnFault(previous)
	r := recover()
	if _, isFault := r.(interface{ Addr() uintptr }); isFault {
		*err = source.ErrShrank
	} else if r != nil {
		panic(r)
	}
}
