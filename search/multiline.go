package search

import (
	"bytes"
	"fmt"
	"runtime/debug"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/lines"
)

// longestCrossing is the limit on a match in progress across windows.
const longestCrossing = 1 << 30

// A joiner lets matches cross windows, around any view. Workers search each window
// as if nothing ran into it. That stands, unless a match is still under way at its
// end or at that of the one before. Such a window is joined to what is held, and
// searched again in order, as far as its matches are settled.
type joiner struct {
	view
	searcher *Searcher
	byLines  bool // lines that matches join have to be delivered together

	worker *worker
	held   piece
	tried  int // how much was held when it was last searched
	ended  bool
}

func (j *joiner) work(w *worker, p *piece) {
	if p.settled = -1; j.searcher.query.traits.Behind > 0 && p.Position+int64(p.From) > 0 {
		return
	}
	turn := p.turn
	p.turn = func() bool { return false } // nothing is delivered early, since it may not stand
	j.view.work(w, p)
	if p.Last {
		p.settled = p.To
	}
	if p.turn = turn; p.stopped {
		p.settled, p.stopped = -1, false
	}
}

func (j *joiner) needsText(*piece) bool { return true }

func (j *joiner) deliver(p *piece, _ bool) bool {
	h, behind := &j.held, j.searcher.query.traits.Behind
	if h.From == len(h.Text) && p.settled == p.To && (behind == 0 || p.Last) {
		h.Text, h.From = h.Text[:0], 0
		j.ended = !j.view.deliver(p, true)
		return !j.ended
	}
	h.Append(&p.Window)
	// Searching a long match again only once it has doubled keeps the time linear.
	if size := len(h.Text) - h.From; size > longestCrossing {
		j.searcher.failure, j.ended = fmt.Errorf("a match in progress is over the limit of %d GiB", longestCrossing>>30), true
	} else if p.Last || size < blockSize || size >= 2*j.tried {
		j.search(p.Last)
	}
	return !j.ended
}

// finish searches what is held at the end of the input.
func (j *joiner) finish() {
	defer catchFault(debug.SetPanicOnFault(true), &j.searcher.failure)
	if !j.ended && j.held.From < len(j.held.Text) {
		j.search(true)
	}
	j.searcher.stats.Counts.Add(j.worker.counts)
}

func (j *joiner) search(last bool) {
	h, resume := &j.held, j.held.resume
	next := len(h.Text)
	if h.To, h.Last = len(h.Text), last; !last {
		h.To, next = j.cut()
	}
	if h.From < h.To {
		h.clear(j.view)
		h.resume, h.capacity = resume, j.searcher.capacity(1024)
		j.view.work(j.worker, h)
		j.ended = h.stopped || !j.view.deliver(h, true)
	}
	dropped := max(0, h.To-j.searcher.query.traits.Behind)
	h.From, h.resume, j.tried = h.To-dropped, next-dropped, len(h.Text)-h.To
	h.Drop(dropped)
}

// cut returns the line up to which the held text is settled, and where its search is then to go on.
func (j *joiner) cut() (line, resume int) {
	q, h := j.searcher.query, &j.held
	var chain struct{ from, to int } // the last lines that matches join
	var entered, crossedTo int       // the last line that a match has run into, and how far
	h.To = len(h.Text)
	j.worker.scan(algos.Longest, h, h.From, h.To, func(batch []algos.Match) bool {
		for _, m := range batch {
			if m.Start >= chain.to {
				chain.from = q.lines.Start(h.Text, m.Start)
			}
			if lastByte := max(m.Start, m.End-1); lastByte >= chain.to {
				chain.to = q.lines.Next(h.Text, lastByte)
				if start := q.lines.Start(h.Text, lastByte); start > m.Start {
					entered, crossedTo = start, m.End
				}
			}
		}
		return true
	})
	line = max(h.From, q.lines.Start(h.Text, h.settled))
	switch {
	case j.byLines && chain.to > line:
		line = max(h.From, min(line, chain.from))
	case entered == line && q.regex != nil: // its matches never overlap
		return line, max(line, crossedTo, h.resume)
	}
	return line, max(line, h.resume)
}

// joinedLine marks a line that a match runs into. Any other has the end of its passage.
const joinedLine = -2

// eachTouchedLine is eachMatchingLine where matches cross lines.
func (w *worker) eachTouchedLine(p *piece, visit func([]algos.Match) bool) (next int) {
	q := w.query
	var batch []algos.Match
	from, to := p.From, p.From // the passage so far
	flush := func() bool {
		for mark := to; from < to; mark = joinedLine {
			end := q.lines.End(p.Text, from)
			batch, from = append(batch, algos.Match{Start: from, End: end, Pattern: mark}), end+1
			if len(batch) == sinkBatch || from >= to {
				wanted := visit(batch)
				if batch = batch[:0]; !wanted {
					return false
				}
			}
		}
		return true
	}
	if w.scan(algos.Longest, p, p.From, p.To, func(matches []algos.Match) bool {
		for _, m := range matches {
			if m.Start >= to && (m.Start < len(p.Text) || to < len(p.Text)) {
				if !flush() {
					return false
				}
				from = q.lines.Start(p.Text, m.Start)
			}
			if last := max(m.Start, m.End-1); last >= to {
				to = q.lines.Next(p.Text, last)
			}
		}
		return true
	}) {
		flush()
	}
	return max(from, to)
}

// A crossingPlan is one for literals that hold terminators.
type crossingPlan struct {
	algos.Plan
	ends lines.Ends
	most int // of those in one literal
}

func newCrossingPlan(p algos.Plan, ends lines.Ends, literals [][]byte) algos.Plan {
	c := crossingPlan{Plan: p, ends: ends}
	for _, l := range literals {
		c.most = max(c.most, bytes.Count(l, []byte{ends.Terminator}))
	}
	return c
}

func (c crossingPlan) Describe() algos.Description {
	d := c.Plan.Describe()
	d.Reach = 0
	return d
}

func (c crossingPlan) NewScanner(_ algos.Need, counts *algos.Counts) algos.Scanner {
	return crossingScanner{c.Plan.NewScanner(algos.Every, counts), c}
}

type crossingScanner struct {
	algos.Scanner
	plan crossingPlan
}

// ScanPart leaves the last lines for later.
func (s crossingScanner) ScanPart(w algos.Window, yield func([]algos.Match) bool) (int, bool) {
	for i := 0; i < s.plan.most && w.To > w.From; i++ {
		w.To = max(w.From, s.plan.ends.Start(w.Text, w.To-1))
	}
	return w.To, s.Scan(w, yield)
}
