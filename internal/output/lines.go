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

	lines   search.LineSink
	matches search.MatchSink
	exists  Counter
}

// NewLines returns the line view.
func NewLines(s Style, f LineFormat) Printer {
	p := &linePrinter{row: newRow(s), LineFormat: f, encode: s.lineEncoder()}
	if f.GroupSeparator != nil {
		p.separator = []byte(s.separator.around(*f.GroupSeparator) + "\n")
	}
	p.plain = s.Palette == Palette{} && !s.Terminal
	p.lines, p.matches = p.printLines, p.printMatches
	p.exists = LineCounter(search.LineOptions{Invert: f.Invert, Limit: 1})
	return p
}

func (p *linePrinter) Print(j *Job) (int64, error) {
	p.begin(j)
	switch {
	case j.Input == nil:
		return 0, nil
	case j.Binary:
		n, err := p.exists(j)
		if n > 0 && err == nil {
			p.Out.separate(nil) // grep counts this as a group
			err = ErrBinaryMatches
		}
		return n, err
	case p.OnlyMatching && !p.Invert && p.Limit == 0 && p.separator == nil && p.After+p.Before == 0:
		// With nothing that depends on lines, there is no need to build any.
		o := search.MatchOptions{NoOverlap: true}
		if p.Numbers {
			o.Detail = search.Located
		}
		return j.Searcher.Matches(j.Input, o, p.matches)
	}
	return j.Searcher.Lines(j.Input, p.LineOptions, p.lines)
}

func (p *linePrinter) printMatches(batch []search.Match) bool {
	for i := range batch {
		if m := &batch[i]; m.End > m.Start {
			p.head(m.Line, m.Offset, p.colon)
			p.painted(&p.match, p.encode, m.Text[m.Start:m.End])
			p.Out.endRow(p.Terminator)
		}
	}
	return !p.Out.closed
}

func (p *linePrinter) printLines(batch []search.Line) bool {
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
	return !p.Out.closed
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
	p.Searcher.Spans(l, func(start, end int) {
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
		p.Searcher.Spans(l, func(start, end int) {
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
