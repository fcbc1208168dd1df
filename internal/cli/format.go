package cli

import (
	"os"

	"github.com/spoor/spoor/internal/output"
	"github.com/spoor/spoor/search"
)

// colours reports whether output to a terminal, or to something else, is coloured.
func (c *config) colours(terminal bool) bool {
	return c.colour == "always" || c.colour == "auto" && terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// reportPalette returns the colours for a report to a terminal, or to something else.
func (c *config) reportPalette(terminal bool) output.Palette {
	if terminal && c.colours(terminal) {
		return output.MatchPalette()
	}
	return output.Palette{}
}

func (c *config) style(terminal bool) output.Style {
	s := output.Style{Terminal: terminal, Raw: c.raw, NULPaths: c.nulPaths}
	switch {
	case !c.colours(terminal):
	case c.lineView:
		s.Palette = output.GrepPalette(os.Getenv("GREP_COLORS"))
	default:
		s.Palette = output.MatchPalette()
	}
	return s
}

// newPrinter returns a Printer of the format that the flags ask for.
func (c *config) newPrinter(s output.Style, q *search.Query) output.Printer {
	first := c.matches
	first.Limit = 1
	exists := output.MatchCounter(first)
	if c.lineView {
		exists = output.LineCounter(search.LineOptions{Invert: c.lines.Invert, Limit: 1})
	}
	switch {
	case c.quiet:
		return output.NewQuiet(exists)
	case c.listFiles:
		return output.NewPaths(s, nil, false)
	case c.list != listNone:
		return output.NewPaths(s, exists, c.list == listMatching)
	case c.count:
		return output.NewCount(s, output.LineCounter(c.lines), true)
	case c.lineView:
		f := output.LineFormat{LineOptions: c.lines, OnlyMatching: c.onlyMatching, GroupSeparator: c.groupSeparator, Terminator: '\n'}
		if c.meaning.NULLines {
			f.Terminator = 0
		}
		return output.NewLines(s, f)
	case c.countMatches:
		return output.NewCount(s, output.MatchCounter(c.matches), false)
	case c.offsets:
		return output.NewOffsets(s, c.matches)
	case c.json:
		return output.NewJSON(s, c.matches, q.Patterns())
	case c.reading.FASTA:
		return output.NewFASTA(s, c.matches)
	case c.meaning.Syntax == search.Hex:
		return output.NewHex(s, c.matches)
	}
	return output.NewRows(s, c.matches)
}
