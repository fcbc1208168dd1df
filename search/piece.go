package search

import (
	"iter"
	"slices"

	"github.com/spoor/spoor/search/source"
)

// A piece is a window, and what a worker found in it that has yet to be delivered.
type piece struct {
	source.Window
	found []found
	tally tally
	err   error

	capacity int         // of found
	turn     func() bool // waits for the piece's turn; nil if it always has it
	warmth   byte        // keeps the compiler from dropping the loads of warm
	stopped  bool        // a delivery from inside the work ended the search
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
func (p *piece) makeRoom(v view) bool {
	if len(p.found) >= p.capacity {
		p.stopped = p.turn != nil && !p.turn() || !v.deliver(p, false)
		p.found = p.found[:0]
	}
	return !p.stopped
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
			case p.To-from < size+size/4:
				to = p.To
			case q.reach == 0:
				to = q.lines.Next(p.Text[:p.To], to)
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
