package source

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/spoor/spoor/internal/lines"
	"github.com/spoor/spoor/search/source/internal/decode"
)

const (
	// livePatience is how long a complete line may wait for others to join its window.
	livePatience = 2 * time.Millisecond

	// mostRemembered bounds the offset records of one window, at 32 to 80 bytes each.
	mostRemembered = 1 << 20
)

// A streamCutter serves a text that can only be read in order. Each window
// starts with a copy of the end of the one before.
type streamCutter struct {
	in     *Input
	layout Layout

	carry    []byte // the margin behind, and text read but not yet owned
	from     int    // where in carry the next range starts
	position int64  // of carry in the text
	err      error  // what ended the stream, if anything has
}

func newStreamCutter(in *Input, layout Layout) *streamCutter {
	c := &streamCutter{in: in, layout: layout}
	if layout.Margin > 0 {
		c.err = in.skipTowards(layout.From - 4*int64(layout.Margin))
	}
	c.carry = append(c.carry, in.text.head[in.mark:]...)
	in.text.head = nil
	layout.split(c.carry)
	return c
}

// skipTowards moves a decoded regular file on to the last character boundary
// at or before an offset, if boundaries can be told without reading.
func (in *Input) skipTowards(offset int64) error {
	if offset < readSize || in.decoder == nil || in.encoding.Unit == 0 || !in.info.regular || in.unpackers != nil || in.fasta != nil {
		return nil
	}
	offset -= offset % int64(in.encoding.Unit)
	if _, err := in.file.seek(in.origin+offset, io.SeekStart); err != nil {
		return err
	}
	in.decoder = decode.NewReader(&in.device, in.encoding, offset)
	in.text, in.trail = peeker{rest: in.decoder}, &in.decoder.Offsets
	return nil
}

func (c *streamCutter) next(w *Window, idle func() bool) (bool, error) {
	if c.err != nil && c.from == len(c.carry) {
		return false, failure(c.err)
	}
	c.in.forget(c.position)
	full := c.from + max(w.wanted(readSize), c.layout.Margin) + c.layout.Margin
	w.Text = append(w.newRoom(full), c.carry...)
	w.From, w.Position, w.Mapped = c.from, c.position, false
	if !c.fill(w, full, idle) {
		return false, nil
	}
	w.room = w.Text[:0]
	var beyond []byte
	if w.To == w.From && c.err == nil {
		var err error
		if beyond, err = w.spillLine(c.layout.Terminator, c.read); err != nil {
			return false, err
		}
		w.To = len(w.Text)
	}
	keep := w.To
	if c.layout.Margin > 0 {
		keep = int(max(0, alignDown(c.position+int64(w.To-c.layout.Margin))-c.position))
	}
	c.carry = append(append(c.carry[:0], w.Text[keep:]...), beyond...)
	c.from, c.position = w.To-keep, c.position+int64(keep)
	if len(w.Text) < w.To+c.layout.Margin || c.layout.Margin == 0 {
		w.Text = w.Text[:w.To] // what has arrived of the next line is left to chance
	}
	w.Last = c.err != nil && c.from == len(c.carry)
	c.in.locate(w)
	return true, nil
}

// fill reads until the window's text is full, or holds a range that should not
// be kept waiting, and sets w.To. It leaves the range empty only at the end of
// the stream or in a long line. It returns false if idle did.
func (c *streamCutter) fill(w *Window, full int, idle func() bool) bool {
	var deadline time.Time
	lineEnd, searched := w.From, w.From
	for c.err == nil {
		if c.layout.Margin == 0 || c.layout.Linewise && c.in.device.live {
			// Looking forwards first spares a long line the slower look backwards.
			if fresh := w.Text[searched:]; bytes.IndexByte(fresh, c.layout.Terminator) >= 0 {
				lineEnd = searched + lines.Ends{Terminator: c.layout.Terminator}.Start(fresh, len(fresh))
			}
			searched = len(w.Text)
		}
		w.To = lineEnd
		if c.layout.Margin > 0 {
			w.To = max(lineEnd, len(w.Text)-c.layout.Margin)
		}
		switch {
		case w.To > w.From && len(w.Text) >= full, c.layout.Margin == 0 && len(w.Text) >= longLine:
			return true
		case !c.in.device.live:
		case w.To == w.From:
			if !c.in.device.ready(0) && !idle() {
				return false
			}
		default:
			if deadline.IsZero() {
				deadline = time.Now().Add(livePatience)
			}
			if left := time.Until(deadline); left <= 0 || !c.in.device.ready(left) {
				return true
			}
		}
		if len(w.Text) >= full {
			full = 2 * len(w.Text)
			w.Text = slices.Grow(w.Text, full-len(w.Text))
		}
		piece, _ := c.read(w.Text[len(w.Text):full])
		w.Text = w.Text[:len(w.Text)+len(piece)]
	}
	w.To = len(w.Text)
	return true
}

func (c *streamCutter) read(p []byte) (piece []byte, more bool) {
	if !c.layout.Offsets {
		c.in.forget(math.MaxInt64)
	}
	var n int
	n, c.err = c.in.text.Read(p)
	c.layout.split(p[:n])
	if c.layout.Margin == 0 && c.in.trail != nil && c.in.trail.Len() > mostRemembered {
		c.err = fmt.Errorf("a line changes character width over %d times, the limit for keeping its offsets", mostRemembered)
	}
	return p[:n], c.err == nil
}
