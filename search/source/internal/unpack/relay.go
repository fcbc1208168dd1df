package unpack

import (
	"errors"
	"io"
	"iter"
	"sync"
)

// An output takes what a decompressor writes.
type output interface {
	io.Writer

	// spawn has a job write the next part of the text, maybe while the caller goes
	// on. memory is about how much that takes.
	spawn(memory int, job func(io.Writer) error) error
}

// A conduit runs a decompressor, and hands on its text.
type conduit interface {
	// next returns more text, which stays valid until the next call, or an error.
	next() ([]byte, error)
	// stop ends the decompressor, and waits for that.
	stop()
}

var errUnwanted = errors.New("the text is not wanted")

// inTurns is a conduit with no thread of its own: the decompressor runs only
// while its reader waits.
type inTurns struct {
	pull   func() ([]byte, bool)
	cancel func()
	yield  func([]byte) bool
	err    error
}

func newInTurns(decompress func(output) error) *inTurns {
	t := new(inTurns)
	t.pull, t.cancel = iter.Pull(func(yield func([]byte) bool) {
		t.yield = yield
		t.err = decompress(t)
	})
	return t
}

func (t *inTurns) Write(p []byte) (int, error) {
	if len(p) > 0 && !t.yield(p) {
		t.yield = func([]byte) bool { return false }
		return 0, errUnwanted
	}
	return len(p), nil
}

func (t *inTurns) spawn(_ int, job func(io.Writer) error) error { return job(t) }

func (t *inTurns) next() ([]byte, error) {
	if text, ok := t.pull(); ok {
		return text, nil
	}
	return nil, t.err
}

func (t *inTurns) stop() { t.cancel() }

// What a relay may hold, in bytes. docs/limits.md states the last two.
const (
	chunkSize   = 256 << 10
	leadAhead   = 4 * chunkSize // of the part that is being read
	othersAhead = 32 << 20
	jobsMemory  = 128 << 20
)

// A relay is a conduit whose decompressor runs beside its reader, and whose jobs
// run beside each other. Each writes a part, and those are read in order.
type relay struct {
	threads int
	own     *part // the one that the decompressor itself is writing
	busy    sync.WaitGroup

	mu           sync.Mutex
	changed      sync.Cond
	parts        []*part
	held         int
	jobs, memory int
	lent         []byte // to the reader
	spare        [][]byte
	stopped      bool
}

type part struct {
	*relay
	chunks [][]byte
	size   int
	done   bool
	err    error
}

func newRelay(threads int, decompress func(output) error) *relay {
	r := &relay{threads: threads}
	r.changed.L = &r.mu
	r.own = r.addPart()
	r.busy.Go(func() {
		err := decompress(r)
		r.own.finish(err, 0, 0)
	})
	return r
}

func (r *relay) addPart() *part {
	p := &part{relay: r}
	r.parts = append(r.parts, p)
	return p
}

func (r *relay) Write(text []byte) (int, error) { return r.own.Write(text) }

func (r *relay) spawn(memory int, job func(io.Writer) error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	for !r.stopped && (r.jobs >= r.threads || r.jobs > 0 && r.memory+memory > jobsMemory || len(r.parts) > 1024) {
		r.changed.Wait()
	}
	if r.stopped {
		return errUnwanted
	}
	r.jobs, r.memory, r.own.done = r.jobs+1, r.memory+memory, true
	p := r.addPart()
	r.own = r.addPart()
	r.changed.Broadcast()
	r.busy.Go(func() { p.finish(guarded(func() error { return job(p) }), 1, memory) })
	return nil
}

func (p *part) Write(text []byte) (int, error) {
	for rest := text; len(rest) > 0; {
		chunk, ok := p.reserve(min(len(rest), chunkSize))
		if !ok {
			return 0, errUnwanted
		}
		rest = rest[copy(chunk, rest):]
		p.mu.Lock()
		p.chunks = append(p.chunks, chunk)
		p.changed.Broadcast()
		p.mu.Unlock()
	}
	return len(text), nil
}

// reserve waits until the part may hold another chunk.
func (p *part) reserve(size int) (chunk []byte, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for !p.stopped && (p == p.parts[0] && p.size >= leadAhead || p != p.parts[0] && p.held >= othersAhead) {
		p.changed.Wait()
	}
	switch last := len(p.spare) - 1; {
	case size < chunkSize/8:
		chunk = make([]byte, size)
	case last >= 0:
		chunk, p.spare = p.spare[last][:size], p.spare[:last]
	default:
		chunk = make([]byte, size, chunkSize)
	}
	p.size, p.held = p.size+cap(chunk), p.held+cap(chunk)
	return chunk, !p.stopped
}

func (p *part) finish(err error, jobs, memory int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.err, p.jobs, p.memory = true, err, p.jobs-jobs, p.memory-memory
	p.changed.Broadcast()
}

func (r *relay) next() ([]byte, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if cap(r.lent) == chunkSize {
		r.spare = append(r.spare, r.lent)
	}
	for r.lent = nil; ; {
		switch p := r.parts[0]; {
		case len(p.chunks) > 0:
			r.lent, p.chunks[0], p.chunks = p.chunks[0], nil, p.chunks[1:]
			p.size, r.held = p.size-cap(r.lent), r.held-cap(r.lent)
			r.changed.Broadcast()
			return r.lent, nil
		case !p.done:
			r.changed.Wait()
		case p.err != nil:
			return nil, p.err
		default:
			r.parts = r.parts[1:]
			r.changed.Broadcast()
		}
	}
}

func (r *relay) stop() {
	r.mu.Lock()
	r.stopped = true
	r.changed.Broadcast()
	r.mu.Unlock()
	r.busy.Wait()
}
