package output

import "github.com/spoor/spoor/search"

// NewHex returns the format [PATH:]OFFSET: HEX  |ASCII|, a window of the bytes
// around each match.
func NewHex(s Style, o search.MatchOptions) Printer {
	p := newMatchPrinter(s, o, search.Bytes)
	window := func(m *search.Match, encode encoder) {
		p.Out.write(encode, m.Text[:m.Start])
		p.painted(&p.match, encode, m.Text[m.Start:m.End])
		p.Out.write(encode, m.Text[m.End:])
	}
	return p.printing(func(m *search.Match) {
		p.pathField(p.colon)
		p.numberField(&p.offset, m.Offset, p.colon)
		window(m, hexPairs)
		p.Out.put("  |")
		window(m, dotted)
		p.Out.put("|")
	})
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
