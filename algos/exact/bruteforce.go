package exact

// Brute force lays the pattern at every alignment in turn, and compares left
// to right until a byte differs. It learns nothing from a mismatch.
//
//	Preparation  none
//	Search       about n comparisons on most texts, m(n-m+1) at worst
//	Worst input  aaab in aaaa…: every alignment fails on its last byte
//	Pick it      for one byte, or for a text too short to repay any table
type bruteForce struct {
	pattern []byte
}

func prepareBruteForce(pattern []byte) Matcher {
	return &bruteForce{pattern}
}

func (b *bruteForce) Find(text []byte, c *Cursor, offsets []int) int {
	pattern, first := b.pattern, b.pattern[0]
	// Every alignment costs one comparison, so only the further ones are tallied.
	starts := text[:max(0, len(text)-len(pattern)+1)]
	at, found, further := c.Offset, 0, int64(0)
	for uint(at) < uint(len(starts)) && found < len(offsets) {
		at = skipTo(starts, at, first)
		if at == len(starts) {
			break
		}
		equal := commonPrefix(pattern, text[at:])
		further += int64(min(equal, len(pattern)-1))
		if equal == len(pattern) {
			offsets[found] = at
			found++
		}
		at++
	}
	c.Counts.Comparisons += int64(at-c.Offset) + further
	c.Offset = at
	return found
}

// commonPrefix compares left to right, and returns how many bytes were equal.
// The text is at least as long as the pattern.
func commonPrefix(pattern, text []byte) int {
	text = text[:len(pattern)]
	for i, b := range pattern {
		if text[i] != b {
			return i
		}
	}
	return len(pattern)
}
