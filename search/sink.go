package search

import (
	"bytes"
	"slices"

	"github.com/spoor/spoor/search/source"
)

// A File is one input of a search.
type File struct {
	Dir, Name string // its path, in two parts
	Walked    bool   // it was found in a directory, not named
	Binary    bool   // it is treated as binary data

	// Input is nil if the file was not opened, and for a SinkFunc.
	Input *source.Input
}

// Path returns the file's path.
func (f *File) Path() string { return f.Dir + f.Name }

// A Result is a part of what a file had to show. Every file has a first and a
// last, which may be one. It is valid only during the call that hands it over.
type Result struct {
	File
	Matches     []Match
	Lines       []Line
	First, Last bool

	// In the last: the file's matches or selected lines, and why the search of
	// it broke off, if it did.
	Count int64
	Err   error

	// In the last: what was odd about the file, though it cost no text; the bytes
	// that were searched; and the offset of the zero byte that made it Binary.
	Warning     error
	Bytes, Zero int64

	searcher *Searcher
}

// Spans is Searcher.Spans, for one of the Lines.
func (r *Result) Spans(l *Line, visit func(start, end int)) { r.searcher.Spans(l, visit) }

// Groups is Searcher.Groups, for one of the Lines.
func (r *Result) Groups(l *Line, visit func(pattern int, groups []int)) { r.searcher.Groups(l, visit) }

// A Sink takes the results of a search. Runs of consecutive files are searched
// at the same time, each into a Branch of its own, so that the work of the sink
// is shared among the threads too. SinkFunc hides all that.
type Sink interface {
	// Branch returns a new Branch. It may call turn, which waits until all
	// earlier runs are delivered, and returns false if the search has ended.
	Branch(turn func() bool) Branch
}

// A Branch takes the results of one run of files after another. Either method
// returns false to end the search.
type Branch interface {
	// Take holds a result back, or after a call of turn may pass it on.
	Take(r *Result) bool
	// Deliver passes on all that is held back. Its turn has come.
	Deliver() bool
}

// A SinkFunc is called with each result in order, and never twice at once. It
// returns false to end the search.
type SinkFunc func(r *Result) bool

// Branch makes f a Sink.
func (f SinkFunc) Branch(turn func() bool) Branch {
	return &copier{sink: f, turn: turn}
}

// mostCopied bounds the bytes that a copier holds before it waits for its turn.
const mostCopied = 256 << 10

// A copier holds results back as copies.
type copier struct {
	sink SinkFunc
	turn func() bool

	held     []Result
	size     int
	searcher *Searcher // for Spans, once the one that found a line has moved on
}

func (c *copier) Take(r *Result) bool {
	const overhead = 128 // about the size of a Match, a Line or a Result
	c.size += overhead * (1 + len(r.Matches) + len(r.Lines))
	for i := range r.Matches {
		c.size += len(r.Matches[i].Text)
	}
	for i := range r.Lines {
		c.size += len(r.Lines[i].Text)
	}
	held := *r
	held.Input = nil
	if c.size > mostCopied || len(r.Lines) > 0 && r.searcher.query.crosses { // their matches need the text around them
		return c.turn() && c.Deliver() && c.sink(&held)
	}
	if c.searcher == nil {
		c.searcher = r.searcher.query.NewSearcher()
	}
	held.Matches, held.Lines, held.searcher = slices.Clone(r.Matches), cloneLines(r.Lines), c.searcher
	for i := range held.Matches {
		held.Matches[i].Text = bytes.Clone(held.Matches[i].Text)
	}
	c.held = append(c.held, held)
	return true
}

func (c *copier) Deliver() bool {
	held := c.held
	c.held, c.size = nil, 0
	return !slices.ContainsFunc(held, func(r Result) bool { return !c.sink(&r) })
}

func cloneLines(lines []Line) []Line {
	lines = slices.Clone(lines)
	var original, clone *source.Locator
	for i := range lines {
		l := &lines[i]
		l.Text = bytes.Clone(l.Whole())[:len(l.Text)]
		l.window = nil
		if l.locator == nil {
			continue
		}
		if l.locator != original {
			original, clone = l.locator, l.locator.Clone()
		}
		l.locator = clone
	}
	return lines
}
