package algos

import (
	"bytes"

	"github.com/spoor/spoor/internal/offsetmap"
)

// JoinCRLF returns a Plan in which a newline in one of p's patterns also matches a CRLF.
func JoinCRLF(p Plan) Plan {
	return rewritingPlan{p, crDropper{}, '\n', func(reach int) int { return 2*reach + 1 }}
}

// A crDropper rewrites each CRLF as a newline.
type crDropper struct{}

func (crDropper) rewrite(dst, src []byte, offsets *offsetmap.Map) []byte {
	for found := true; found; {
		var line []byte
		line, src, found = bytes.Cut(src, []byte("\r\n"))
		dst = append(dst, line...)
		if offsets.Add(1, 1, len(line)); found {
			dst = append(dst, '\n')
			offsets.Add(1, 2, 1)
		}
	}
	return dst
}

func (crDropper) boundary(text []byte, at int) int {
	if at > 0 && at < len(text) && text[at-1] == '\r' && text[at] == '\n' {
		return at + 1
	}
	return at
}
