package search

import (
	"cmp"
	"runtime"
	"sync/atomic"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/walk"
)

const (
	// backlog is how many batches may be searched ahead of a slow one.
	backlog = 96

	// batchBytes is about how much text a batch should hold: enough to make
	// handing it out cheap, too little to leave a core idle at the end.
	batchBytes = 1 << 20
)

// Search searches files and directories on several threads. The sink gets the
// results in order: paths as given, a directory depth first and by name. An
// input that fails has its error there; the error returned is a bad Request's.
func (q *Query) Search(r Request, sink Sink) (Summary, error) {
	r.Threads = min(cmp.Or(max(0, r.Threads), runtime.GOMAXPROCS(0)), mostThreads)
	r.Walk.Threads, r.Walk.Archives, r.Source.Threads, r.Source.Rewinds = r.Threads, r.Source.Archives, r.Threads, q.perFile != nil
	q.suit(&r)
	inputs, err := newInputs(&r)
	if err != nil {
		return Summary{}, err
	}
	var supply supply = inputs
	if r.Order != AsListed {
		supply = sortInputs(inputs, r.Order, r.Reversed)
	}
	t := q.newTree(&r, sink, supply, inputs.walker)
	t.ownOutput = newOwnOutput(r.Output)
	t.run()
	inputs.close()
	s := t.summary()
	s.Hidden, s.Ignored = int64(inputs.skipped.Hidden), int64(inputs.skipped.Ignored)
	return s, nil
}

// suit keeps the reading of inputs from hiding what the patterns ask for by name.
func (q *Query) suit(r *Request) {
	if q.options.Locale != algos.DefaultLocale {
		return
	}
	r.Source.KeepMark = r.Source.KeepMark || q.traits.Mark
	if q.traits.NUL && !q.options.NULLines {
		r.Source.NULs = true
	}
}

// A supply hands out batches in order.
type supply interface {
	// next returns the next batch, of at most so many files.
	next(most int) (batch, bool)
}

// A tree is one search of many inputs.
type tree struct {
	*Request
	query     *Query
	sink      Sink
	inputs    supply
	walker    *walk.Walker
	ownOutput ownOutput

	pipeline inorder.Pipeline[task]
	visitors []*visitor
	shared   *Searcher    // has all threads, for the task whose turn it is
	unpacked Stats        // of the trees of archives, which that task searches too
	fileSize atomic.Int64 // of late, on average
	stopped  atomic.Bool

	total Summary
}

func (q *Query) newTree(r *Request, sink Sink, inputs supply, walker *walk.Walker) *tree {
	return &tree{Request: r, query: q, sink: sink, inputs: inputs, walker: walker, visitors: make([]*visitor, r.Threads)}
}

func (t *tree) run() {
	t.fileSize.Store(batchBytes)
	t.pipeline = inorder.Pipeline[task]{Workers: t.Threads, Backlog: backlog, Next: t.next, Work: t.work, Deliver: t.deliver}
	t.pipeline.Run()
}

// A task is a batch of inputs, and what came of them.
type task struct {
	batch
	branch  Branch
	outcome Summary
	hasTurn bool
	ended   bool // the branch wants no more
}

func (t *tree) next(slot *inorder.Task[task]) (more bool) {
	task := &slot.State
	if task.batch, more = t.inputs.next(int(max(1, batchBytes/max(1, t.fileSize.Load())))); !more {
		return false
	}
	task.outcome, task.hasTurn, task.ended = Summary{}, false, false
	if task.branch == nil {
		task.branch = t.sink.Branch(func() bool { return awaitTurn(slot) })
	}
	if task.walked || len(t.Paths) > 1 {
		t.pipeline.Recruit()
	}
	return true
}

func awaitTurn(slot *inorder.Task[task]) bool {
	slot.State.hasTurn = slot.State.hasTurn || slot.AwaitTurn()
	return slot.State.hasTurn
}

func (t *tree) work(slot *inorder.Task[task]) {
	if t.visitors[slot.Worker] == nil {
		t.visitors[slot.Worker] = newVisitor(t)
	}
	t.visitors[slot.Worker].do(slot)
}

func (t *tree) deliver(slot *inorder.Task[task]) bool {
	task := &slot.State
	t.total.add(&task.outcome)
	task.hasTurn = true
	wanted := task.branch.Deliver() && !task.ended
	t.stopped.Store(!wanted)
	return wanted
}

func (t *tree) summary() Summary {
	s, busy := t.total, 0
	for _, v := range t.visitors {
		if v != nil {
			busy++
		}
		for ; v != nil; v = v.inner {
			s.Add(v.searcher.Stats())
		}
	}
	if t.shared != nil {
		s.Add(t.shared.Stats())
	}
	s.Add(t.unpacked)
	s.Threads = max(s.Threads, busy, 1)
	return s
}
