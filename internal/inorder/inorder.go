// Package inorder runs tasks on several goroutines and delivers their results
// in order, in bounded memory. It serves the windows of one file and the files
// of a tree alike.
//
// There is no goroutine for delivery. A worker that finishes early leaves its
// result and takes the next task; the one that finishes the oldest task
// delivers all that is ready. So nobody sleeps while there is work to do.
package inorder

import "sync"

// A Task is one unit of work and its reusable state.
type Task[State any] struct {
	State  State
	Worker int // the number of the worker that fills it in and does it

	pipeline *Pipeline[State]
	sequence int
}

// A Pipeline is one run. Set the exported fields, then call Run once.
type Pipeline[State any] struct {
	Workers int // at most; the caller of Run is the only one until Recruit
	Backlog int // tasks that may be under way or waiting for delivery

	// Spare holds tasks to reuse. After Run, it holds all that the run used.
	Spare []*Task[State]

	// Next fills in the next task, or returns false at the end. Calls do not overlap.
	Next func(*Task[State]) bool
	// Work does a task.
	Work func(*Task[State])
	// Deliver takes the results in order, and returns false to end the run.
	// Calls do not overlap.
	Deliver func(*Task[State]) bool

	issuing   sync.Mutex // held around Next
	exhausted bool

	mu             sync.Mutex
	advanced       sync.Cond
	finished       []*Task[State] // by sequence modulo Backlog
	issued, oldest int
	stopped        bool

	recruit sync.Once
	helpers sync.WaitGroup
}

// Run returns once every task is delivered, or the run was ended.
func (p *Pipeline[State]) Run() {
	p.advanced.L = &p.mu
	p.finished = make([]*Task[State], p.Backlog)
	p.work(0)
	p.helpers.Wait()
}

// Recruit starts the other workers, if they have not been started. It may be
// called before Run returns, from Next or Work.
func (p *Pipeline[State]) Recruit() {
	p.recruit.Do(func() {
		for worker := 1; worker < p.Workers; worker++ {
			p.helpers.Go(func() { p.work(worker) })
		}
	})
}

// AwaitTurn waits until all earlier tasks are delivered. From then on, the
// caller may deliver parts of its result itself. If the run has ended, it
// returns false. It may be called from Next or Work.
func (t *Task[State]) AwaitTurn() bool {
	p := t.pipeline
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.oldest != t.sequence && !p.stopped {
		p.advanced.Wait()
	}
	return !p.stopped
}

func (p *Pipeline[State]) work(worker int) {
	for t := p.issue(worker); t != nil; t = p.issue(worker) {
		p.Work(t)
		p.finish(t)
	}
}

func (p *Pipeline[State]) issue(worker int) *Task[State] {
	p.issuing.Lock()
	defer p.issuing.Unlock()
	if p.exhausted {
		return nil
	}
	t := p.reserve(worker)
	if t != nil && p.Next(t) {
		return t
	}
	p.exhausted = true
	if t != nil {
		p.mu.Lock()
		p.Spare = append(p.Spare, t)
		p.mu.Unlock()
	}
	return nil
}

// reserve waits for room in the backlog. It prefers the task that the worker
// used last, whose memory is still in its cache.
func (p *Pipeline[State]) reserve(worker int) *Task[State] {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.issued-p.oldest == p.Backlog && !p.stopped {
		p.advanced.Wait()
	}
	if p.stopped {
		return nil
	}
	var t *Task[State]
	if last := len(p.Spare) - 1; last >= 0 {
		for i := last; i >= 0; i-- {
			if p.Spare[i].Worker == worker {
				p.Spare[i], p.Spare[last] = p.Spare[last], p.Spare[i]
				break
			}
		}
		t, p.Spare = p.Spare[last], p.Spare[:last]
	} else {
		t = new(Task[State])
	}
	t.Worker, t.pipeline, t.sequence = worker, p, p.issued
	p.issued++
	return t
}

func (p *Pipeline[State]) finish(t *Task[State]) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.finished[t.sequence%p.Backlog] = t
	for {
		// The oldest task leaves its place before the lock is let go, so no
		// other worker gets past this point until it is delivered.
		slot := &p.finished[p.oldest%p.Backlog]
		t, *slot = *slot, nil
		if t == nil {
			return
		}
		if !p.stopped {
			p.mu.Unlock()
			wanted := p.Deliver(t)
			p.mu.Lock()
			p.stopped = !wanted
		}
		p.Spare = append(p.Spare, t)
		p.oldest++
		p.advanced.Broadcast()
	}
}
