package search

import (
	"cmp"
	"runtime"
	"sync/atomic"

	"github.com/spoor/spoor/internal/inorder"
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
	r.Walk.Threads = r.Threads
	inputs, err := newInputs(&r)
	if err != nil {
		return Summary{}, err
	}
	t := &tree{Request: &r, query: q, sink: sink, inputs: inputs, ownOutput: newOwnOutput(r.Output), visitors: make([]*visitor, r.Threads)}
	t.fileSize.Store(batchBytes)
	t.pipeline = inorder.Pipeline[task]{Workers: r.Threads, Backlog: backlog, Next: t.next, Work: t.work, Deliver: t.deliver}
	t.pipeline.Run()
	inputs.close()
	return t.summary(), nil
}

// A tree is one search of many inputs.
type tree struct {
	*Request
	query     *Query
	sink      Sink
	inputs    *inputs
	ownOutput ownOutput

	pipeline inorder.Pipeline[task]
	visitors []*visitor
	shared   *Searcher    // has all threads, for the task whose turn it is
	fileSize atomic.Int64 // of late, on average
	stopped  atomic.Bool

	total Summary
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
			s.Add(v.searcher.Stats())
			busy++
		}
	}
	if t.shared != nil {
		s.Add(t.shared.Stats())
	}
	s.Threads = max(s.Threads, busy, 1)
	s.Hidden, s.Ignored = int64(t.inputs.skipped.Hidden), int64(t.inputs.skipped.Ignored)
	return s
}
