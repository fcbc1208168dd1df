package search

import (
	"github.com/spoor/spoor/algos"
)

// A worker is the state of one thread.
type worker struct {
	counts   algos.Counts
	scanners [algos.Longest + 1]algos.Scanner // by Need
	reached  int64                            // the text position where its last scan ran to its end, or -1

	// What a closure would hold. Those are allocated, which for each file of a
	// tree costs a twentieth of the search.
	query            *Query
	piece            *piece
	collector        collector
	next             int // the position after the last line with a match
	yield, yieldLine func([]algos.Match) bool
}

// A collector takes what a worker finds in a piece, and returns false if it has enough.
type collector interface {
	collect(p *piece, batch []algos.Match) bool
}

func newWorker(q *Query) *worker {
	w := &worker{query: q, reached: -1}
	w.yield = func(batch []algos.Match) bool { return w.collector.collect(w.piece, batch) }
	w.yieldLine = w.collectLines
	return w
}

// yieldTo returns a function that hands matches in p to c, until the worker's next task.
func (w *worker) yieldTo(c collector, p *piece) func([]algos.Match) bool {
	w.collector, w.piece = c, p
	return w.yield
}

// scan hands the matches in a range of p to yield, and reports whether that
// wanted them all.
func (w *worker) scan(need algos.Need, p *piece, from, to int, yield func([]algos.Match) bool) bool {
	q := w.query
	scanner, window := w.begin(need, p, from, to)
	if q.traits.Backtracks {
		yield = p.settingAside(yield)
	}
	var finished bool
	if window.From = max(from, p.resume); q.crosses && !p.Last && to == len(p.Text) {
		p.settled, finished = scanner.(algos.PartScanner).ScanPart(window, yield)
	} else {
		finished = scanner.Scan(window, yield)
	}
	if !finished {
		w.reached = -1
	}
	return finished
}

// count returns the number of matches in p.
func (w *worker) count(p *piece) (n int) {
	if q := w.query; q.crosses || q.traits.Backtracks {
		w.scan(algos.Every, p, p.From, p.To, func(batch []algos.Match) bool {
			n += len(batch)
			return true
		})
		return n
	}
	return algos.Count(w.begin(algos.Every, p, p.From, p.To))
}

func (w *worker) begin(need algos.Need, p *piece, from, to int) (algos.Scanner, algos.Window) {
	q := w.query
	if w.scanners[need] == nil {
		w.scanners[need] = q.plan.NewScanner(need, &w.counts)
	}
	// A pass may go on from before the range, so it needs the margin there.
	continues := !q.crosses && w.reached == p.Position+int64(from) && (p.Position == 0 || q.reach > 0 && from >= q.reach)
	w.reached = p.Position + int64(to)
	return w.scanners[need], algos.Window{Text: p.Text, From: from, To: to, Continues: continues}
}

// eachMatchingLine finds the lines of p that have a match starting in [from, to).
// It hands them to c in batches, each as the start of a match and the end
// of its line within the range of p. It returns the position after the last
// such end, or from. The match comes first and its line afterwards, so lines
// that do not match cost nothing.
func (w *worker) eachMatchingLine(p *piece, from, to int, c collector) (next int) {
	if yield := w.yieldTo(c, p); w.query.crosses {
		return w.eachTouchedLine(p, yield)
	}
	for w.next = from; w.next < to && !p.stopped; {
		if w.scan(algos.OnePerLine, p, w.next, to, w.yieldLine) {
			break
		}
	}
	return w.next
}

// collectLines returns false also to have the rest of a long line skipped.
func (w *worker) collectLines(batch []algos.Match) bool {
	q, p, next := w.query, w.piece, w.next
	text, last, n := p.Text[:p.To], batch[len(batch)-1].Start, 0
	for i := range batch {
		if start := batch[i].Start; start >= next {
			end := q.lines.End(text, min(start, p.To))
			batch[n].Start, batch[n].End = start, end
			n, next = n+1, end+1
		}
	}
	w.next = next
	// Skipping pays only if what is left is longer than starting again costs.
	worthSkipping := 4096 + 4*q.reach
	return (n == 0 || w.collector.collect(p, batch[:n])) && next-last < worthSkipping
}
