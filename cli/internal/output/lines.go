package output

import (
	"bytes"

	"github.com/spoor/spoor/search"
)

// LineFormat holds the grep flags that shape the line view.
type LineFormat struct {
	search.LineOptions
	OnlyMatching bool
	Terminator   byte

	// GroupSeparator goes between lines that are apart; nil if nothing does.
	GroupSeparator *string
}

// A linePrinter prints lines byte for byte as GNU grep does.
type linePrinter struct {
	row
	LineFormat
	separator []byte // between groups, painted
	encode    encoder
	plain     bool // lines go out as they are
	result    *search.Result
}

// Lines returns the line view. With OnlyMatching, it takes matches as well as lines.
func Lines(s Style, f LineFormat) Format {
	return func(out *Buffer) Printer {
		p := &linePrinter{row: *newRow(s, out), LineFormat: f, encode: s.lineEncoder(), plain: s.Palette == Palette{} && !s.Terminal}
		if f.GroupSeparator != nil {
			p.separator = []byte(s.separator.around(*f.GroupSeparator) + "\n")
		}
		return p.print
	}
}

func (p *linePrinter) print(r *search.Result) {
	p.follow(r)
	p.result = r
	p.printMatches(r.Matches)
	p.printLines(r.Lines)
	if r.Binary && r.Count > 0 && r.Err == nil {
		p.Out.separate(nil) // grep counts this as a group
		p.Out.Say(r.Path() + ": binary file matches")
	}
}

func (p *linePrinter) printMatches(batch []search.Match) {
	for i := range batch {
		if m := &batch[i]; m.End > m.Start {
			p.head(m.Line, m.Offset, p.colon)
			p.painted(&p.match, p.encode, m.Text[m.Start:m.End])
			p.Out.endRow(p.Terminator)
		}
	}
}

func (p *linePrinter) printLines(batch []search.Line) {
	for i := range batch {
		l := &batch[i]
		if l.Apart && p.separator != nil {
			p.Out.separate(p.separator)
		}
		separator, match := p.colon, &p.match
		if !l.Selected {
			separator, match = p.dash, &p.contextMatch
		}
		if p.OnlyMatching {
			p.printSpans(l, separator, match)
			continue
		}
		p.head(l.Number, l.Offset, separator)
		if p.plain {
			p.Out.write(verbatim, l.Text)
		} else {
			p.paintLine(l, match)
		}
		p.Out.endRow(p.Terminator)
	}
}

func (p *linePrinter) head(number, offset int64, separator string) {
	p.pathField(separator)
	if p.Numbers {
		p.numberField(&p.line, number, separator)
	}
	if p.Offsets {
		p.numberField(&p.offset, offset, separator)
	}
}

// matching reports whether grep looks for matches in a line. With -v, those are
// the lines of context.
func (p *linePrinter) matching(l *search.Line) bool {
	return l.Selected != p.Invert
}

func (p *linePrinter) printSpans(l *search.Line, separator string, match *paint) {
	if !p.matching(l) {
		return
	}
	p.result.Spans(l, func(start, end int) {
		offset := int64(0)
		if p.Offsets {
			offset = l.OffsetOf(start)
		}
		p.head(l.Number, offset, separator)
		p.painted(match, p.encode, l.Text[start:end])
		p.Out.endRow(p.Terminator)
	})
}

func (p *linePrinter) paintLine(l *search.Line, match *paint) {
	whole := &p.context
	if l.Selected != (p.Invert && p.swapIfInverted) {
		whole = &p.selected
	}
	done := 0
	if p.matching(l) && match.on != "" {
		p.result.Spans(l, func(start, end int) {
			p.Out.put(whole.on)
			p.Out.write(p.encode, l.Text[done:start])
			p.painted(match, p.encode, l.Text[start:end])
			done = end
		})
	}
	// The CR of a CRLF is neither painted nor escaped.
	tail := bytes.TrimSuffix(l.Text[done:], []byte("\r"))
	p.painted(whole, p.encode, tail)
	if ending := l.Text[done+len(tail):]; p.Terminator == '\n' {
		p.Out.write(verbatim, ending)
	} else {
		p.Out.write(p.encode, ending)
	}
}
