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
	blocker
	begun bool
}

// RipgrepJSON returns that format.
func RipgrepJSON(s Style, f RipgrepFormat) Format {
	return func(out *Buffer) Printer {
		p := &messagePrinter{row: *newRow(s, out)}
		p.blocker = blocker{RipgrepFormat: f, findsMatches: true, emit: p.printBlock}
		return p.print
	}
}

func (p *messagePrinter) print(r *search.Result) {
	if p.follow(r); r.First {
		p.begun, p.path = false, append(append(p.path, r.Dir...), r.Name...)
		p.begin(p.Out, &p.RipgrepFormat)
	}
	if p.take(r); !r.Last {
		return
	}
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

func (p *messagePrinter) open(kind string) {
	p.Out.put(`{"type":"`)
	p.Out.put(kind)
	p.Out.data64(`","data":{"path":`, p.path)
}

func (p *messagePrinter) printBlock(b *block) {
	out, kind := p.Out, "context"
	if !p.begun {
		p.open("begin")
		out.put("}}")
		out.endRow('\n')
	}
	if p.begun = true; b.selected {
		kind = "match"
	}
	p.open(kind)
	if out.data64(`,"lines":`, b.text); p.Numbers {
		out.jsonNumber(`,"line_number":`, b.number)
	} else {
		out.put(`,"line_number":null`)
	}
	out.jsonNumber(`,"absolute_offset":`, b.offset)
	out.put(`,"submatches":[`)
	for i, m := range b.matches {
		if i > 0 {
			out.put(",")
		}
		if out.data64(`{"match":`, b.text[m.start:m.end]); p.Template != nil {
			out.data64(`,"replacement":`, b.replaced[b.replacements[i].start:b.replacements[i].end])
		}
		out.jsonNumber(`,"start":`, int64(m.start))
		out.jsonNumber(`,"end":`, int64(m.end))
		out.put("}")
	}
	out.put("]}}")
	out.endRow('\n')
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
