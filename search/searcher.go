package search

import (
	"iter"
	"runtime/debug"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/search/source"
)

const (
	// mostThreads is where more threads only add buffers: memory is the limit
	// on a scan well before that.
	mostThreads = 32

	// heldResults is how many results may wait for their turn, all threads together.
	heldResults = 256 << 10

	// blockSize is how much text is searched before its lines are counted, so
	// that the second pass finds it in the cache (BenchmarkViews in package bench).
	blockSize = 128 << 10
)

// A Searcher searches one input at a time, and reuses its memory from one to the
// next. Its exported fields may be set between searches.
type Searcher struct {
	// Threads is the most threads to use on one input. With one, the Counts are
	// those of a single pass, however the input is read.
	Threads int

	// Progress, if set, is told of each stretch of text once its results have
	// gone to the sink. Returning false ends the search.
	Progress func(bytes int) bool

	// Idle, if set, is called before waiting for a live stream, when the sink has
	// all results so far. Returning false ends the search.
	Idle func() bool

	query   *Query
	stats   Stats
	workers []*worker
	windows source.Windows
	spare   []*inorder.Task[piece]
	single  piece
	spans   algos.Scanner // finds the matches inside a Line

	// The views live here so that a tree of small files allocates nothing for them.
	matches   matchView
	lines     lineView
	counter   matchCounter
	lineCount lineCounter
}

// Stats is the work of a Searcher so far.
type Stats struct {
	algos.Counts
	Bytes       int64 // of text searched
	MappedBytes int64 // the part of it that was mapped, not read
	Threads     int   // the most that worked on one input
}

// Add adds other to s.
func (s *Stats) Add(other Stats) {
	s.Counts.Add(other.Counts)
	s.Bytes += other.Bytes
	s.MappedBytes += other.MappedBytes
	s.Threads = max(s.Threads, other.Threads)
}

// NewSearcher returns a Searcher with one thread.
func (q *Query) NewSearcher() *Searcher {
	return &Searcher{query: q, Threads: 1}
}

// Stats returns the sums over all searches so far.
func (s *Searcher) Stats() Stats {
	stats := s.stats
	for _, w := range s.workers {
		if w != nil {
			stats.Counts.Add(w.counts)
			stats.Threads++
		}
	}
	return stats
}

// A worker is the state of one thread.
type worker struct {
	rooms    source.Rooms
	counts   algos.Counts
	scanners [2]algos.Scanner // by Need
	hits     []found
	reached  int64 // the text position where its last scan ended, or -1
}

func (s *Searcher) worker(index int) *worker {
	if s.workers[index] == nil {
		s.workers[index] = &worker{reached: -1}
	}
	return s.workers[index]
}

// A piece is a window, and what a worker found in it that has yet to be delivered.
type piece struct {
	source.Window
	found []found
	tally tally
	err   error

	capacity int         // of found
	turn     func() bool // waits for the piece's turn; nil if it always has it
	warmth   byte        // keeps the compiler from dropping the loads of warm
	stopped  bool        // a delivery from inside the work ended the search
}

// A found is a match or a matching line, by its place in a window's text.
type found struct {
	start, end int
	pattern    int
	lineCount
}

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

// run takes a view through an input.
func (s *Searcher) run(in *source.Input, layout source.Layout, v view) (err error) {
	layout.Terminator, layout.Linewise = s.query.lines.terminator, s.query.options.Syntax != Hex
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
	p.Rooms = &s.worker(0).rooms
	for more := true; more && err == nil; {
		if more, err = s.windows.Next(&p.Window, s.idle); more {
			p.capacity = 1024
			s.work(v, s.worker(0), p)
			more, err = s.deliver(v, p)
		}
		p.Release()
	}
	return err
}

func (s *Searcher) idle() bool {
	return s.Idle == nil || s.Idle()
}

func (s *Searcher) runParallel(v view, threads int) (err error) {
	var readErr error
	var pace pace
	pipeline := inorder.Pipeline[piece]{Workers: threads, Backlog: 2 * threads, Spare: s.spare}
	pipeline.Next = func(t *inorder.Task[piece]) (more bool) {
		p, started := &t.State, time.Now()
		p.Rooms = &s.worker(t.Worker).rooms
		p.capacity, p.turn = heldResults/pipeline.Backlog, t.AwaitTurn
		// Waiting for its turn first means that no thread is left blocked in a
		// read when an earlier window ends the search.
		more, readErr = s.windows.Next(&p.Window, func() bool { return t.AwaitTurn() && s.idle() })
		if more && !p.Last && (s.windows.Independent() || pace.outrunsWork(time.Since(started))) {
			pipeline.Recruit()
		}
		return more
	}
	pipeline.Work = func(t *inorder.Task[piece]) {
		pace.worked.Add(int64(s.work(v, s.worker(t.Worker), &t.State)))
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
	p.found, p.tally, p.stopped = p.found[:0], tally{}, false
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

// warm touches the text of all results. It may lie in the cache of another core,
// and in this loop the waits for it overlap, as they would not in a sink.
func (p *piece) warm() {
	for i := range p.found {
		if f := &p.found[i]; f.end < len(p.Text) {
			p.warmth += p.Text[f.start] + p.Text[f.end]
		}
	}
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

// makeRoom delivers what a full piece has found so far, once its turn has come.
// This is what bounds memory when matches come faster than they are read. It
// returns false if the search has ended.
func (p *piece) makeRoom(v view) bool {
	if len(p.found) >= p.capacity {
		p.stopped = p.turn != nil && !p.turn() || !v.deliver(p, false)
		p.found = p.found[:0]
	}
	return !p.stopped
}

// scanner returns the worker's Scanner, and the window for a range of p.
func (w *worker) scanner(q *Query, need algos.Need, p *piece, from, to int) (algos.Scanner, algos.Window) {
	if w.scanners[need] == nil {
		w.scanners[need] = q.plan.NewScanner(need, &w.counts)
	}
	// A pass may go on from before the range, so it needs the margin there.
	continues := w.reached == p.Position+int64(from) && (p.Position == 0 || q.reach > 0 && from >= q.reach)
	w.reached = p.Position + int64(to)
	return w.scanners[need], algos.Window{Text: p.Text, From: from, To: to, Continues: continues}
}

// blocks yields the range of p in pieces of about blockSize, until it is stopped.
func (q *Query) blocks(p *piece) iter.Seq2[int, int] {
	size := max(blockSize, 4*q.reach)
	return func(yield func(from, to int) bool) {
		for from := p.From; from < p.To && !p.stopped; {
			to := from + size
			switch {
			case p.To-from < size+size/4:
				to = p.To
			case q.reach == 0:
				to = min(q.lines.end(p.Text, to)+1, p.To)
			}
			if !yield(from, to) {
				return
			}
			from = to
		}
	}
}
