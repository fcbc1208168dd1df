package output

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// LineFormat holds the grep flags that shape the line view.
type LineFormat struct {
	search.LineOptions
	OnlyMatching bool
	Terminator   byte
	Tabs         bool      // numbers are aligned, and a tab follows them
	OnlyUTF8     bool      // a line that is not is held back, and makes its file count as binary
	Unmentioned  bool      // that a binary file matches
	Crosses      bool      // matches may cross lines
	Template     *Template // replaces them, unless it is nil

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
	passage   passage
	width     int // of numbers, under Tabs
	heldBack  bool
	gap       int  // lines held back since the last one printed
	begun     bool // one of this file has been
	unended   bool // a replacement took the ending of the last row, so the next one may join it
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
	if p.result = r; r.First {
		p.heldBack, p.gap, p.begun = false, 0, false
		if p.Tabs && r.Input != nil {
			p.width = p.widthFor(r.Input)
		}
	}
	p.printMatches(r.Matches)
	if p.printLines(r.Lines); r.Last {
		p.endUnended()
	}
	if r.Last && (r.Binary && r.Count > 0 || p.heldBack) && r.Err == nil && !p.Unmentioned {
		p.Out.separate(nil) // grep counts this as a group
		p.Out.Say(r.Path() + ": binary file matches")
	}
}

// widthFor returns the most digits that a number in an input could have.
func (p *linePrinter) widthFor(in *source.Input) int {
	size := in.Size()
	if size < 0 || in.Live() {
		size = math.MaxInt64
	} else if p.Numbers {
		size++
	}
	return len(strconv.FormatInt(size, 10))
}

// admits reports whether some text may be printed.
func (p *linePrinter) admits(text []byte) bool {
	if p.OnlyUTF8 && !utf8.Valid(text) {
		p.heldBack = true
		return false
	}
	return true
}

func (p *linePrinter) printMatches(batch []search.Match) {
	bare := p.plain && !p.showPath && !p.Numbers && !p.Offsets && !p.OnlyUTF8
	for i := range batch {
		m := &batch[i]
		switch text := m.Text[m.Start:m.End]; {
		case len(text) == 0:
		case p.Crosses:
			number := m.Line
			eachLine(text, nil, p.Terminator, func(line span, _ []span) {
				p.printMatch(number, m.Offset+int64(line.start), p.colon, &p.match, text[line.start:line.end])
				number++
			})
		case bare && len(text) < smallOutput:
			p.Out.data = append(p.Out.data, text...)
			p.Out.endRow(p.Terminator)
		default:
			p.printMatch(m.Line, m.Offset, p.colon, &p.match, text)
		}
	}
}

func (p *linePrinter) printMatch(number, offset int64, separator string, match *paint, text []byte) {
	if p.admits(text) {
		p.head(number, offset, separator, text)
		p.painted(match, p.encode, text)
		p.Out.endRow(p.Terminator)
	}
}

func (p *linePrinter) printLines(batch []search.Line) {
	for i := range batch {
		l := &batch[i]
		if l.Apart || !p.matching(l) {
			p.endUnended()
		}
		apart := l.Apart || l.Selected && !p.Invert && p.gap > p.Before
		if apart && p.separator != nil && (p.headed || !p.Heading || !p.showPath) {
			p.Out.separate(p.separator)
		}
		separator, match := p.colon, &p.match
		if !l.Selected {
			separator, match = p.dash, &p.contextMatch
		}
		switch {
		case p.Template != nil && p.matching(l):
			p.printReplaced(l, separator, match)
		case p.OnlyMatching:
			p.printSpans(l, separator, match)
		case !p.admits(l.Text):
			p.widenGap(l)
		default:
			p.gap, p.begun = 0, true
			if p.head(l.Number, l.Offset, separator, l.Text); p.plain {
				p.Out.write(verbatim, l.Text)
			} else {
				p.paintLine(l, l.Text, match, func(visit func(start, end int)) { p.result.Spans(l, visit) })
			}
			p.Out.endRow(p.Terminator)
		}
	}
}

func (p *linePrinter) widenGap(heldBack *search.Line) {
	if heldBack.Apart {
		p.gap = 0
	}
	if p.gap++; heldBack.Selected && !p.begun && p.After == 0 {
		p.gap += p.Before // to grep, no context bridges a gap at the start of a file
	}
}

// head writes the fields before some text.
func (p *linePrinter) head(number, offset int64, separator string, text []byte) {
	p.pathField(separator)
	if p.Numbers {
		p.field(&p.line, number, separator)
	}
	if p.Offsets {
		p.field(&p.offset, offset, separator)
	}
	if p.Tabs && len(text) > 0 && (p.showPath || p.Numbers || p.Offsets) {
		p.Out.put("\t")
	}
}

func (p *linePrinter) field(colour *paint, n int64, separator string) {
	if p.Tabs {
		p.Out.put(colour.around(fmt.Sprintf("%*d", p.width, n)) + separator)
	} else {
		p.numberField(colour, n, separator)
	}
}

func (p *linePrinter) printReplaced(l *search.Line, separator string, match *paint) {
	if l.Joined {
		return
	}
	p.passage.read(p.result, l, p.Template)
	text, number := p.passage.replaced, l.Number
	if p.OnlyMatching {
		counted := 0
		for i, r := range p.passage.replacements {
			m, offset := p.passage.matches[i], int64(0)
			if p.Crosses {
				number, counted = number+int64(bytes.Count(p.passage.text[counted:m.start], []byte{p.Terminator})), m.start
			}
			if p.Offsets {
				offset = l.OffsetOf(m.start)
			}
			if m.start < m.end || r.start < r.end {
				p.printMatch(number, offset, separator, match, text[r.start:r.end])
			}
		}
		return
	}
	if len(text) == 0 && !p.Crosses {
		text = []byte{p.Terminator}
	}
	eachLine(text, p.passage.replacements, p.Terminator, func(line span, parts []span) {
		if !p.unended {
			p.head(number, l.Offset, separator, text[line.start:line.end])
		}
		p.paintLine(l, text[line.start:line.end], match, func(visit func(start, end int)) {
			for _, part := range parts {
				visit(part.start-line.start, part.end-line.start)
			}
		})
		if p.unended = p.Crosses && line.end == len(text); p.unended {
			p.Out.keep()
		} else if p.Out.endRow(p.Terminator); p.Crosses {
			number++
		}
	})
}

func (p *linePrinter) endUnended() {
	if p.unended {
		p.Out.endRow(p.Terminator)
		p.unended = false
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
		p.printMatch(l.Number, offset, separator, match, l.Text[start:end])
	})
}

func (p *linePrinter) paintLine(l *search.Line, text []byte, match *paint, spans func(visit func(start, end int))) {
	whole := &p.context
	if l.Selected != (p.Invert && p.swapIfInverted) {
		whole = &p.selected
	}
	done := 0
	if p.matching(l) && match.on != "" {
		spans(func(start, end int) {
			p.Out.put(whole.on)
			p.Out.write(p.encode, text[done:start])
			p.painted(match, p.encode, text[start:end])
			done = end
		})
	}
	// The CR of a CRLF is neither painted nor escaped.
	tail := bytes.TrimSuffix(text[done:], []byte("\r"))
	p.painted(whole, p.encode, tail)
	if ending := text[done+len(tail):]; p.Terminator == '\n' {
		p.Out.write(verbatim, ending)
	} else {
		p.Out.write(p.encode, ending)
	}
}
