package output

import "github.com/spoor/spoor/search"

// BED returns the format RECORD START END PATTERN DISTANCE STRAND, with tabs.
// Positions start at 0, and the end is not part of the match.
func BED(s Style, names [][]byte) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		p.painted(&p.bold, p.lineEncoder(), []byte(m.Record))
		p.Out.put("\t")
		p.numberField(&p.line, m.Position-1, "\t")
		p.numberField(&p.line, m.Position-1+int64(m.End-m.Start), "\t")
		p.painted(&p.match, p.lineEncoder(), names[m.Pattern])
		p.Out.put("\t")
		p.numberField(&p.offset, int64(m.Distance), "\t")
		p.Out.put(strandOf(m))
	})
}

func strandOf(m *search.Match) string {
	if m.Reverse {
		return "-"
	}
	return "+"
}
