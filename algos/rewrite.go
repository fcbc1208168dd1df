package algos

import (
	"bytes"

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

// A rewritingScanner searches a rewritten copy of the text, a block at a time,
// and reports positions in the original.
type rewritingScanner struct {
	rewriter
	inner      Scanner
	reach      int  // in the original; 0 for whole lines
	terminator byte // of those lines

	text    []byte
	offsets offsetmap.Map
}

func (s *rewritingScanner) Scan(w Window, yield func([]Match) bool) bool {
	restore := func(batch []Match) bool {
		for i, m := range batch {
			batch[i].Start = int(s.offsets.Start(int64(m.Start)))
			batch[i].End = batch[i].Start
			if m.End > m.Start {
				batch[i].End = int(s.offsets.End(int64(m.End)))
			}
		}
		return yield(batch)
	}
	// A line needs no cut, and a cut there could depend on bytes yet to come.
	cut := func(at int) int {
		if at == 0 || w.Text[at-1] == s.terminator {
			return at
		}
		return s.boundary(w.Text, at)
	}
	size := max(32<<10, 4*s.reach)
	from, end := cut(w.From), cut(w.To)
	for continues := w.Continues; from < end; continues = true {
		to := s.blockEnd(w.Text[:end], from+min(size, end-from))
		before, after := from, to
		if s.reach > 0 {
			before, after = max(0, from-s.reach), to+min(s.reach, len(w.Text)-to)
		}
		s.offsets.Reset(int64(before))
		block := Window{Continues: continues}
		s.text = s.rewrite(s.text[:0], w.Text[before:from], &s.offsets)
		block.From = len(s.text)
		s.text = s.rewrite(s.text, w.Text[from:to], &s.offsets)
		block.To = len(s.text)
		s.text = s.rewrite(s.text, w.Text[to:after], &s.offsets)
		block.Text = s.text
		if !s.inner.Scan(block, restore) {
			return false
		}
		from = to
	}
	return true
}

// blockEnd returns the first position from at on where a block may end.
func (s *rewritingScanner) blockEnd(text []byte, at int) int {
	if s.reach > 0 {
		return s.boundary(text, at)
	}
	if i := bytes.IndexByte(text[at-1:], s.terminator); i >= 0 {
		return at + i
	}
	return len(text)
}
