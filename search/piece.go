package search

import (
	"bytes"
	"iter"
	"math/bits"
	"slices"

	"github.com/spoor/spoor/search/source"
)

// A piece is a window, and what a worker found in it that has yet to be delivered.
type piece struct {
	source.Window
	found []found
	tally tally
	lines numberer // as far as the work has come
	err   error

	resume, settled int   // for a search across lines; see joiner
	undecided       []int // positions in lines on which backtracking gave up
	keepsUndecided  bool  // they count as matching
	watched         bool  // zero is wanted
	zero            int   // the position of the first zero byte, or -1

	view     view        // that delivers it
	handedOn int         // results that did not fit in found
	capacity int         // of found
	turn     func() bool // waits for the piece's turn; nil if it always has it
	warmth   byte        // keeps the compiler from dropping the loads of warm
	stopped  bool        // a delivery from inside the work ended the search
}

// clear readies a piece for the work of a view.
func (p *piece) clear(v view) {
	p.view, p.handedOn = v, 0
	p.found, p.undecided, p.tally, p.stopped, p.resume, p.settled, p.zero = p.found[:0], p.undecided[:0], tally{}, false, 0, -1, -1
}

// A found is a match or a matching line, by its place in a window's text.
type found struct {
	start, end int
	pattern    int
	lineCount
}

// makeRoom delivers what a full piece has found so far, once its turn has come.
// This is what bounds memory when matches come faster than they are read. It
// returns false if the search has ended.
func (p *piece) makeRoom() bool {
	if len(p.found) >= p.capacity {
		p.stopped = p.turn != nil && !p.turn() || !p.view.deliver(p, false)
		p.found, p.handedOn = p.found[:0], p.handedOn+len(p.found)
	}
	return !p.stopped
}

// fittingSize returns the size of a piece that would have room for all its results,
// were they as dense as here. Such pieces need not wait for each other.
func (p *piece) fittingSize() int {
	const least, most = 16 << 10, 1 << 30
	size := int64(p.To-p.From) * int64(p.capacity) * 2 / 3 / int64(1+p.handedOn+len(p.found))
	return 1 << (bits.Len64(uint64(min(max(size, least), most))) - 1)
}

// warm touches the text of all results. It may lie in the cache of another core,
// and in this loop the waits for it overlap, as they would not in a sink.
func (p *piece) warm() {
	for i := range p.found {
		if f := &p.found[i]; f.end < len(p.Text) {
			p.warmth += p.Text[f.start] + p.Text[f.end]
		}
	}
}

// blockSize is how much text is searched before its lines are counted, so
// that the second pass finds it in the cache (BenchmarkViews in package bench).
const blockSize = 128 << 10

// blocks yields the range of p in pieces of about blockSize, until it is stopped.
func (q *Query) blocks(p *piece) iter.Seq2[int, int] {
	size := max(blockSize, 4*q.reach)
	return func(yield func(from, to int) bool) {
		for from := p.From; from < p.To && !p.stopped; {
			to := from + size
			switch {
			case p.To-from < size+size/4 || q.crosses:
				to = p.To
			case q.reach == 0:
				to = q.lines.Next(p.Text[:p.To], to)
			}
			if p.watched && p.zero < 0 { // which also brings the block into the cache
				if i := bytes.IndexByte(p.Text[from:to], 0); i >= 0 {
					p.zero = from + i
				}
			}
			if !yield(from, to) {
				return
			}
			from = to
		}
	}
}

// A tally is what a view needs to know about a whole window.
type tally struct {
	lineCount // at the end of its range
	matches   int
	firstEnd  int // of its first line
	lines     int // all that end in it, if an undecided one may need its number

	// The first and last lines may reach into other windows.
	firstMatches, lastMatches bool
	endsLine                  bool // it holds a terminator
	endsInLine                bool // its last byte is none
}

// extend lengthens a slice and returns the new part, to be filled in place.
// Appending a struct builds it elsewhere first, and the copy waits for that.
func extend[T any](s *[]T, n int) []T {
	old := len(*s)
	*s = slices.Grow(*s, n)[:old+n]
	return (*s)[old:]
}
