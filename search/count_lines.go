package search

import (
	"bytes"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search/source"
)

// CountLines returns the number of lines that Lines would select. It builds no
// line, so a literal search needs no memory for long ones.
func (s *Searcher) CountLines(in *source.Input, o LineOptions) (int64, error) {
	if o.Limit > 0 && in.Resumable() || o.StopAtGap { // only a line tells where to leave off
		return s.Lines(in, o, func([]Line) bool { return true })
	}
	if o.Limit == 1 && !o.Invert {
		splits := o.SplitAtNUL && (s.zeros.Buffer > 0 || !s.query.ignoresLines()) // which costs a pass, and the mapping
		return s.CountMatches(in, MatchOptions{Limit: 1, SplitAtNUL: splits})
	}
	c := &s.lineCounter
	*c = lineCounter{query: s.query, LineOptions: o}
	err := s.run(in, source.Layout{Margin: s.query.margin(0), SplitAtNUL: o.SplitAtNUL}, c, o.Limit, o.Invert)
	if c.open == plainLine && err == nil {
		c.others++ // the last line has no terminator
	}
	return atMost(c.selected(), o.Limit), err
}

// An openLine is the line that the text so far ends inside.
type openLine uint8

const (
	noLine    openLine = iota
	plainLine          // no match so far
	matchingLine
)

// A lineCounter counts lines. Its windows may begin and end inside one, so a
// worker counts such a line as if it were whole, and deliver joins the parts.
type lineCounter struct {
	query *Query
	LineOptions

	matching int64 // lines with a match, the open one included
	others   int64 // finished lines without; worked out only for Invert
	open     openLine
}

func (c *lineCounter) selected() int64 {
	if c.Invert {
		return c.others
	}
	return c.matching
}

func (c *lineCounter) work(w *worker, p *piece) {
	q, t, text := c.query, &p.tally, p.Text[:p.To]
	t.firstEnd = p.To
	if i := bytes.IndexByte(text[p.From:], q.lines.Terminator); i >= 0 {
		t.firstEnd, t.endsLine = p.From+i, true
	}
	t.endsInLine = text[p.To-1] != q.lines.Terminator
	if q.everyLine && !q.conditioned {
		t.ended = q.lines.Count(text[p.From:])
		if t.matches, t.firstMatches, t.lastMatches = t.ended, true, t.endsInLine; t.endsInLine {
			t.matches++
		}
		return
	}
	next := p.From
	for from, to := range q.blocks(p) {
		next = w.eachMatchingLine(p, max(from, next), to, c)
		if c.Invert {
			t.ended += q.lines.Count(text[from:to])
		}
	}
	t.lastMatches = t.endsInLine && next > p.To
}

func (c *lineCounter) collect(p *piece, hits []algos.Match) bool {
	t := &p.tally
	t.matches += len(hits)
	t.firstMatches = t.firstMatches || hits[0].Start <= t.firstEnd || !t.endsLine
	return true
}

func (c *lineCounter) needsText(*piece) bool { return false }

func (c *lineCounter) deliver(p *piece, _ bool) bool {
	t := &p.tally
	fresh := t.matches // matching lines that were not known before
	if c.open == matchingLine && t.firstMatches {
		fresh--
	}
	closed := fresh // matching lines that end in this window
	if c.open == matchingLine {
		closed++
	}
	switch {
	case t.lastMatches || c.open == matchingLine && !t.endsLine:
		c.open = matchingLine
		closed--
	case t.endsInLine:
		c.open = plainLine
	default:
		c.open = noLine
	}
	c.matching += int64(fresh)
	c.others += int64(t.ended - closed)
	return c.Limit == 0 || c.selected() < c.Limit
}
