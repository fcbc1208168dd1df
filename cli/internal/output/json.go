package output

import (
	"encoding/base64"
	"unicode/utf8"

	"github.com/spoor/spoor/search"
)

// JSON returns the format of one JSON object for each match. names is nil unless the patterns have some.
func JSON(s Style, patterns, names [][]byte) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		if len(p.path) == 0 {
			p.path = append(append(p.path, p.file.Dir...), p.file.Name...)
		}
		p.Out.jsonText(`{"path`, p.path)
		p.Out.jsonNumber(`,"line":`, m.Line)
		p.Out.jsonNumber(`,"column":`, m.Column)
		p.Out.jsonNumber(`,"offset":`, m.Offset)
		p.Out.jsonNumber(`,"length":`, m.Length)
		if m.Position > 0 {
			p.Out.jsonText(`,"record`, []byte(m.Record))
			p.Out.jsonNumber(`,"position":`, m.Position)
		}
		p.Out.jsonText(`,"pattern`, patterns[m.Pattern])
		if names != nil {
			p.Out.jsonText(`,"name`, names[m.Pattern])
		}
		if s.Distances {
			p.Out.jsonNumber(`,"distance":`, int64(m.Distance))
		}
		if s.Strands {
			p.Out.put(`,"strand":"` + strandOf(m) + `"`)
		}
		p.Out.jsonText(`,"match`, m.Text[m.Start:m.End])
		p.Out.jsonText(`,"text`, m.Text)
		p.Out.put("}")
	})
}

func (b *Buffer) jsonNumber(key string, n int64) {
	b.put(key)
	b.number(n)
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
