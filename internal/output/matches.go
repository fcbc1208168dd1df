package output

import (
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/search"
)

// A matchPrinter is what the formats with a row for each match share.
type matchPrinter struct {
	row
	options search.MatchOptions
	sink    search.MatchSink
}

func newMatchPrinter(s Style, o search.MatchOptions, detail search.Detail) *matchPrinter {
	o.Detail = detail
	return &matchPrinter{row: newRow(s), options: o}
}

// printing makes a format of a function that writes one row, but for its end.
func (p *matchPrinter) printing(write func(*search.Match)) Printer {
	p.sink = func(batch []search.Match) bool {
		for i := range batch {
			write(&batch[i])
			p.Out.endRow('\n')
		}
		return !p.Out.closed
	}
	return p
}

func (p *matchPrinter) Print(j *Job) (int64, error) {
	if j.Input == nil {
		return 0, nil
	}
	p.begin(j)
	return j.Searcher.Matches(j.Input, p.options, p.sink)
}

// NewRows returns the match view: [PATH:]LINE:COLUMN:OFFSET:TEXT.
func NewRows(s Style, o search.MatchOptions) Printer {
	p := newMatchPrinter(s, o, search.Located)
	return p.printing(func(m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.line, m.Line, p.colon)
		p.numberField(&p.line, m.Column, p.colon)
		p.offsetAndText(m)
	})
}

// NewFASTA returns the format [PATH:]RECORD:POSITION:OFFSET:TEXT.
func NewFASTA(s Style, o search.MatchOptions) Printer {
	p := newMatchPrinter(s, o, search.Located)
	return p.printing(func(m *search.Match) {
		p.pathField(p.colon)
		p.painted(&p.bold, p.textEncoder(), []byte(m.Record))
		p.Out.put(p.colon)
		p.numberField(&p.line, m.Position, p.colon)
		p.offsetAndText(m)
	})
}

// NewOffsets returns the format [PATH:]OFFSET.
func NewOffsets(s Style, o search.MatchOptions) Printer {
	p := newMatchPrinter(s, o, search.Offsets)
	return p.printing(func(m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.offset, m.Offset, "")
	})
}

func (p *matchPrinter) textEncoder() encoder {
	if p.Raw {
		return verbatim
	}
	return escaped
}

func (p *matchPrinter) offsetAndText(m *search.Match) {
	p.numberField(&p.offset, m.Offset, p.colon)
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

func (p *matchPrinter) ellipsis() {
	p.Out.put(p.faint.on)
	p.Out.put("…")
	p.Out.put(p.faint.off)
}
