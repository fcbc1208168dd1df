package output

import (
	"cmp"
	"errors"

	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// eachFile makes a Format of a function that writes at most one row for an input.
func eachFile(s Style, write func(*row, *search.Result)) Format {
	s.Heading = false
	return func(out *Buffer) Printer {
		p := newRow(s, out)
		return func(r *search.Result) {
			// After an error, what was found is still so; that nothing was is not known.
			if p.follow(r); r.Last && (r.Err == nil || r.Count > 0 || errors.Is(r.Err, source.ErrIsDirectory)) {
				write(p, r)
			}
		}
	}
}

// Zeros says which files with no match get a count.
type Zeros uint8

// The choices.
const (
	NoZeros    Zeros = iota
	NamedZeros       // not those of a directory
	AllZeros
)

// Counts returns the format [PATH:]N.
func Counts(s Style, zeros Zeros) Format {
	return eachFile(s, func(p *row, r *search.Result) {
		if r.Count > 0 || zeros == AllZeros || zeros == NamedZeros && !r.Walked {
			p.pathField(p.colon)
			p.Out.number(r.Count)
			p.endLine()
		}
	})
}

func (r *row) endLine() {
	ending := cmp.Or(r.Ending, "\n")
	r.Out.put(ending[:len(ending)-1])
	r.Out.endRow(ending[len(ending)-1])
}

// Paths returns the format that names the inputs with a match, or those without.
func Paths(s Style, matching bool) Format {
	if s.NULPaths {
		s.Ending = "\x00"
	}
	return eachFile(s, func(p *row, r *search.Result) {
		if (r.Count > 0) == matching {
			p.putPath()
			p.endLine()
		}
	})
}

// Nothing is the format that prints nothing.
func Nothing(*Buffer) Printer { return func(*search.Result) {} }
