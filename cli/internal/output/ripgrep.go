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
	WalkedBinary                    bool // as in a search.Request
	Crosses                         bool // matches may cross lines
	Empty                           bool // the pattern is, as when a live search starts, and so matches everywhere

	Terminator               byte
	MatchField, ContextField string  // go between fields
	GroupSeparator           *string // goes between lines that are apart; nil if nothing does

	Tally *Tally // nil unless statistics are wanted
}

// A ripgrepPrinter prints lines byte for byte as ripgrep does.
type ripgrepPrinter struct {
	row
	blocker
	begun bool // something of this file is out
}

// Ripgrep returns its standard format.
func Ripgrep(s Style, f RipgrepFormat) Format {
	return func(out *Buffer) Printer {
		p := &ripgrepPrinter{row: *newRow(s, out)}
		p.blocker = blocker{RipgrepFormat: f, emit: p.printBlock}
		p.findsMatches = f.Columns || f.OnlyMatching || f.PerMatch || f.Template != nil || s.match.on != "" || f.Tally != nil
		p.firstIsAll = f.Empty && p.findsMatches && !f.OnlyMatching && !f.PerMatch && f.Template == nil && f.Tally == nil && f.MaxColumns == 0 && !f.Crosses
		return p.print
	}
}

func (p *ripgrepPrinter) print(r *search.Result) {
	if p.follow(r); r.First {
		p.begun = false
		p.begin(p.Out, &p.RipgrepFormat)
	}
	if p.take(r); r.Last {
		if r.Zero >= 0 && r.Count > 0 {
			p.printBinary(r)
		}
		p.end(r, p.Out, &p.RipgrepFormat)
	}
}

// separate writes what goes before a file's first line, or between two that are apart.
func (p *ripgrepPrinter) separate(apart bool) {
	switch {
	case !p.begun && p.Heading:
		p.Out.separate([]byte(p.Ending))
	case apart && p.GroupSeparator != nil:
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

func (p *ripgrepPrinter) printBlock(l *block) {
	heads := !p.begun && p.Heading && p.showPath
	if p.separate(l.apart); heads {
		p.putPath()
		p.endPath(p.Ending)
	}
	text, spans := l.text, l.matches
	if p.Template != nil && len(spans) > 0 {
		text, spans = l.replaced, l.replacements
	}
	switch {
	case (len(spans) == 0 || !p.findsMatches) && !p.Crosses:
		p.printLine(l, l.number, l.offset, 0, text, nil)
	case len(spans) == 0:
		number := l.number
		eachLine(text, nil, p.Terminator, func(line span, _ []span) {
			p.printLine(l, number, l.offset+int64(line.start), 0, text[line.start:min(line.end+1, len(text))], nil)
			number++
		})
	case !p.Crosses:
		p.printParts(l, l.number, text, span{0, len(text)}, spans, spans[0].start)
	default:
		number := l.number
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
func (p *ripgrepPrinter) printParts(l *block, number int64, text []byte, line span, parts []span, first int) {
	for i := range parts {
		parts[i] = span{parts[i].start - line.start, parts[i].end - line.start}
	}
	offset, text := l.offset+int64(line.start), text[line.start:line.end]
	if n := len(parts) - 1; n >= 0 && p.Crosses && p.Ending == "\r\n" && bytes.HasSuffix(text, []byte(p.Ending)) {
		parts[n].end = max(parts[n].start, min(parts[n].end, len(text)-len(p.Ending)))
	}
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
func (p *ripgrepPrinter) printLine(l *block, number, offset int64, column int, text []byte, spans []span) {
	separator := p.ContextField
	if l.selected {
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

func (p *ripgrepPrinter) printLong(l *block, text []byte, from int, spans []span) {
	switch all := len(l.matches); {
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
	case l.selected:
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
	if !r.Walked || p.WalkedBinary {
		message = `binary file matches (found "\0" byte around offset %d)`
	}
	p.separate(!p.begun || r.Binary)
	if p.showPath {
		p.putPath()
		p.Out.put(": ")
	}
	p.Out.put(fmt.Sprintf(message, r.Zero))
	p.Out.endRow('\n')
}
