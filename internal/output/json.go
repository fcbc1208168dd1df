package output

import (
	"encoding/base64"
	"unicode/utf8"

	"github.com/spoor/spoor/search"
)

// NewJSON returns the format of one JSON object for each match.
func NewJSON(s Style, o search.MatchOptions, patterns [][]byte) Printer {
	p := newMatchPrinter(s, o, search.Located)
	number := func(key string, n int64) {
		p.Out.put(key)
		p.Out.number(n)
	}
	return p.printing(func(m *search.Match) {
		if len(p.path) == 0 {
			p.path = append(append(p.path, p.Dir...), p.Name...)
		}
		p.Out.jsonText(`{"path`, p.path)
		number(`,"line":`, m.Line)
		number(`,"column":`, m.Column)
		number(`,"offset":`, m.Offset)
		number(`,"length":`, m.Length)
		if m.Position > 0 {
			p.Out.jsonText(`,"record`, []byte(m.Record))
			number(`,"position":`, m.Position)
		}
		p.Out.jsonText(`,"pattern`, patterns[m.Pattern])
		p.Out.jsonText(`,"match`, m.Text[m.Start:m.End])
		p.Out.jsonText(`,"text`, m.Text)
		p.Out.put("}")
	})
}

// jsonText finishes a key and writes its value: as a string if that is UTF-8,
// and otherwise in base64 under KEY_base64.
func (b *Buffer) jsonText(openKey string, value []byte) {
	b.put(openKey)
	if utf8.Valid(value) {
		b.put(`":"`)
		b.write(jsonEscaped, value)
		b.put(`"`)
		return
	}
	b.put(`_base64":"`)
	const piece = bufferSize / 3 * 3 // so that no piece but the last is padded
	for ; len(value) > piece; value = value[piece:] {
		b.data = base64.StdEncoding.AppendEncode(b.data, value[:piece])
		b.drain()
	}
	b.data = append(base64.StdEncoding.AppendEncode(b.data, value), '"')
}
