package output

import (
	"encoding/base64"
	"strings"
	"unicode/utf8"

	"github.com/spoor/spoor/search"
)

// A messagePrinter prints ripgrep's JSON Lines.
type messagePrinter struct {
	row
	RipgrepFormat
	passage passage
	counter
	begun bool

	// The next message. Where matches cross lines, it takes in those that follow hard on it.
	text, replaced       []byte
	spans, replacements  []span
	number, offset, next int64
	selected             bool
}

// RipgrepJSON returns that format.
func RipgrepJSON(s Style, f RipgrepFormat) Format {
	return func(out *Buffer) Printer {
		p := &messagePrinter{row: *newRow(s, out), RipgrepFormat: f}
		return p.print
	}
}

func (p *messagePrinter) print(r *search.Result) {
	if p.follow(r); r.First {
		p.begun, p.path = false, append(p.path, r.Path()...)
		p.begin(p.Out)
	}
	for i := range r.Lines {
		l := &r.Lines[i]
		if p.note(l); l.Joined && l.Selected {
			continue
		}
		if !l.Selected || !p.selected || l.Offset != p.next {
			p.flush()
		}
		if p.add(r, l); !p.Crosses || p.Invert {
			p.flush()
		}
	}
	if !r.Last {
		return
	}
	p.flush()
	if figures := p.end(r, p.Out, &p.RipgrepFormat); p.begun {
		p.open("end")
		if p.Out.put(`,"binary_offset":`); r.Zero >= 0 {
			p.Out.number(r.Zero)
		} else {
			p.Out.put("null")
		}
		p.Out.put(`,"stats":` + figures.json() + "}}")
		p.Out.endRow('\n')
	}
}

func (p *messagePrinter) add(r *search.Result, l *search.Line) {
	if len(p.text) == 0 {
		p.number, p.offset, p.selected = l.Number, l.Offset, l.Selected
	}
	text := l.Whole()
	if l.Selected != p.Invert && !l.Joined {
		if p.passage.read(r, l, p.Template); l.Selected {
			text, p.matches = p.passage.text, p.matches+int64(len(p.passage.matches))
		}
		for _, m := range p.passage.matches {
			p.spans = append(p.spans, span{len(p.text) + min(m.start, len(text)), len(p.text) + min(m.end, len(text))})
		}
		for _, m := range p.passage.replacements {
			p.replacements = append(p.replacements, span{len(p.replaced) + m.start, len(p.replaced) + m.end})
		}
		p.replaced = append(p.replaced, p.passage.replaced...)
	}
	p.text, p.next = append(p.text, text...), l.Offset+int64(len(text))
}

func (p *messagePrinter) open(kind string) {
	p.Out.put(`{"type":"`)
	p.Out.put(kind)
	p.Out.data64(`","data":{"path":`, p.path)
}

func (p *messagePrinter) flush() {
	if len(p.text) == 0 {
		return
	}
	out, kind := p.Out, "context"
	if !p.begun {
		p.open("begin")
		out.put("}}")
		out.endRow('\n')
	}
	if p.begun = true; p.selected {
		kind = "match"
	}
	p.open(kind)
	if out.data64(`,"lines":`, p.text); p.Numbers {
		out.jsonNumber(`,"line_number":`, p.number)
	} else {
		out.put(`,"line_number":null`)
	}
	out.jsonNumber(`,"absolute_offset":`, p.offset)
	out.put(`,"submatches":[`)
	for i, m := range p.spans {
		if i > 0 {
			out.put(",")
		}
		if out.data64(`{"match":`, p.text[m.start:m.end]); p.Template != nil {
			out.data64(`,"replacement":`, p.replaced[p.replacements[i].start:p.replacements[i].end])
		}
		out.jsonNumber(`,"start":`, int64(m.start))
		out.jsonNumber(`,"end":`, int64(m.end))
		out.put("}")
	}
	out.put("]}}")
	out.endRow('\n')
	p.text, p.replaced, p.spans, p.replacements = p.text[:0], p.replaced[:0], p.spans[:0], p.replacements[:0]
}

// data64 writes a key, and an object that holds a value as text if that is UTF-8, or else in base64.
func (b *Buffer) data64(key string, value []byte) {
	if b.put(key); utf8.Valid(value) {
		b.put(`{"text":"`)
		b.write(serdeEscaped, value)
	} else {
		b.put(`{"bytes":"`)
		b.data = base64.StdEncoding.AppendEncode(b.data, value)
	}
	b.put(`"}`)
}

// serdeEscaped is jsonEscaped as ripgrep spells it.
func serdeEscaped(dst, text []byte) []byte {
	const short, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	start := 0
	for i, b := range text {
		if b >= ' ' && b != '"' && b != '\\' {
			continue
		}
		dst, start = append(dst, text[start:i]...), i+1
		if at := strings.IndexByte(short, b); at >= 0 {
			dst = append(dst, '\\', letters[at])
		} else {
			dst = append(dst, '\\', 'u', '0', '0', hexDigits[b>>4], hexDigits[b&15])
		}
	}
	return append(dst, text[start:]...)
}
