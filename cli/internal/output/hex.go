package output

import "github.com/spoor/spoor/search"

// Hex returns the format [PATH:]OFFSET: HEX  |ASCII|, a window of the bytes
// around each match.
func Hex(s Style) Format {
	return eachMatch(s, func(p *row, m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.offset, m.Offset, p.colon)
		p.window(m, hexPairs)
		p.Out.put("  |")
		p.window(m, dotted)
		p.Out.put("|")
	})
}

func (p *row) window(m *search.Match, encode encoder) {
	p.Out.write(encode, m.Text[:m.Start])
	p.painted(&p.match, encode, m.Text[m.Start:m.End])
	p.Out.write(encode, m.Text[m.End:])
}

func hexPairs(dst, text []byte) []byte {
	for _, b := range text {
		dst = append(dst, ' ', hexDigits[b>>4], hexDigits[b&15])
	}
	return dst
}

func dotted(dst, text []byte) []byte {
	for _, b := range text {
		if b < ' ' || b > '~' {
			b = '.'
		}
		dst = append(dst, b)
	}
	return dst
}
