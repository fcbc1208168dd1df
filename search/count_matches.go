package search

import (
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
	c := &s.matchCounter
	*c = matchCounter{query: s.query, limit: o.Limit}
	err := s.run(in, s.query.layout(o), c, o.Limit, false)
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
	if c.limit == 0 && !p.watched {
		p.tally.matches = w.count(p)
		return
	}
	need := algos.Every
	if c.limit == 1 {
		need = algos.OnePerLine
	}
	for from, to := range c.query.blocks(p) {
		if !w.scan(need, p, from, to, w.yieldTo(c, p)) {
			return
		}
	}
}

func (c *matchCounter) collect(p *piece, batch []algos.Match) bool {
	p.tally.matches += len(batch)
	return c.limit == 0 || int64(p.tally.matches) < c.limit
}

func (c *matchCounter) needsText(*piece) bool { return false }

func (c *matchCounter) deliver(p *piece, _ bool) bool {
	c.total += int64(p.tally.matches)
	return c.limit == 0 || c.total < c.limit
}
