package walk

import (
	"sync"
	"sync/atomic"
)

const (
	// maxReaders keeps the walk's share of the descriptors small.
	maxReaders = 8
	// Readers stop when maxAhead entries are waiting, about half a megabyte,
	// and start again at half of that. The gap makes hand-offs rare.
	maxAhead = 8192
	// soloDirs are read before any reader starts: a small tree needs none.
	soloDirs = 8
)

type readState uint8

const (
	unread readState = iota
	reading
	ready
)

// readAhead reads directories before Next asks for them, nearest first.
//
// Directories that are known but not yet read form a list in walk order. Once
// read, a directory is replaced there by its subdirectories, which keeps the
// order without ever comparing paths. A reader exits when it has nothing to
// do, so an abandoned walk leaves no goroutine behind.
type readAhead struct {
	tree   *tree
	closed atomic.Bool

	mu       sync.Mutex
	finished sync.Cond // a directory has become ready
	head     directory // sentinel of the circular list
	unread   int       // directories in the list that nobody has claimed
	waiting  int       // weight of the listings that are ready but not taken
	taken    int
	readers  int
	spare    []scratch // left by readers that have exited
}

func (r *readAhead) init(t *tree, root *directory) {
	r.tree = t
	r.finished.L = &r.mu
	r.head.prev, r.head.next = &r.head, &r.head
	r.enqueue(root, &r.head)
}

// take returns the listing of d, reading it now unless a reader got there first.
func (r *readAhead) take(d *directory, s *scratch) listing {
	r.mu.Lock()
	defer r.mu.Unlock()
	for d.state != ready {
		if d.state == unread {
			r.read(d, s)
		} else if other := r.nearestUnread(); other != nil {
			r.read(other, s) // cheaper than going to sleep and being woken
		} else {
			r.finished.Wait()
		}
	}
	r.waiting -= d.listing.weight
	r.taken++
	if r.wantsReader() {
		r.readers++
		go r.runReader()
	}
	return d.listing
}

func (r *readAhead) wantsReader() bool {
	return r.readers < min(r.tree.options.Threads-1, maxReaders) &&
		r.taken >= soloDirs &&
		r.waiting <= maxAhead/2 &&
		r.unread > r.readers+1 // Next is about to read one itself
}

func (r *readAhead) runReader() {
	r.mu.Lock()
	defer r.mu.Unlock()
	var s scratch
	if last := len(r.spare) - 1; last >= 0 {
		s, r.spare = r.spare[last], r.spare[:last]
	}
	for d := r.nearestUnread(); d != nil; d = r.nearestUnread() {
		r.read(d, &s)
	}
	r.spare = append(r.spare, s)
	r.readers--
}

// nearestUnread returns the directory to read ahead, or nil if none should be.
func (r *readAhead) nearestUnread() *directory {
	if r.unread == 0 || r.waiting >= maxAhead || r.closed.Load() {
		return nil
	}
	d := r.head.next
	for d.state != unread {
		d = d.next
	}
	return d
}

// read is called with the lock held, and drops it for the time of the I/O.
func (r *readAhead) read(d *directory, s *scratch) {
	d.state = reading
	r.unread--
	r.mu.Unlock()
	found := r.tree.list(d, s)
	r.mu.Lock()

	for i := range found.steps {
		if sub := found.steps[i].dir; sub != nil {
			r.enqueue(sub, d)
		}
	}
	d.prev.next, d.next.prev = d.next, d.prev
	d.prev, d.next = nil, nil
	d.listing, d.state = found, ready
	r.waiting += found.weight
	r.finished.Signal()
}

func (r *readAhead) enqueue(d, before *directory) {
	d.prev, d.next = before.prev, before
	d.prev.next, d.next.prev = d, d
	r.unread++
}
