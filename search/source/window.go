package source

import (
	"cmp"
	"encoding/binary"
	"errors"
	"time"

	"github.com/spoor/spoor/internal/swar"
)

// ErrShrank is the cause when a file loses its end during a search.
var ErrShrank = errors.New("file shrank or became unreadable during the search")

// A Layout says how a text is to be cut into windows.
type Layout struct {
	// Margin is the least text that a window has on either side of its range, short
	// of the input's ends. Zero asks for ranges of whole lines instead.
	Margin int

	// Terminator ends a line. If Linewise is set, nothing that the reader of a
	// window wants lies beyond the end of a line, so a live stream's window can
	// end there and need not wait for a margin.
	Terminator byte
	Linewise   bool

	SplitAtNUL bool // turn zero bytes into terminators
	Offsets    bool // the windows' Locators will be used

	// Text stored before offset From or from To on may be left out. Zero is no limit.
	From, To int64
}

// A Window is a piece of an input's text. It owns Text[From:To]: the ranges of
// an input's windows adjoin.
type Window struct {
	// These are set by the caller of Next.
	Worker int // the thread that is to load it
	Enough int // the size of range that will do, if it is less than usual; a power of two, or zero

	Text     []byte
	From, To int
	Position int64 // of Text[0] in the whole text
	Last     bool  // no window follows
	Mapped   bool  // Text stays valid until the input is closed
	Locator        // of the bytes of Text

	room  []byte
	rooms *rooms
	spill *spill

	lo, hi  int64 // the part of a file that Load is to fetch
	timed   bool  // its cost is of interest
	faults  time.Duration
	touched byte // keeps the compiler from dropping the loads that cause those
}

// A cutter cuts one kind of input into windows.
type cutter interface {
	next(w *Window, idle func() bool) (bool, error)
}

// Windows is one pass over an input.
type Windows struct {
	cutter
	file  *fileCutter // the cutter, if it is one for a regular file
	whole wholeCutter
	rooms rooms
}

// Cut begins the one pass that an open input allows.
func (ws *Windows) Cut(in *Input, layout Layout) {
	ws.file, ws.whole = nil, wholeCutter{}
	switch {
	case (!in.Whole() || in.options.Mapping == MapAlways) && in.randomAccess():
		ws.file = newFileCutter(in, layout, len(ws.rooms.free) > 0)
		ws.cutter = ws.file
	case in.Whole():
		ws.whole = wholeCutter{in: in, layout: layout}
		ws.cutter = &ws.whole
	default:
		ws.cutter, in.streamed = newStreamCutter(in, layout), true
	}
}

// Single reports whether there is just one window, which needs no loading.
func (ws *Windows) Single() bool { return ws.whole.in != nil }

// Independent reports whether most of the reading is left to Load.
func (ws *Windows) Independent() bool { return ws.file != nil }

// Next makes w the next window, or returns false at the end. Calls must not
// overlap. Before it waits for a live stream it calls idle, and ends the pass
// if that returns false. An error comes after all the text before it.
func (ws *Windows) Next(w *Window, idle func() bool) (bool, error) {
	w.rooms = &ws.rooms
	return ws.next(w, idle)
}

// Load completes a window from Next. Calls may overlap. It may touch mapped memory.
func (ws *Windows) Load(w *Window) error {
	if ws.file == nil {
		return nil
	}
	return ws.file.load(w)
}

// Took reports how long w took to load and search, which decides between
// mapping and reading. Calls may overlap.
func (ws *Windows) Took(w *Window, d time.Duration) {
	if ws.file != nil && w.timed {
		ws.file.route.record(w.Mapped, w.hi-w.lo, d, w.faults)
	}
}

// wanted returns the size of the range that w is to have.
func (w *Window) wanted(usual int) int { return min(usual, cmp.Or(w.Enough, usual)) }

// Release lets go of the text of w, whose memory another window may then use.
func (w *Window) Release() {
	if w.spill != nil {
		w.spill.close()
	}
	if w.room != nil {
		w.rooms.put(w.room, w.Worker)
	}
	w.Text, w.spill, w.room = nil, nil, nil
}

// Append makes w a copy of its own text followed by the range of the next window.
func (w *Window) Append(next *Window) {
	if len(w.Text) == 0 {
		w.Position, w.Locator = next.Position+int64(next.From), *next.Clone()
		w.base += int64(next.From)
	}
	w.Text = append(w.Text, next.Text[next.From:next.To]...)
	w.offsets.Extend(&next.offsets)
}

// Drop takes the first n bytes off a window that Append has made.
func (w *Window) Drop(n int) {
	if n > 0 {
		w.Text, w.Position, w.base = w.Text[:copy(w.Text, w.Text[n:])], w.Position+int64(n), w.base+int64(n)
		w.offsets.Forget(w.Position)
	}
}

// A wholeCutter serves a text that fits in its head.
type wholeCutter struct {
	in     *Input
	layout Layout
	done   bool
}

func (c *wholeCutter) next(w *Window, _ func() bool) (bool, error) {
	if c.done {
		return false, nil
	}
	c.done = true
	text := c.in.text.head[c.in.mark:]
	if c.layout.SplitAtNUL {
		text = append(w.newRoom(readSize), text...) // the head stays as it was, for its readers
		w.room = text
		c.layout.split(text)
	}
	w.Text, w.From, w.To, w.Position, w.Last, w.Mapped = text, 0, len(text), 0, true, false
	c.in.locate(w)
	return true, nil
}

// split applies SplitAtNUL to text that was just read.
func (l *Layout) split(text []byte) {
	if !l.SplitAtNUL {
		return
	}
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		zeros := swar.Zeros(word) >> 7
		binary.LittleEndian.PutUint64(text, word|zeros*uint64(l.Terminator))
	}
	for i, b := range text {
		if b == 0 {
			text[i] = l.Terminator
		}
	}
}
