package regex

import (
	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/lines"
)

// A reportMode says which matches a scanner yields.
type reportMode uint8

const (
	anyPerLine reportMode = iota // a position in each line that matches
	rows                         // those that are not empty, or else the first of a line
	allMatches                   // one at a time, but for an empty one at the end of another
)

// A reporter gathers matches into batches.
type reporter struct {
	mode reportMode
	ends lines.Ends

	subject []byte
	yield   func([]algos.Match) bool
	stopped bool
	batch   []algos.Match

	lastEnd int // of the last match, or -1
	spoken  int // the end of the last line that is known to have a row

	// An empty match is held back until its line is seen to have no other.
	empty    algos.Match
	hasEmpty bool
	lastFull int // a position in the last match that was not empty, or -1
}

func (r *reporter) begin(text []byte, yield func([]algos.Match) bool) {
	r.subject, r.yield, r.stopped, r.batch = text, yield, false, r.batch[:0]
	r.lastEnd, r.spoken, r.hasEmpty, r.lastFull = -1, -1, false, -1
}

func (r *reporter) report(m algos.Match) {
	touches := m.End == r.lastEnd
	r.lastEnd = m.End
	switch {
	case r.mode == allMatches:
		if !touches || m.Pattern == algos.Undecided {
			r.add(m)
			r.flush()
		}
	case r.mode == anyPerLine:
		r.add(m)
	case m.Start < m.End || m.Pattern == algos.Undecided:
		r.releaseEmpty(m.Start)
		r.lastFull = max(m.Start, m.End-1)
		r.add(m)
	case m.Start > r.spoken:
		r.releaseEmpty(m.Start)
		if r.lastFull > r.spoken {
			r.spoken = r.ends.End(r.subject, r.lastFull)
		}
		if m.Start > r.spoken {
			r.empty, r.hasEmpty, r.spoken = m, true, r.ends.End(r.subject, m.Start)
		}
	}
}

// releaseEmpty lets go of the empty match, given where the next one starts.
func (r *reporter) releaseEmpty(next int) {
	if r.hasEmpty && next > r.spoken {
		r.add(r.empty)
	}
	r.hasEmpty = false
}

func (r *reporter) add(m algos.Match) {
	if r.batch = append(r.batch, m); len(r.batch) == 512 {
		r.flush()
	}
}

func (r *reporter) flush() {
	r.stopped = r.stopped || len(r.batch) > 0 && !r.yield(r.batch)
	r.batch = r.batch[:0]
}

// finish yields what is left, and reports whether all was wanted.
func (r *reporter) finish() bool {
	r.releaseEmpty(len(r.subject) + 1)
	r.flush()
	return !r.stopped
}
