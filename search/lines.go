package search

import (
	"math"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search/source"
)

// LineOptions say which lines are reported, and how.
type LineOptions struct {
	Invert        bool  // select the lines that do not match
	Limit         int64 // stop after so many selected lines; zero is no limit
	Before, After int   // lines of context around each selected one

	Everything bool // every line that is not selected is context
	PastLimit  bool // context past the Limit is Selected if it matches, though it does not count
	StopAtGap  bool // stop at the first line that is not selected, after one that is

	Numbers    bool // work out each Line's Number
	Offsets    bool // work out offsets
	SplitAtNUL bool // zero bytes end lines too, as grep has it in binary data
}

// A Line is a selected line, or one of its context.
type Line struct {
	Text     []byte // without its terminator
	Number   int64  // from 1
	Offset   int64  // in the input as stored
	Selected bool
	Apart    bool // it does not follow the line reported before it, or is the first

	// Joined says that a match runs into it from the line before, whose Passage it is part of.
	Joined bool

	window     []byte                 // that it lies in, or nil
	passage    struct{ from, to int } // in the window; empty unless matches cross lines
	terminated bool                   // the terminator lies just past Text
	locator    *source.Locator
	index      int // of Text, for the locator
}

// OffsetOf returns where Text[i] is stored.
func (l *Line) OffsetOf(i int) int64 {
	return l.locator.Offset(l.index + i)
}

// Passage returns the line with its terminator, if it has one, and those that are Joined to it.
func (l *Line) Passage() []byte {
	if l.passage.to > l.index && l.window != nil {
		return l.window[l.index:l.passage.to]
	}
	return l.Whole()
}

// Whole returns the line with its terminator, if it has one.
func (l *Line) Whole() []byte {
	if l.terminated {
		return l.Text[:len(l.Text)+1]
	}
	return l.Text
}

// A LineSink takes the lines of an input in order, in batches that are valid only
// during the call. It returns false to end the search.
type LineSink func([]Line) bool

// Lines reports the selected lines of an open input with their context, and
// returns how many were selected.
func (s *Searcher) Lines(in *source.Input, o LineOptions, sink LineSink) (int64, error) {
	if o.Everything {
		o.Before, o.After = 0, math.MaxInt
	}
	v := &s.lines
	*v = lineView{query: s.query, LineOptions: o, sink: sink, number: 1, apart: true, cursor: -1, batch: v.batch[:0]}
	if o.Everything {
		v.afterLeft = o.After
	}
	err := s.run(in, source.Layout{SplitAtNUL: o.SplitAtNUL, Offsets: o.Offsets || o.Limit > 0}, v, o.Limit, o.Invert)
	if v.reachedLimit() && !o.StopAtGap {
		in.Leave(v.resume)
	}
	return v.selected, err
}

// A lineView lists lines. Workers find the lines that match; which lines that
// selects, and their context, is worked out in order.
type lineView struct {
	query *Query
	LineOptions
	sink  LineSink
	batch []Line
	ended bool // the sink wants no more

	linesBefore int64 // in earlier windows
	cursor      int   // the start of the first line not yet dealt with; -1 between windows
	number      int64 // of that line
	unshown     int   // from here to the cursor, lines could still become context
	history     history
	passage     struct{ from, to int }
	afterLeft   int  // lines of context still owed
	apart       bool // lines were passed over since the last one reported

	selected int64
	resume   int64 // the offset after the line that reached the limit
}

func (v *lineView) work(w *worker, p *piece) {
	q, lines, next := v.query, &p.lines, p.From
	*lines = numberer{at: p.From}
	for from, to := range q.blocks(p) {
		next = w.eachMatchingLine(p, max(from, next), to, v)
		if v.Numbers && (to < p.To || !p.Last) {
			lines.ended += q.lines.Count(p.Text[lines.at:to])
			lines.at = to
		}
	}
	p.tally.ended = lines.ended
}

func (v *lineView) collect(p *piece, hits []algos.Match) bool {
	q, lines, added := v.query, &p.lines, extend(&p.found, len(hits))
	for i := range hits {
		f := &added[i]
		f.start, f.end, f.pattern, f.ended = q.lines.Start(p.Text, hits[i].Start), hits[i].End, hits[i].Pattern, 0
		if v.Numbers {
			lines.ended += q.lines.Count(p.Text[min(lines.at, f.start):f.start])
			lines.at, f.ended = max(lines.at, f.start), lines.ended
		}
	}
	return p.makeRoom()
}

func (v *lineView) needsText(p *piece) bool {
	return len(p.found) > 0 || v.Invert || v.Before > 0 || v.After > 0
}

func (v *lineView) deliver(p *piece, final bool) bool {
	if v.cursor < 0 {
		v.cursor, v.unshown, v.number = p.From, p.From, v.linesBefore+1
	}
	for i := range p.found {
		f := &p.found[i]
		v.pass(p, f.start, v.Invert)
		if v.finished() {
			break
		}
		v.number = v.linesBefore + int64(f.ended) + 1
		if v.query.crosses && f.pattern != joinedLine {
			v.passage.from, v.passage.to = f.start, f.pattern
		}
		if v.Invert || v.reachedLimit() {
			v.pass(p, f.end+1, !v.Invert)
			v.number = v.linesBefore + int64(f.ended) + 2
		} else {
			v.choose(p, f.end)
		}
	}
	if final {
		v.pass(p, p.To, v.Invert)
		if v.Before > 0 && !p.Last {
			v.history.keep(v, p)
		}
		v.linesBefore, v.cursor, v.passage.to = v.linesBefore+int64(p.tally.ended), -1, 0
	}
	v.flush()
	return !v.finished()
}

func (v *lineView) reachedLimit() bool {
	return v.Limit > 0 && v.selected >= v.Limit
}

func (v *lineView) finished() bool {
	return v.ended || v.reachedLimit() && v.afterLeft == 0
}

// pass moves the cursor to a line's start, over lines that are all selected or
// all not.
func (v *lineView) pass(p *piece, to int, selected bool) {
	for v.cursor < to && !v.ended {
		switch {
		case selected && !v.reachedLimit():
			v.choose(p, v.query.lines.End(p.Text, v.cursor))
		case v.StopAtGap && v.selected > 0 && !v.reachedLimit():
			v.Limit, v.afterLeft = v.selected, min(v.afterLeft, 1)
		case v.afterLeft > 0:
			v.afterLeft--
			v.report(p, v.query.lines.End(p.Text, v.cursor), selected && v.PastLimit)
		default:
			v.cursor, v.apart = to, v.apart || v.Before == 0
		}
	}
}

// choose selects the line from the cursor to end, after the context it is due.
func (v *lineView) choose(p *piece, end int) {
	if v.Before > 0 {
		line := v.cursor
		start, n := v.linesBack(p, line)
		v.apart = v.apart || start > v.unshown
		v.number -= int64(n)
		v.history.report(v, v.Before-n)
		for v.cursor = start; v.cursor < line; {
			v.report(p, v.query.lines.End(p.Text, v.cursor), false)
		}
	}
	v.report(p, end, true)
	v.selected, v.afterLeft = v.selected+1, v.After
	if v.reachedLimit() {
		v.resume = p.End(min(end+1, p.To))
	}
}

// linesBack returns the start and the number of the unshown lines of p that
// would be the context of a line that starts at the given position.
func (v *lineView) linesBack(p *piece, start int) (_, n int) {
	for ; n < v.Before && start > v.unshown; n++ {
		start = v.query.lines.Start(p.Text, start-1)
	}
	return start, n
}

// report hands on the line from the cursor to end.
func (v *lineView) report(p *piece, end int, selected bool) {
	l := v.add(p.Text[v.cursor:end], end < p.To, &p.Locator, v.cursor, selected)
	if l.window = p.Text; v.passage.from <= v.cursor && v.cursor < v.passage.to {
		l.passage, l.Joined = v.passage, v.cursor > v.passage.from
	}
	v.cursor, v.unshown = end+1, end+1
}

func (v *lineView) add(text []byte, terminated bool, locator *source.Locator, index int, selected bool) *Line {
	if len(v.batch) == sinkBatch {
		v.flush()
	}
	l := &extend(&v.batch, 1)[0]
	*l = Line{}
	l.Text, l.terminated, l.locator, l.index = text, terminated, locator, index
	l.Selected, l.Apart = selected, v.apart
	if v.Numbers {
		l.Number = v.number
	}
	if v.Offsets {
		l.Offset = locator.Offset(index)
	}
	v.number, v.apart = v.number+1, false
	return l
}

func (v *lineView) flush() {
	v.ended = v.ended || len(v.batch) > 0 && !v.sink(v.batch)
	v.batch = v.batch[:0]
}
