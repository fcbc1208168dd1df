package algos

import (
	"golang.org/x/text/unicode/norm"

	"github.com/spoor/spoor/internal/offsetmap"
)

// Normalize returns a Plan that matches composed and decomposed accents alike.
// It runs p, whose patterns must be in NFC, on the NFC form of the text, and
// reports positions in the text as it is. terminator ends a line.
func Normalize(p Plan, terminator byte) Plan {
	// Composing shrinks text less than fourfold, and a segment is bounded.
	return rewritingPlan{p, composer{}, terminator, func(reach int) int { return 4*reach + 2*norm.MaxSegmentSize }}
}

// A composer rewrites text in NFC.
type composer struct{}

func (composer) rewrite(dst, src []byte, offsets *offsetmap.Map) []byte {
	for len(src) > 0 {
		normal := norm.NFC.QuickSpan(src)
		dst = append(dst, src[:normal]...)
		offsets.Add(1, 1, normal)
		src = src[normal:]
		if len(src) == 0 {
			break
		}
		segment, before := max(1, norm.NFC.NextBoundary(src, true)), len(dst)
		dst = append(dst, norm.NFC.Bytes(src[:segment])...)
		offsets.Add(len(dst)-before, segment, 1)
		src = src[segment:]
	}
	return dst
}

func (composer) boundary(text []byte, at int) int {
	start := runeBoundary(text, at)
	for at = start; at < len(text) && at-start < norm.MaxSegmentSize; {
		p := norm.NFC.Properties(text[at:])
		if p.BoundaryBefore() {
			break
		}
		at += max(1, p.Size())
	}
	return at
}
