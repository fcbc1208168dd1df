package output

import (
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/search"
)

// eachMatch makes a Format of a function that writes one row, but for its end.
func eachMatch(s Style, write func(*row, *search.Match)) Format {
	return func(out *Buffer) Printer {
		p := newRow(s, out)
		return func(r *search.Result) {
			p.follow(r)
			for i := range r.Matches {
				write(p, &r.Matches[i])
				out.endRow('\n')
			}
		}
	}
}

// Rows returns the match view: [PATH:]LINE:COLUMN:OFFSET:TEXT.
func Rows(s Style) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.line, m.Line, p.colon)
		p.numberField(&p.line, m.Column, p.colon)
		p.offsetAndText(m)
	})
}

// FASTA returns the format [PATH:]RECORD:POSITION:OFFSET:TEXT.
func FASTA(s Style) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		p.pathField(p.colon)
		p.painted(&p.bold, p.textEncoder(), []byte(m.Record))
		p.Out.put(p.colon)
		p.numberField(&p.line, m.Position, p.colon)
		p.offsetAndText(m)
	})
}

// Offsets returns the format [PATH:]OFFSET.
func Offsets(s Style) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.offset, m.Offset, "")
	})
}

func (p *row) textEncoder() encoder {
	if p.Raw {
		return verbatim
	}
	return escaped
}

func (p *row) offsetAndText(m *search.Match) {
	p.numberField(&p.offset, m.Offset, p.colon)
	if p.Distances {
		p.numberField(&p.line, int64(m.Distance), p.colon)
	}
	if p.Strands {
		p.Out.put(strandOf(m))
		p.Out.put(p.colon)
	}
	if m.CutBefore {
		p.ellipsis()
	}
	if encode := p.textEncoder(); p.match.on == "" {
		p.Out.write(encode, m.Text)
	} else {
		// A match of raw bytes may lie inside a character, which is painted whole.
		start, _ := chars.Around(m.Text, m.Start)
		_, end := chars.Around(m.Text, m.End)
		p.Out.write(encode, m.Text[:start])
		p.painted(&p.match, encode, m.Text[start:end])
		p.Out.write(encode, m.Text[end:])
	}
	if m.CutAfter {
		p.ellipsis()
	}
}

func (p *row) ellipsis() {
	p.Out.put(p.faint.on)
	p.Out.put("…")
	p.Out.put(p.faint.off)
}
