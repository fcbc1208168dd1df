package dialect

import (
	"os"

	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/search"
)

func (c *config) style(terminal bool) output.Style {
	s := output.Style{Terminal: terminal, Raw: c.raw, NULPaths: c.nulPaths}
	switch {
	case c.showPaths == nil && len(c.operands) <= 1:
		s.Paths = output.WalkedPaths
	case c.showPaths == nil || *c.showPaths:
		s.Paths = output.AllPaths
	}
	switch {
	case !output.ColourMode(c.colour).On(terminal):
	case c.lineView:
		s.Palette = output.GrepPalette(os.Getenv("GREP_COLORS"))
	default:
		s.Palette = output.MatchPalette()
	}
	return s
}

// chooseFormat returns the format that the flags ask for, and has the request
// work out what that shows, and no more.
func (c *config) chooseFormat(r *search.Request, s output.Style) func(*search.Query) output.Format {
	var f output.Format
	switch {
	case c.listFiles && c.quiet:
		r.View, f = search.ListFiles, output.Nothing
	case c.listFiles:
		r.View, f = search.ListFiles, output.Paths(s, true)
	case c.quiet:
		c.askWhether(r)
		f = output.Nothing
	case c.list != listNone:
		c.askWhether(r)
		f = output.Paths(s, c.list == listMatching)
	case c.count:
		r.View, f = search.CountLines, output.Counts(s, true)
	case c.lineView:
		f = c.lineFormat(r, s)
	case c.countMatches:
		r.View, f = search.CountMatches, output.Counts(s, false)
	case c.offsets:
		f = output.Offsets(s)
	case c.json:
		r.Matches.Detail = search.Located
		return func(q *search.Query) output.Format { return output.JSON(s, q.Patterns()) }
	case c.reading.FASTA:
		r.Matches.Detail, f = search.Located, output.FASTA(s)
	case c.hex:
		r.Matches.Detail, f = search.Bytes, output.Hex(s)
	default:
		r.Matches.Detail, f = search.Located, output.Rows(s)
	}
	return func(*search.Query) output.Format { return f }
}

// askWhether asks only whether each input has something to show.
func (c *config) askWhether(r *search.Request) {
	r.View, r.Matches.Limit = search.CountMatches, 1
	if c.lineView {
		r.View, r.Lines = search.CountLines, search.LineOptions{Invert: c.lines.Invert, Limit: 1}
	}
}

func (c *config) lineFormat(r *search.Request, s output.Style) output.Format {
	f := output.LineFormat{LineOptions: c.lines, OnlyMatching: c.onlyMatching, GroupSeparator: c.groupSeparator, Terminator: '\n'}
	if c.meaning.NULLines {
		f.Terminator = 0
	}
	r.View = search.ListLines
	if r.Binary == search.BinarySearched {
		r.Binary = search.BinarySummarized
	}
	// With nothing that depends on lines, there is no need to build any.
	if f.OnlyMatching && !f.Invert && f.Limit == 0 && f.GroupSeparator == nil && f.After+f.Before == 0 {
		r.View, r.Matches = search.ListMatches, search.MatchOptions{NoOverlap: true}
		if f.Numbers {
			r.Matches.Detail = search.Located
		}
	}
	return output.Lines(s, f)
}
