package source

import (
	"bytes"
	"cmp"
	"slices"
	"sync"
	"time"
)

const (
	// mappedSize is the size of a mapped window: what one page table covers.
	// With smaller ones the threads fault on the same table, and the search
	// takes a fifth longer (see BenchmarkRoutes in package bench).
	mappedSize = 2 << 20

	// A file smaller than leastMapped is read; so is one smaller than leastRemapped,
	// if there is memory from an earlier file to read it into.
	leastMapped   = 1 << 20
	leastRemapped = 8 << 20

	// faultSize is how much of a mapping one page fault brings in, at the least.
	faultSize = 64 << 10

	// lineSlack is how far a read goes past its range for the end of a line.
	lineSlack = 4 << 10
)

// A fileCutter serves a regular file. Next only hands out a range; the worker
// that takes it maps or reads it.
type fileCutter struct {
	in     *Input
	layout Layout
	mapped func() []byte // mapText, once and only if needed
	route  route
	small  bool

	start, size int64 // the offsets between which the text lies
	at, end     int64 // the part that is still to be handed out
}

func newFileCutter(in *Input, layout Layout, hasRoom bool) *fileCutter {
	c := &fileCutter{in: in, layout: layout, start: in.lead + int64(in.mark), size: in.info.size - in.origin}
	c.at, c.end = c.start, c.size
	if layout.Margin > 0 {
		c.at = max(c.at, layout.From)
	}
	if layout.To > 0 {
		c.end = min(c.end, layout.To)
	}
	c.small = c.end-c.at < leastMapped || hasRoom && c.end-c.at < leastRemapped
	c.mapped = sync.OnceValue(c.mapText)
	return c
}

// mapText returns the file from offset 0, or nil if it has to be read, as 5 GiB
// has to in 32 bits.
func (c *fileCutter) mapText() []byte {
	in := c.in
	if c.layout.SplitAtNUL || in.options.Mapping == MapNever {
		return nil
	}
	if in.mapping == nil {
		in.mapping, _ = mapFile(in.file, in.path, in.info.size) // what cannot be mapped is read
	}
	if in.mapping == nil {
		return nil
	}
	return in.mapping.data[in.origin:in.info.size]
}

func (c *fileCutter) next(w *Window, _ func() bool) (bool, error) {
	if c.at >= c.end {
		return false, nil
	}
	auto := c.in.options.Mapping == MapAuto
	w.timed = auto && c.end-c.at > leastTrial*mappedSize
	w.Mapped = (!auto || !c.small && c.route.maps(c.at/mappedSize, (c.end-c.at)/mappedSize)) && c.mapped() != nil
	size := int64(w.wanted(readSize))
	if w.Mapped {
		size = int64(w.wanted(mappedSize))
	}
	// Margins are searched twice, so they must not outweigh the range.
	for size < int64(c.layout.Margin) {
		size *= 2
	}
	w.lo, w.hi = c.at, min(c.end, c.at/size*size+size)
	c.at, w.Last = w.hi, w.hi == c.end
	return true, nil
}

func (c *fileCutter) load(w *Window) (err error) {
	before, after := int64(c.layout.Margin), int64(c.layout.Margin)
	if c.layout.Margin == 0 {
		before, after = 1, lineSlack
	}
	lo, hi := max(c.start, alignDown(w.lo-before)), min(c.size, w.hi+after)
	w.Position, w.From, w.To = lo-c.start, int(w.lo-lo), int(w.hi-lo)
	c.in.locate(w)
	if w.Mapped {
		if w.Text = c.mapped()[lo:hi]; w.timed {
			w.timeFaults()
		}
	} else if w.Text, err = c.readMore(w, w.newRoom(max(readSize, int(hi-lo))), lo, int(hi-lo)); err != nil {
		return err
	}
	if c.layout.Margin == 0 {
		return c.alignToLines(w, lo)
	}
	return nil
}

func (w *Window) timeFaults() {
	started := time.Now()
	for at := w.From; at < w.To; at += faultSize {
		w.touched += w.Text[at]
	}
	w.faults = time.Since(started)
}

// readMore appends n bytes to text, which lies in the window's room and starts
// at offset lo.
func (c *fileCutter) readMore(w *Window, text []byte, lo int64, n int) ([]byte, error) {
	w.room = slices.Grow(text, n)[:len(text)+n]
	return w.room, c.readAt(w.room[len(text):], lo+int64(len(text)))
}

func (c *fileCutter) readAt(p []byte, offset int64) error {
	n, err := c.in.file.readAt(p, c.in.origin+offset)
	if err == nil && n < len(p) {
		return ErrShrank
	}
	c.layout.split(p)
	return err
}

// alignToLines gives w, whose text starts at offset lo, the lines that start in
// its range.
func (c *fileCutter) alignToLines(w *Window, lo int64) (err error) {
	terminator := c.layout.Terminator
	if w.From > 0 {
		skipped := bytes.IndexByte(w.Text[w.From-1:w.To-1], terminator)
		if w.From += skipped; skipped < 0 { // it lies inside a line of an earlier window
			w.Text, w.From, w.To = nil, 0, 0
			return nil
		}
	}
	for searched := w.To - 1; ; {
		if i := bytes.IndexByte(w.Text[searched:], terminator); i >= 0 {
			w.Text = w.Text[:searched+i+1]
			break
		}
		searched = len(w.Text)
		left := c.size - lo - int64(searched)
		switch {
		case left == 0 || w.spill != nil:
			w.To = len(w.Text)
			return nil
		case c.mapped() != nil:
			w.Text, w.Mapped, w.timed = c.mapped()[lo:], true, false
		case searched < longLine:
			w.Text, err = c.readMore(w, w.Text, lo, int(min(left, int64(searched))))
		default:
			err = c.spill(w, lo+int64(searched))
		}
		if err != nil {
			return err
		}
	}
	w.To = len(w.Text)
	return nil
}

// spill completes a long line that goes on at the given offset.
func (c *fileCutter) spill(w *Window, offset int64) error {
	var readErr error
	_, err := w.spillLine(c.layout.Terminator, func(room []byte) ([]byte, bool) {
		piece := room[:min(int64(len(room)), c.size-offset)]
		readErr = c.readAt(piece, offset)
		offset += int64(len(piece))
		return piece, readErr == nil && offset < c.size
	})
	return cmp.Or(readErr, err)
}
