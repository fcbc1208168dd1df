package search

import (
	"errors"
	"fmt"
	"math"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/search/source"
)

// MaxAround is the limit on MatchOptions.Around.
const MaxAround = 1 << 20

// A Detail says how much a search works out about each match. Less is faster.
type Detail uint8

// The levels of detail.
const (
	Offsets Detail = iota // no line or column, and no text around the match
	Bytes                 // the bytes around it, heedless of lines
	Located               // its line and column, and the text around it on that line
)

// A Range is the stored offsets from Start up to End. An End of zero is no end.
type Range struct {
	Start, End int64
}

// MatchOptions say which matches are reported, and how.
type MatchOptions struct {
	Detail Detail
	Around int // bytes of text on each side of a match

	NoOverlap  bool  // leftmost, then longest, then onward from its end
	Range      Range // where matches have to start
	Limit      int64 // stop after so many matches; zero is no limit
	SplitAtNUL bool  // zero bytes end lines too, as grep has it in binary data
}

// A Match is one occurrence.
type Match struct {
	Offset, Length int64 // in the input as stored
	Line, Column   int64 // from 1; a column counts bytes of UTF-8
	Pattern        int   // an index into the Query's Patterns

	Distance int  // from that pattern, under a Metric
	Reverse  bool // it is its reverse complement that matches

	// Text[Start:End] is the match. A cut says that its line goes on past Text.
	Text                []byte
	Start, End          int
	CutBefore, CutAfter bool

	// In FASTA input, the record's name and the position in its sequence, from 1.
	Record   string
	Position int64
}

// A MatchSink takes the matches of an input in order, in batches that are valid
// only during the call. It returns false to end the search.
type MatchSink func([]Match) bool

// Matches reports the matches in an open input, and returns their number.
func (s *Searcher) Matches(in *source.Input, o MatchOptions, sink MatchSink) (int64, error) {
	if err := s.query.check(in, o); err != nil {
		return 0, err
	}
	if o.Detail == Offsets {
		o.Around = 0
	}
	layout := s.query.layout(o)
	layout.Offsets = true
	if o.Detail == Located {
		layout.From = 0 // the lines before the range have to be counted
	}
	v := &s.matches
	*v = matchView{query: s.query, MatchOptions: o, sink: sink, batch: v.batch[:0]}
	v.NoOverlap = o.NoOverlap || s.query.disjoint
	err := s.run(in, layout, v, o.Limit, false)
	return v.delivered, err
}

// check returns an error for options that this query and input cannot honour.
func (q *Query) check(in *source.Input, o MatchOptions) error {
	if o.Around < 0 || o.Around > MaxAround {
		return fmt.Errorf("the text around a match has to be 0 to %d bytes", MaxAround)
	}
	if o.Range == (Range{}) {
		return nil
	}
	err := in.Splittable()
	if o.NoOverlap || q.options.Syntax.isRegex() {
		err = errors.New("where matches may not overlap, each depends on those before")
	}
	if q.crosses || q.conditioned {
		err = errors.New("these matches depend on whole lines")
	}
	if err != nil {
		return fmt.Errorf("a range cannot be searched alone: %w", err)
	}
	return nil
}

func (q *Query) layout(o MatchOptions) source.Layout {
	// A window cut inside a character leaves the rest of it to the one before.
	from := max(0, o.Range.Start-int64(q.reach))
	return source.Layout{Margin: q.margin(o.Around), SplitAtNUL: o.SplitAtNUL, From: from, To: o.Range.End}
}

// A matchView lists matches.
type matchView struct {
	query *Query
	MatchOptions
	sink MatchSink

	base      lineBase
	free      int64 // the text position from which a match overlaps no earlier one
	delivered int64
	batch     []Match
}

func (v *matchView) work(w *worker, p *piece) {
	q, lines, need := v.query, &p.lines, algos.Every
	*lines = numberer{at: p.From}
	if v.NoOverlap {
		need = algos.Longest
	}
	for from, to := range q.blocks(p) {
		inRange := v.Range.Start == 0 || p.End(min(to+q.reach, len(p.Text))) > v.Range.Start
		if inRange && !w.scan(need, p, from, to, w.yieldTo(v, p)) {
			return
		}
		// Lines after the input's last match need no number.
		if v.Detail == Located && (to < p.To || !p.Last) {
			lines.advance(q.lines, p.Text, to)
		}
	}
	p.tally.lineCount = lines.lineCount
}

func (v *matchView) collect(p *piece, batch []algos.Match) bool {
	added := extend(&p.found, len(batch))
	for i := range batch {
		m, f := &batch[i], &added[i]
		if v.Detail == Located {
			p.lines.advance(v.query.lines, p.Text, m.Start)
		}
		f.start, f.end, f.pattern, f.lineCount = m.Start, m.End, m.Pattern, p.lines.lineCount
	}
	return p.makeRoom()
}

func (v *matchView) needsText(p *piece) bool { return len(p.found) > 0 }

func (v *matchView) deliver(p *piece, final bool) bool {
	end := v.Range.End
	if end == 0 {
		end = math.MaxInt64
	}
	for i := range p.found {
		f := &p.found[i]
		if v.NoOverlap {
			if p.Position+int64(f.start) < v.free || i+1 < len(p.found) && p.found[i+1].start == f.start {
				continue
			}
			v.free = p.Position + int64(f.end)
		}
		offset := p.Offset(f.start)
		if offset < v.Range.Start {
			continue
		}
		if offset >= end {
			v.flush()
			return false
		}
		v.add(p, f, offset)
		v.delivered++
		if v.delivered == v.Limit {
			v.flush()
			return false
		}
		if len(v.batch) == sinkBatch && !v.flush() {
			return false
		}
	}
	if final {
		v.base = v.base.add(p, p.tally.lineCount)
	}
	return v.flush() && (!final || v.Range.End == 0 || p.End(p.To) < end)
}

// sinkBatch keeps a batch of results within the first-level cache.
const sinkBatch = 128

func (v *matchView) flush() bool {
	batch := v.batch
	v.batch = batch[:0]
	return len(batch) == 0 || v.sink(batch)
}

func (v *matchView) add(p *piece, f *found, offset int64) {
	m := &extend(&v.batch, 1)[0]
	*m = Match{}
	m.Offset = offset
	v.query.identify(m, f.pattern)
	if f.end > f.start {
		m.Length = p.End(f.end) - offset
	}
	lo, hi := max(0, f.start-v.Around), f.end+min(v.Around, len(p.Text)-f.end)
	if v.Detail == Located {
		line := v.base.add(p, f.lineCount)
		m.Line, m.Column = line.ended+1, p.Position+int64(f.start)-line.lineStart+1
		if v.query.options.Syntax != Hex {
			lo, hi = v.keepToLine(m, p.Text, f, lo, hi)
		}
	}
	m.Text, m.Start, m.End = p.Text[lo:hi], f.start-lo, f.end-lo
	if p.FASTA() {
		site := p.Site(f.start)
		m.Record, m.Position, m.Line, m.Column = site.Record, site.Position, site.Line, site.Column
	}
}

// keepToLine narrows text[lo:hi] to whole characters of the match's line, and
// notes in m where that cuts the line.
func (v *matchView) keepToLine(m *Match, text []byte, f *found, lo, hi int) (int, int) {
	m.CutBefore = m.Column-1 > int64(v.Around)
	if m.CutBefore {
		_, end := chars.Around(text, lo)
		lo = min(end, f.start)
	} else {
		lo = f.start - int(m.Column-1)
	}
	ends := v.query.lines
	if f.end > f.start && text[f.end-1] == ends.Terminator { // it ends with its line
		return lo, f.end
	}
	end := ends.End(text[:min(hi+2, len(text))], f.end)
	if end > f.end && ends.EndsAt(text, end-1) {
		end-- // the CR of a CRLF
	}
	m.CutAfter = end > hi
	if !m.CutAfter {
		return lo, end
	}
	start, _ := chars.Around(text, hi)
	return lo, max(start, f.end)
}
