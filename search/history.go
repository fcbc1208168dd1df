package search

import (
	"bytes"

	"github.com/spoor/spoor/internal/lines"
	"github.com/spoor/spoor/search/source"
)

// A history holds the unshown lines at the end of earlier windows, which may
// yet become the context of a line in a later one.
type history struct {
	parts   []heldLines
	lines   int
	dropped bool // unshown lines came before them
}

// heldLines are some lines of one window, each with its terminator.
type heldLines struct {
	text    []byte
	count   int
	locator *source.Locator
	index   int // of text, for the locator
}

// pop takes off the first line, and returns it without its terminator.
func (h *heldLines) pop(e lines.Ends) []byte {
	line := h.text[:e.End(h.text, 0)]
	n := min(len(line)+1, len(h.text))
	h.text, h.count, h.index = h.text[n:], h.count-1, h.index+n
	return line
}

// keep adds the last lines of a finished piece.
func (h *history) keep(v *lineView, p *piece) {
	start, count := v.linesBack(p, p.To)
	if count == 0 {
		return
	}
	part := heldLines{text: p.Text[start:p.To], count: count, index: start}
	if !p.Mapped {
		part.text = bytes.Clone(part.text)
	}
	if v.Offsets {
		part.locator = p.Clone()
	}
	h.parts, h.lines, h.dropped = append(h.parts, part), h.lines+count, h.dropped || start > v.unshown
	h.trim(v.query.lines, v.Before)
}

// trim keeps the last n lines.
func (h *history) trim(e lines.Ends, n int) {
	for h.lines > n {
		h.dropped = true
		if first := &h.parts[0]; h.lines-first.count >= n {
			h.lines -= first.count
			*first, h.parts = heldLines{}, h.parts[1:]
		} else {
			h.lines--
			first.pop(e)
		}
	}
}

// report hands on the last n lines, and forgets all.
func (h *history) report(v *lineView, n int) {
	h.trim(v.query.lines, n)
	v.apart = v.apart || h.dropped
	v.number -= int64(h.lines)
	for _, part := range h.parts {
		for part.count > 0 {
			index := part.index
			v.add(part.pop(v.query.lines), true, part.locator, index, false)
		}
	}
	*h = history{}
}
