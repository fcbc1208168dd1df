package output

import (
	"errors"

	"github.com/spoor/spoor/search"
)

// ErrBinaryMatches stands in for the lines of binary data, as in grep. It is no failure.
var ErrBinaryMatches = errors.New("binary file matches")

// A Counter counts what an input has to show.
type Counter func(j *Job) (int64, error)

// MatchCounter counts the rows of the match view.
func MatchCounter(o search.MatchOptions) Counter {
	return func(j *Job) (int64, error) { return j.Searcher.CountMatches(j.Input, o) }
}

// LineCounter counts selected lines.
func LineCounter(o search.LineOptions) Counter {
	return func(j *Job) (int64, error) {
		o := o
		o.SplitAtNUL = j.Binary
		return j.Searcher.CountLines(j.Input, o)
	}
}

// A summaryPrinter writes at most one row for an input, from its count.
type summaryPrinter struct {
	row
	count Counter
	write func(n int64)
}

func (p *summaryPrinter) Print(j *Job) (n int64, err error) {
	p.begin(j)
	if j.Input != nil {
		n, err = p.count(j)
	}
	// After an error, what was found is still so; that nothing was is not known.
	if err == nil || n > 0 {
		p.write(n)
	}
	return n, err
}

// NewCount returns the format [PATH:]N. Without zeros, it leaves out the files
// of a directory that have no match.
func NewCount(s Style, count Counter, zeros bool) Printer {
	p := &summaryPrinter{row: newRow(s), count: count}
	p.write = func(n int64) {
		if n > 0 || zeros || !p.Walked {
			p.pathField(p.colon)
			p.Out.number(n)
			p.Out.endRow('\n')
		}
	}
	return p
}

// NewPaths returns the format that names the inputs with a match, or those without.
func NewPaths(s Style, count Counter, matching bool) Printer {
	p := &summaryPrinter{row: newRow(s), count: count}
	end := byte('\n')
	if s.NULPaths {
		end = 0
	}
	p.write = func(n int64) {
		if (n > 0) == matching {
			p.putPath()
			p.Out.endRow(end)
		}
	}
	return p
}

// NewQuiet returns the format that prints nothing.
func NewQuiet(count Counter) Printer {
	return &summaryPrinter{count: count, write: func(int64) {}}
}
