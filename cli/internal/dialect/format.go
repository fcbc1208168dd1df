package dialect

import (
	"cmp"
	"errors"
	"os"

	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/search"
)

func (c *config) style(terminal bool) output.Style {
	s := output.Style{Terminal: terminal, Raw: c.raw, NULPaths: c.nulPaths, Heading: c.heading, Distances: c.meaning.Metric != search.Exact, Strands: c.meaning.BothStrands}
	switch {
	case c.showPaths == nil && len(c.operands) <= 1:
		s.Paths = output.WalkedPaths
	case c.showPaths == nil || *c.showPaths:
		s.Paths = output.AllPaths
	}
	switch {
	case !output.ColourMode(c.colour).On(terminal):
	case c.lineView && !c.diff:
		s.Palette = output.GrepPalette(cmp.Or(c.oldColour, "mt=01;31") + ":" + os.Getenv("GREP_COLORS"))
	default:
		s.Palette = output.MatchPalette()
	}
	return s
}

// chooseFormat returns the format that the flags ask for, and has the request
// work out what that shows, and no more.
func (c *config) chooseFormat(r *search.Request, s output.Style, q *search.Query, names [][]byte) (f output.Format, err error) {
	var template *output.Template
	if c.replacement != nil {
		if template, err = output.ParseTemplate(*c.replacement, q, false); err != nil {
			return nil, err
		}
		if c.meaning.Normalize && q.Traits().Groups > 0 {
			return nil, errors.New("--replace cannot be used with --normalize and groups")
		}
	}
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
		r.View, f = search.CountLines, output.Counts(s, output.AllZeros)
	case c.diff:
		r.View, r.Lines, f = search.ListLines, output.DiffLines(c.lines.Limit), output.Diff(s, template)
	case c.lineView:
		f = c.lineFormat(r, s, q, template)
	case c.countMatches:
		r.View, f = search.CountMatches, output.Counts(s, output.NamedZeros)
	case c.offsets:
		f = output.Offsets(s)
	case c.json:
		r.Matches.Detail, f = search.Located, output.JSON(s, q.Patterns(), names)
	case c.bed:
		if names == nil {
			names = q.Patterns()
		}
		f = output.BED(s, names)
	case c.reading.FASTA:
		r.Matches.Detail, f = search.Located, output.FASTA(s)
	case c.hex:
		r.Matches.Detail, f = search.Bytes, output.Hex(s)
	default:
		r.Matches.Detail, f = search.Located, output.Rows(s)
	}
	if c.total {
		f = output.Nothing
	}
	return f, nil
}

// askWhether asks only whether each input has something to show.
func (c *config) askWhether(r *search.Request) {
	r.View, r.Matches.Limit = search.CountMatches, 1
	if c.lineView {
		r.View, r.Lines = search.CountLines, search.LineOptions{Invert: c.lines.Invert, Limit: 1}
	}
}

func (c *config) lineFormat(r *search.Request, s output.Style, q *search.Query, template *output.Template) output.Format {
	f := output.LineFormat{
		LineOptions: c.lines, OnlyMatching: c.onlyMatching, GroupSeparator: c.groupSeparator, Terminator: '\n',
		Tabs: c.tabs, OnlyUTF8: c.onlyUTF8, Unmentioned: c.unmentioned, Crosses: q.Crosses(), Template: template,
	}
	if c.meaning.NULLines {
		f.Terminator = 0
	}
	r.View = search.ListLines
	if r.Binary == search.BinarySearched {
		r.Binary = search.BinarySummarized
	}
	// With nothing that depends on lines, there is no need to build any.
	if f.OnlyMatching && !f.Invert && f.Limit == 0 && f.GroupSeparator == nil && f.After+f.Before == 0 && template == nil {
		r.View, r.Matches = search.ListMatches, search.MatchOptions{NoOverlap: true}
		if f.Numbers {
			r.Matches.Detail = search.Located
		}
	}
	return output.Lines(s, f)
}
