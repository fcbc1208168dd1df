package walk

import "sync/atomic"

// maxBatch is small enough that a large directory is shared among workers.
const maxBatch = 32

// A Batch is a run of consecutive files of one directory, or an error.
type Batch struct {
	// Dir is empty or ends in a separator. Dir+name is a file's path.
	Dir string
	// Names holds at most 32 names. The walk never touches it again.
	Names []string
	// Special says that the single name is no regular file, but a FIFO, a
	// device or a socket. It is set only under Options.Follow.
	Special bool
	// Err is a *fs.PathError, such as an unreadable folder, a dangling link
	// or ErrLoop. Names is then empty. The walk goes on.
	Err error
}

// Skipped counts the entries that were left out. A folder counts once,
// whatever it holds. What globs and filters reject is not counted, nor is .git.
type Skipped struct {
	Hidden  int
	Ignored int
}

// A Walk is one pass over a tree.
type Walk struct {
	ahead   readAhead
	scratch scratch
	// stack holds the steps that remain in each directory from the root down.
	stack [][]step

	hidden, ignored atomic.Int64
}

// Walk begins a pass over root, which is entered even if it is hidden, ignored
// or a link. The root "" is the current directory, with no "./" in its paths.
// Nothing is read before the first call of Next.
func (w *Walker) Walk(root string) *Walk {
	t := &tree{Walker: w, root: root, rootPrefix: rootPrefix(root)}
	top := &directory{prefix: t.rootPrefix}
	walk := &Walk{stack: [][]step{{{dir: top}}}}
	walk.ahead.init(t, top)
	return walk
}

// Next returns the next batch, or false once the walk is finished or closed.
// Calls may come from several goroutines but must not overlap.
func (w *Walk) Next() (Batch, bool) {
	for len(w.stack) > 0 && !w.ahead.closed.Load() {
		steps := &w.stack[len(w.stack)-1]
		if len(*steps) == 0 {
			w.stack = w.stack[:len(w.stack)-1]
			continue
		}
		next := (*steps)[0]
		(*steps)[0] = step{} // lets a finished subtree be collected
		*steps = (*steps)[1:]
		if next.dir == nil {
			return next.batch, true
		}
		found := w.ahead.take(next.dir, &w.scratch)
		w.hidden.Add(int64(found.skipped.Hidden))
		w.ignored.Add(int64(found.skipped.Ignored))
		w.stack = append(w.stack, found.steps)
	}
	return Batch{}, false
}

// Close ends the walk and stops reading ahead. It may be called at any time,
// from any goroutine, and more than once.
func (w *Walk) Close() {
	w.ahead.closed.Store(true)
}

// Skipped returns the counts for the directories that Next has entered so far.
func (w *Walk) Skipped() Skipped {
	return Skipped{Hidden: int(w.hidden.Load()), Ignored: int(w.ignored.Load())}
}
