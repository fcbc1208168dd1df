package search

import (
	"bytes"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search/source"
)

// CountMatches returns the number of matches that Matches would report.
func (s *Searcher) CountMatches(in *source.Input, o MatchOptions) (int64, error) {
	o.Detail, o.Around = Offsets, 0
	// Which match is first makes no difference to whether there is one.
	if o.Range != (Range{}) || o.Limit != 1 && (o.NoOverlap || s.query.disjoint) {
		return s.Matches(in, o, func([]Match) bool { return true })
	}
	c := &s.counter
	*c = matchCounter{query: s.query, limit: o.Limit}
	err := s.run(in, s.query.layout(o), c)
	return atMost(c.total, o.Limit), err
}

// atMost applies a limit, of which zero is none.
func atMost(n, limit int64) int64 {
	if limit > 0 {
		return min(n, limit)
	}
	return n
}

// A matchCounter counts matches without listing them.
type matchCounter struct {
	query        *Query
	limit, total int64
}

func (c *matchCounter) work(w *worker, p *piece) {
	if c.limit == 0 {
		p.tally.matches = algos.Count(w.scanner(c.query, algos.Every, p, p.From, p.To))
		return
	}
	need := algos.Every
	if c.limit == 1 {
		need = algos.OnePerLine
	}
	scanner, window := w.scanner(c.query, need, p, p.From, p.To)
	scanner.Scan(window, func(batch []algos.Match) bool {
		p.tally.matches += len(batch)
		return int64(p.tally.matches) < c.limit
	})
}

func (c *matchCounter) needsText(*piece) bool { return false }

func (c *matchCounter) deliver(p *piece, _ bool) bool {
	c.total += int64(p.tally.matches)
	return c.limit == 0 || c.total < c.limit
}

// CountLines returns the number of lines that Lines would select. It builds no
// line, so a literal search needs no memory for long ones.
func (s *Searcher) CountLines(in *source.Input, o LineOptions) (int64, error) {
	if o.Limit == 1 && !o.Invert {
		return s.CountMatches(in, MatchOptions{Limit: 1, SplitAtNUL: o.SplitAtNUL})
	}
	c := &s.lineCount
	*c = lineCounter{query: s.query, LineOptions: o}
	err := s.run(in, source.Layout{Margin: s.query.margin(0), SplitAtNUL: o.SplitAtNUL}, c)
	if c.inLine && !c.lineMatches && err == nil {
		c.lines++ // the last line has no terminator
	}
	return atMost(c.selected(), o.Limit), err
}

// A lineCounter counts lines. Its windows may begin and end inside one.
type lineCounter struct {
	query *Query
	LineOptions

	matching    int64 // lines known to match, the unfinished one included
	lines       int64 // finished lines, if Invert needs them; and the unfinished one if it matches
	inLine      bool  // the text so far ends inside a line
	lineMatches bool  // and that line matches
}

func (c *lineCounter) selected() int64 {
	if c.Invert {
		return c.lines - c.matching
	}
	return c.matching
}

func (c *lineCounter) work(w *worker, p *piece) {
	q, t, text := c.query, &p.tally, p.Text[:p.To]
	firstEnd := p.To
	if i := bytes.IndexByte(text[p.From:], q.lines.terminator); i >= 0 {
		firstEnd, t.endsLine = p.From+i, true
	}
	next := p.From
	for from, to := range q.blocks(p) {
		next = q.eachMatchingLine(w, p, max(from, next), to, func(hits []found) bool {
			t.matches += len(hits)
			t.firstMatches = t.firstMatches || hits[0].start <= firstEnd || !t.endsLine
			return true
		})
		if c.Invert {
			t.ended += q.lines.count(text[from:to])
		}
	}
	t.endsInLine = text[p.To-1] != q.lines.terminator
	t.lastMatches = t.endsInLine && next > p.To
}

func (c *lineCounter) needsText(*piece) bool { return false }

func (c *lineCounter) deliver(p *piece, _ bool) bool {
	t := &p.tally
	c.matching += int64(t.matches)
	c.lines += int64(t.ended)
	if c.lineMatches {
		c.lines--
		if t.firstMatches {
			c.matching--
		}
	}
	c.inLine = t.endsInLine
	if c.lineMatches = t.lastMatches || c.lineMatches && !t.endsLine; c.lineMatches {
		c.lines++
	}
	return c.Limit == 0 || c.selected() < c.Limit
}
