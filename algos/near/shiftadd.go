package near

import "math/bits"

// shiftAdd gives the number of mismatches between a pattern and the text that ends
// at each position, as far as that is at most k.
//
// Every alignment under way has a counter. With each character of the text they
// all move on one position of the pattern, and those that disagree there add one.
// The counters lie across a few words, a bit of each in each. So one shift moves
// 64 of them, and adding is a ripple of carries into a last word for "too many".
//
// Baeza-Yates and Gonnet, "A New Approach to Text Searching", Communications of
// the ACM 35(10), 1992.
//
//	Preparation  a mask for each character
//	Search       n log k steps for each 64 characters of the pattern
//	Worst input  none: every text costs the same
type shiftAdd struct {
	k      int
	planes []uint64 // for each word of the pattern: the counters' bits, lowest first, then "too many"
}

func (a *shiftAdd) distances(p *pattern, text []symbol, out []int32) {
	depth, last := bits.Len(uint(a.k)), uint(len(p.positions)-1)%64
	if p.words == 1 && depth <= 2 { // the usual case, which fits in registers
		var ones, twos uint64
		over := ^uint64(0)
		for i, s := range text {
			carry := ones << 1 &^ p.masks[s]
			ones, twos, over = ones<<1^^p.masks[s], twos<<1^carry, over<<1|twos<<1&carry
			out[i] = int32(ones>>last&1 | twos>>last&1<<1 | over>>last&1<<2)
		}
		return
	}
	a.planes = a.planes[:0]
	for range p.words {
		a.planes = append(append(a.planes, make([]uint64, depth)...), ^uint64(0)) // no alignment starts before the text
	}
	for i, s := range text {
		for w := p.words - 1; w >= 0; w-- {
			carry := ^p.mask(s)[w]
			for at, top := w*(depth+1), w*(depth+1)+depth; at <= top; at++ {
				moved := a.planes[at] << 1
				if w > 0 {
					moved |= a.planes[at-depth-1] >> 63
				}
				if a.planes[at] = moved | carry; at < top {
					a.planes[at], carry = moved^carry, moved&carry
				}
			}
		}
		out[i] = 0
		for bit, plane := range a.planes[len(a.planes)-depth-1:] {
			out[i] |= int32(plane>>last&1) << bit
		}
	}
}
