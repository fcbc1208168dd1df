package search

import "github.com/spoor/spoor/internal/lines"

// A lineCount says how many lines ended in a window before some position.
type lineCount struct {
	ended     int
	lineStart int // of the line that the position is in, if any ended
}

// A numberer counts lines as a worker moves through a window.
type numberer struct {
	lineCount
	at int
}

func (n *numberer) advance(e lines.Ends, text []byte, to int) {
	if to <= n.at {
		return
	}
	if ended := e.Count(text[n.at:to]); ended > 0 {
		n.ended += ended
		n.lineStart = e.Start(text, to)
	}
	n.at = to
}

// A lineBase is what the windows before the current one add to a lineCount.
type lineBase struct {
	ended     int64
	lineStart int64 // as a position in the text
}

// add returns the count from the start of the input, given that within p.
func (b lineBase) add(p *piece, c lineCount) lineBase {
	if c.ended == 0 {
		return b
	}
	return lineBase{b.ended + int64(c.ended), p.Position + int64(c.lineStart)}
}
