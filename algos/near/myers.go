package near

// myers gives the edit distance between a pattern and the best substring that ends
// at each position of a text.
//
// The plain way fills a table with a column for each position of the text, and in
// it a cell for each prefix of the pattern. But cells next to each other differ by
// at most one. So a column fits in two bits a cell, and a few operations on words
// give the next one. The carry of an addition takes a match down a run of cells.
//
// Myers, "A Fast Bit-Vector Algorithm for Approximate String Matching Based on
// Dynamic Programming", Journal of the ACM 46(3), 1999.
//
//	Preparation  a mask for each character
//	Search       n steps for each 64 characters of the pattern, whatever the distance
//	Worst input  none: every text costs the same
type myers struct {
	columns []column
}

// A column is 64 cells, as those that are one more than the cell above, and one less.
type column struct {
	rises, falls uint64
}

// next returns the following column, and which of its cells are one more and one
// less than those of c. grew and shrank say that of the cell above its first.
func (c column) next(equal, grew, shrank uint64) (_ column, more, less uint64) {
	equal |= shrank
	same := ((equal&c.rises + c.rises) ^ c.rises) | equal | c.falls // as the cell to the upper left
	more, less = c.falls|^(same|c.rises), same&c.rises
	grew, shrank = more<<1|grew, less<<1|shrank
	return column{shrank | ^(same | grew), same & grew}, more, less
}

func (m *myers) distances(p *pattern, text []symbol, out []int32) {
	// A match may start anywhere, so the row of the empty prefix is all zeros.
	distance, last := int32(len(p.positions)), uint(len(p.positions)-1)%64
	if p.words == 1 {
		c := column{rises: ^uint64(0)}
		for i, s := range text {
			var more, less uint64
			c, more, less = c.next(p.masks[s], 0, 0)
			distance += int32(more>>last&1) - int32(less>>last&1)
			out[i] = distance
		}
		return
	}
	m.columns = m.columns[:0]
	for range p.words {
		m.columns = append(m.columns, column{rises: ^uint64(0)})
	}
	for i, s := range text {
		var more, less uint64
		for w, equal := range p.mask(s) {
			m.columns[w], more, less = m.columns[w].next(equal, more>>63, less>>63)
		}
		distance += int32(more>>last&1) - int32(less>>last&1)
		out[i] = distance
	}
}

// alignBack returns the distance between a pattern and each ending of a text whose
// length is within k of the pattern's, the shortest first. Only that band of the
// plain table can hold a distance of k or less.
func alignBack(p *pattern, text []symbol, k int, band []int32) []int32 {
	const far = 1 << 20
	m := len(p.positions)
	band = band[:0]
	for d := -k; d <= k+1; d++ { // an ending of d characters, against none of the pattern
		if band = append(band, int32(d)); d < 0 || d > min(k, len(text)) {
			band[d+k] = far
		}
	}
	for i := 1; i <= m; i++ {
		left := int32(far)
		for d := range 2*k + 1 {
			best := min(band[d+1], left) + 1
			switch j := i + d - k; {
			case j < 0 || j > len(text):
				best = far
			case j > 0 && p.admits(m-i, text[len(text)-j]):
				best = min(best, band[d])
			default:
				best = min(best, band[d]+1)
			}
			band[d], left = best, best
		}
	}
	return band[:2*k+1]
}
