package algos

import (
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/lines"
	"github.com/spoor/spoor/internal/offsetmap"
)

// A rewriter brings text into the form that the patterns were prepared in.
type rewriter interface {
	// rewrite appends the new form of src to dst, and records how in offsets.
	rewrite(dst, src []byte, offsets *offsetmap.Map) []byte

	// boundary returns the first position from at on where text can be cut
	// without changing how either side is rewritten.
	boundary(text []byte, at int) int
}

// A rewritingPlan runs another on a rewritten text.
type rewritingPlan struct {
	inner      Plan
	rewriter   rewriter
	terminator byte
	widen      func(reach int) int // to what that may be in the original
}

func (p rewritingPlan) Describe() Description {
	d := p.inner.Describe()
	if d.Reach > 0 {
		d.Reach = p.widen(d.Reach)
	}
	return d
}

func (p rewritingPlan) NewScanner(need Need, counts *Counts) Scanner {
	return &rewritingScanner{rewriter: p.rewriter, inner: p.inner.NewScanner(need, counts), reach: p.Describe().Reach, terminator: p.terminator}
}

// A rewritingScanner searches a rewritten copy of the text, a block at a time,
// and reports positions in the original.
type rewritingScanner struct {
	rewriter
	inner      Scanner
	reach      int  // in the original; 0 for whole lines
	terminator byte // of those lines

	text    []byte
	offsets offsetmap.Map

	// The offsets of a very long line would outweigh it. They are worked out again
	// for each stage that has a match in it; matches then come strictly in order.
	stages []stage // empty unless that is so
	mapped int     // the stage that offsets is for
	again  []byte
}

// A stage is where a part of a line starts, in the original and in the copy.
type stage struct {
	original, copy int
}

const rewriteSize = 32 << 10

func (s *rewritingScanner) Scan(w Window, yield func([]Match) bool) bool {
	restore := func(batch []Match) bool { return yield(s.restore(batch, w.Text)) }
	// A line needs no cut, and a cut there could depend on bytes yet to come.
	cut := func(at int) int {
		if at == 0 || w.Text[at-1] == s.terminator {
			return at
		}
		return s.boundary(w.Text, at)
	}
	size := max(rewriteSize, 4*s.reach)
	from, end := cut(w.From), cut(w.To)
	for continues := w.Continues; from < end; continues = true {
		to := s.blockEnd(w.Text[:end], from+min(size, end-from))
		var block Window
		if s.reach == 0 && to-from > 4*rewriteSize {
			block = s.rewriteInStages(w.Text, from, to)
		} else {
			block = s.rewriteBlock(w.Text, from, to)
		}
		block.Continues = continues
		if !s.inner.Scan(block, restore) {
			return false
		}
		from = to
	}
	return true
}

// rewriteBlock returns the window for text[from:to], with its margins.
func (s *rewritingScanner) rewriteBlock(text []byte, from, to int) (block Window) {
	before, after := max(0, from-s.reach), to+min(s.reach, len(text)-to)
	s.offsets.Reset(int64(before))
	s.text = s.rewrite(s.text[:0], text[before:from], &s.offsets)
	block.From = len(s.text)
	s.text = s.rewrite(s.text, text[from:to], &s.offsets)
	block.To = len(s.text)
	s.text = s.rewrite(s.text, text[to:after], &s.offsets)
	block.Text, s.stages = s.text, s.stages[:0]
	return block
}

// rewriteInStages returns the window for the whole lines text[from:to].
func (s *rewritingScanner) rewriteInStages(text []byte, from, to int) Window {
	s.text, s.stages, s.mapped = slices.Grow(s.text[:0], to-from), s.stages[:0], -1
	for from < to {
		next := s.boundary(text[:to], min(from+rewriteSize, to))
		s.stages = append(s.stages, stage{from, len(s.text)})
		s.text, from = s.rewrite(s.text, text[from:next], nil), next
	}
	s.stages = append(s.stages, stage{to, len(s.text)})
	return Window{Text: s.text, To: len(s.text)}
}

// prepareOffsets makes s.offsets cover a position in the copy, and returns the
// position as it counts there.
func (s *rewritingScanner) prepareOffsets(original []byte, at int) int64 {
	if len(s.stages) == 0 {
		return int64(at)
	}
	i := sort.Search(len(s.stages)-1, func(i int) bool { return s.stages[i].copy > at }) - 1
	if i != s.mapped {
		s.offsets.Reset(int64(s.stages[i].original))
		s.again, s.mapped = s.rewrite(s.again[:0], original[s.stages[i].original:s.stages[i+1].original], &s.offsets), i
	}
	return int64(at - s.stages[i].copy)
}

// restore moves matches from the rewritten text to the original.
func (s *rewritingScanner) restore(batch []Match, original []byte) []Match {
	for i, m := range batch {
		start := int(s.offsets.Start(s.prepareOffsets(original, m.Start)))
		end := start
		if m.End > m.Start {
			end = int(s.offsets.End(s.prepareOffsets(original, m.End-1) + 1))
			// Part of a letter that was composed anew has no bytes of its own.
			if utf8.RuneStart(s.text[m.Start]) && (m.End == len(s.text) || utf8.RuneStart(s.text[m.End])) {
				start, _ = chars.Around(original, start)
				_, end = chars.Around(original, end)
			}
		}
		batch[i].Start, batch[i].End = start, end
	}
	return tidy(batch)
}

// blockEnd returns the first position from at on where a block may end.
func (s *rewritingScanner) blockEnd(text []byte, at int) int {
	if s.reach > 0 {
		return s.boundary(text, at)
	}
	return lines.Ends{Terminator: s.terminator}.Next(text, at-1)
}
