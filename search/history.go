package search

import (
	"bytes"

	"github.com/spoor/spoor/search/source"
)

// A history holds the unshown lines at the end of earlier windows, which may
// yet become the context of a line in a later one.
type history struct {
	lines   []heldLine
	dropped bool // unshown lines came before them
}

type heldLine struct {
	text    []byte // with its terminator
	locator *source.Locator
	index   int
}

// keep adds the last lines of a finished piece.
func (h *history) keep(v *lineView, p *piece) {
	start, _ := v.linesBack(p, p.To)
	if start >= p.To {
		return
	}
	h.dropped = h.dropped || start > v.unshown
	text := p.Text[start:p.To]
	if !p.Mapped {
		text = bytes.Clone(text)
	}
	var locator *source.Locator
	if v.Offsets {
		locator = p.Clone()
	}
	for len(text) > 0 {
		n := min(v.query.lines.end(text, 0)+1, len(text))
		h.lines = append(h.lines, heldLine{text[:n], locator, start})
		text, start = text[n:], start+n
	}
	h.trim(v.Before)
}

func (h *history) trim(n int) {
	if excess := len(h.lines) - n; excess > 0 {
		clear(h.lines[:excess])
		h.lines, h.dropped = h.lines[excess:], true
	}
}

// report hands on the last n lines, and forgets all.
func (h *history) report(v *lineView, n int) {
	h.trim(n)
	v.apart = v.apart || h.dropped
	v.number -= int64(len(h.lines))
	for _, l := range h.lines {
		v.add(l.text[:len(l.text)-1], true, l.locator, l.index, false)
	}
	*h = history{}
}
