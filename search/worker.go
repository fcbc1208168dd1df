package search

import (
	"github.com/spoor/spoor/algos"
)

// A worker is the state of one thread.
type worker struct {
	counts   algos.Counts
	scanners [algos.Longest + 1]algos.Scanner // by Need
	reached  int64                            // the text position where its last scan ran to its end, or -1
}

// scan hands the matches in a range of p to yield, and reports whether that
// wanted them all.
func (w *worker) scan(q *Query, need algos.Need, p *piece, from, to int, yield func([]algos.Match) bool) bool {
	scanner, window := w.begin(q, need, p, from, to)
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
func (w *worker) count(q *Query, p *piece) (n int) {
	if q.crosses || q.traits.Backtracks {
		w.scan(q, algos.Every, p, p.From, p.To, func(batch []algos.Match) bool {
			n += len(batch)
			return true
		})
		return n
	}
	return algos.Count(w.begin(q, algos.Every, p, p.From, p.To))
}

func (w *worker) begin(q *Query, need algos.Need, p *piece, from, to int) (algos.Scanner, algos.Window) {
	if w.scanners[need] == nil {
		w.scanners[need] = q.plan.NewScanner(need, &w.counts)
	}
	// A pass may go on from before the range, so it needs the margin there.
	continues := !q.crosses && w.reached == p.Position+int64(from) && (p.Position == 0 || q.reach > 0 && from >= q.reach)
	w.reached = p.Position + int64(to)
	return w.scanners[need], algos.Window{Text: p.Text, From: from, To: to, Continues: continues}
}

// eachMatchingLine finds the lines of p that have a match starting in [from, to).
// It hands them to visit in batches, each as the start of a match and the end
// of its line within the range of p. It returns the position after the last
// such end, or from. The match comes first and its line afterwards, so lines
// that do not match cost nothing.
func (w *worker) eachMatchingLine(q *Query, p *piece, from, to int, visit func([]algos.Match) bool) (next int) {
	if q.crosses {
		return w.eachTouchedLine(q, p, visit)
	}
	// Skipping the rest of a line pays only if that is longer than starting again costs.
	worthSkipping := 4096 + 4*q.reach
	text := p.Text[:p.To]
	for next = from; from < to && !p.stopped; from = next {
		finished := w.scan(q, algos.OnePerLine, p, from, to, func(batch []algos.Match) bool {
			last, n := batch[len(batch)-1].Start, 0
			for i := range batch {
				if start := batch[i].Start; start >= next {
					end := q.lines.End(text, min(start, p.To))
					batch[n].Start, batch[n].End = start, end
					n, next = n+1, end+1
				}
			}
			return (n == 0 || visit(batch[:n])) && next-last < worthSkipping
		})
		if finished {
			break
		}
	}
	return next
}
