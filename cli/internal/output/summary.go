package output

import "github.com/spoor/spoor/search"

// eachFile makes a Format of a function that writes at most one row for an input.
func eachFile(s Style, write func(*row, *search.Result)) Format {
	return func(out *Buffer) Printer {
		p := newRow(s, out)
		return func(r *search.Result) {
			// After an error, what was found is still so; that nothing was is not known.
			if p.follow(r); r.Last && (r.Err == nil || r.Count > 0) {
				write(p, r)
			}
		}
	}
}

// Counts returns the format [PATH:]N. Without zeros, it leaves out the files
// of a directory that have no match.
func Counts(s Style, zeros bool) Format {
	return eachFile(s, func(p *row, r *search.Result) {
		if r.Count > 0 || zeros || !r.Walked {
			p.pathField(p.colon)
			p.Out.number(r.Count)
			p.Out.endRow('\n')
		}
	})
}

// Paths returns the format that names the inputs with a match, or those without.
func Paths(s Style, matching bool) Format {
	end := byte('\n')
	if s.NULPaths {
		end = 0
	}
	return eachFile(s, func(p *row, r *search.Result) {
		if (r.Count > 0) == matching {
			p.putPath()
			p.Out.endRow(end)
		}
	})
}

// Nothing is the format that prints nothing.
func Nothing(*Buffer) Printer { return func(*search.Result) {} }
