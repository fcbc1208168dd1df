package output

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/search"
)

// RipgrepFormat holds the flags that shape ripgrep's output.
type RipgrepFormat struct {
	search.LineOptions
	Columns, OnlyMatching, PerMatch bool
	Trim, Preview                   bool
	MaxColumns                      int
	Template                        *Template
	Crosses                         bool // matches may cross lines

	Terminator               byte
	Ending                   string  // of a line that has none
	MatchField, ContextField string  // go between fields
	GroupSeparator           *string // goes between lines that are apart; nil if nothing does

	Tally *Tally // nil unless statistics are wanted
}

// A ripgrepPrinter prints lines byte for byte as ripgrep does.
type ripgrepPrinter struct {
	row
	RipgrepFormat
	passage passage
	counter
	begun bool // something of this file is out
}

// Ripgrep returns its standard format.
func Ripgrep(s Style, f RipgrepFormat) Format {
	return func(out *Buffer) Printer {
		p := &ripgrepPrinter{row: *newRow(s, out), RipgrepFormat: f}
		return p.print
	}
}

func (p *ripgrepPrinter) print(r *search.Result) {
	if p.follow(r); r.First {
		p.begun = false
		p.begin(p.Out)
	}
	findsMatches := p.Columns || p.OnlyMatching || p.PerMatch || p.Template != nil || p.match.on != "" || p.Tally != nil
	for i := range r.Lines {
		l := &r.Lines[i]
		p.separate(l.Apart)
		switch p.note(l); {
		case !findsMatches || l.Selected == p.Invert:
			p.passage.matches = nil
			p.printLine(l, l.Number, l.Offset, 0, l.Whole(), nil)
		case !l.Joined:
			p.passage.read(r, l, p.Template)
			p.printPassage(l)
		}
	}
	if r.Last && r.Zero >= 0 && r.Count > 0 {
		p.printBinary(r)
	}
	if r.Last {
		p.end(r, p.Out, &p.RipgrepFormat)
	}
}

// separate writes what goes before a file's first line, or between two that are apart.
func (p *ripgrepPrinter) separate(apart bool) {
	switch {
	case !p.begun && p.Heading:
		if p.Out.separate([]byte(p.Ending)); p.showPath {
			p.putPath()
			p.endPath(p.Ending)
		}
	case !apart || p.GroupSeparator == nil:
		if !p.begun {
			p.Out.separate(nil)
		}
	default:
		p.Out.separate([]byte(*p.GroupSeparator + p.Ending))
	}
	p.begun = true
}

func (p *ripgrepPrinter) endPath(separator string) {
	if p.NULPaths {
		separator = "\x00"
	}
	p.Out.put(separator)
}

func (p *ripgrepPrinter) printPassage(l *search.Line) {
	text, spans := p.passage.text, p.passage.matches
	if l.Selected {
		p.matches += int64(len(spans))
	}
	if p.Template != nil {
		text, spans = p.passage.replaced, p.passage.replacements
	}
	switch {
	case len(spans) == 0:
		p.printLine(l, l.Number, l.Offset, 0, text, nil)
	case !p.Crosses:
		p.printParts(l, l.Number, text, span{0, len(text)}, spans, spans[0].start)
	default:
		number := l.Number
		eachLine(text, spans, p.Terminator, func(line span, parts []span) {
			if p.PerMatch && len(parts) > 0 && line.start > 0 && !startsAt(spans, parts[0].start) {
				parts = parts[1:] // a match is listed for its first line only
			}
			p.printParts(l, number, text, span{line.start, min(line.end+1, len(text))}, parts, spans[0].start)
			number++
		})
	}
}

func startsAt(spans []span, at int) bool {
	_, found := slices.BinarySearchFunc(spans, at, func(s span, at int) int { return s.start - at })
	return found
}

// printParts prints one line of a text, or the matches in it. first is where the text's first match starts.
func (p *ripgrepPrinter) printParts(l *search.Line, number int64, text []byte, line span, parts []span, first int) {
	for i := range parts {
		parts[i] = span{parts[i].start - line.start, parts[i].end - line.start}
	}
	offset, text := l.Offset+int64(line.start), text[line.start:line.end]
	if !p.OnlyMatching && !p.PerMatch {
		p.printLine(l, number, offset, first+1, text, parts)
		return
	}
	for i, m := range parts {
		switch {
		case !p.OnlyMatching:
			p.printLine(l, number, offset+int64(m.start), m.start+1, text, parts[i:i+1])
		case m.start < m.end || !p.Crosses:
			p.printLine(l, number, offset+int64(m.start), line.start+m.start+1, text[m.start:m.end], []span{{0, m.end - m.start}})
		}
	}
}

// printLine prints some text, which may have a terminator, after its fields. A column of zero is none.
func (p *ripgrepPrinter) printLine(l *search.Line, number, offset int64, column int, text []byte, spans []span) {
	separator := p.ContextField
	if l.Selected {
		separator = p.MatchField
	}
	if p.showPath && !p.Heading {
		p.putPath()
		p.endPath(separator)
	}
	if p.Numbers {
		p.numberField(&p.line, number, separator)
	}
	if p.Columns && column > 0 {
		p.numberField(&p.offset, int64(column), separator)
	}
	if p.Offsets {
		p.numberField(&p.offset, offset, separator)
	}
	from := 0
	for p.Trim && from < len(text) && text[from] != p.Terminator && (text[from] == ' ' || text[from]-'\t' < 5) && string(text[from:]) != p.Ending {
		from++
	}
	bare, terminated := bytes.CutSuffix(text, []byte{p.Terminator})
	if terminated && len(p.Ending) == 2 {
		bare = bytes.TrimSuffix(bare, []byte("\r"))
	}
	switch {
	case p.MaxColumns > 0 && len(text)-from > p.MaxColumns:
		p.printLong(l, bare, from, spans)
	case p.match.on == "" && terminated || len(spans) == 0 && terminated:
		p.Out.write(verbatim, text[from:len(text)-1])
		p.Out.endRow(p.Terminator)
		return
	default:
		p.paintSpans(bare, min(from, len(bare)), spans)
	}
	p.endLine()
}

func (p *ripgrepPrinter) endLine() {
	p.Out.put(p.Ending[:len(p.Ending)-1])
	p.Out.endRow(p.Terminator)
}

// paintSpans writes text from a position on. Matches that touch are painted as one.
func (p *ripgrepPrinter) paintSpans(text []byte, done int, spans []span) {
	for i := 0; i < len(spans); i++ {
		m := spans[i]
		for ; i+1 < len(spans) && spans[i+1].start == m.end; i++ {
			m.end = spans[i+1].end
		}
		if start, end := max(m.start, done), min(m.end, len(text)); start < end {
			p.Out.write(verbatim, text[done:start])
			p.painted(&p.match, verbatim, text[start:end])
			done = end
		}
	}
	p.Out.write(verbatim, text[done:])
}

func (p *ripgrepPrinter) printLong(l *search.Line, text []byte, from int, spans []span) {
	switch all := len(p.passage.matches); {
	case p.Preview:
		end, left := previewEnd(text, from, p.MaxColumns), 0
		p.paintSpans(text[:end], from, spans)
		for _, m := range spans {
			if m.start >= end {
				left++
			}
		}
		switch {
		case len(spans) == 0:
			p.Out.put(" [... omitted end of long line]")
		case left == 1:
			p.Out.put(" [... 1 more match]")
		default:
			p.Out.put(fmt.Sprintf(" [... %d more matches]", left))
		}
	case all > 0 && !p.OnlyMatching:
		p.Out.put(fmt.Sprintf("[Omitted long line with %d matches]", all))
	case l.Selected:
		p.Out.put("[Omitted long matching line]")
	default:
		p.Out.put("[Omitted long context line]")
	}
}

// previewEnd returns where so many letters end, each with its accents.
func previewEnd(text []byte, at, letters int) int {
	for at < len(text) {
		r, size := utf8.DecodeRune(text[at:])
		if !unicode.IsMark(r) {
			if letters--; letters < 0 {
				break
			}
		}
		at += size
	}
	return at
}

func (p *ripgrepPrinter) printBinary(r *search.Result) {
	message := `WARNING: stopped searching binary file after match (found "\0" byte around offset %d)`
	if r.Binary {
		message = `binary file matches (found "\0" byte around offset %d)`
	}
	if !p.begun && (p.Heading || p.GroupSeparator != nil) {
		if p.Heading {
			p.Out.separate([]byte(p.Ending))
		} else {
			p.Out.separate([]byte(*p.GroupSeparator + p.Ending))
		}
	}
	if p.showPath {
		p.putPath()
		p.Out.put(": ")
	}
	p.Out.put(fmt.Sprintf(message, r.Zero))
	p.Out.endRow('\n')
}
