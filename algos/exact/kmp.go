package exact

// Knuth-Morris-Pratt reads the text once, left to right, and never steps back.
// When a byte differs after j bytes matched, those j text bytes are known:
// they are the pattern's own first j. So the pattern alone says how far it can
// slide, and how much of it still matches once it has.
//
// Knuth, Morris and Pratt, "Fast Pattern Matching in Strings", SIAM Journal on
// Computing 6(2), 1977.
//
//	Preparation  O(m) time and space
//	Search       n to 2n comparisons: each one either consumes a text byte or
//	             slides the pattern, and neither happens more than n times
//	Worst input  aaab in aaaa…: every byte is tested against b, then against a
//	Pick it      for short patterns, and for text that cannot be read twice
type kmp struct {
	pattern []byte

	// border is the prefix function: border[i] is the length of the longest
	// proper prefix of pattern[:i+1] that is also its suffix.
	//
	//	pattern  a b c a c
	//	border   0 0 0 1 0
	//
	// If abca matched and the next byte is not c, border[3] = 1 says that the
	// a just read can serve as the pattern's first a.
	border []int32
}

// prepareKMP searches the pattern in itself: a border grows by a byte where it
// can, and otherwise falls back to a border of that border.
func prepareKMP(pattern []byte) Matcher {
	border := make([]int32, len(pattern))
	length := int32(0)
	for i := 1; i < len(pattern); i++ {
		for length > 0 && pattern[i] != pattern[length] {
			length = border[length-1]
		}
		if pattern[i] == pattern[length] {
			length++
		}
		border[i] = length
	}
	return &kmp{pattern, border}
}

func (k *kmp) Find(text []byte, c *Cursor, offsets []int) int {
	pattern, border := k.pattern, k.border[:len(k.pattern)]
	matched := c.known
	start := c.Offset + matched
	// Every text byte costs one comparison, and one more for each fallback.
	i, found, fallbacks := start, 0, int64(0)
	for uint(i) < uint(len(text)) && found < len(offsets) {
		if matched == 0 {
			// With nothing matched there is nothing to fall back on.
			i = skipTo(text, i, pattern[0])
			if i == len(text) {
				break
			}
			matched = 1
		} else {
			b := text[i]
			for b != pattern[matched] {
				if matched == 0 {
					matched = -1
					break
				}
				matched = int(border[matched-1])
				fallbacks++
			}
			matched++
		}
		i++
		if matched == len(pattern) {
			offsets[found] = i - matched
			found++
			matched = int(border[matched-1])
		}
	}
	c.Counts.Comparisons += int64(i-start) + fallbacks
	c.Offset, c.known = i-matched, matched
	return found
}

// skipTo returns the first index from i on that holds b, or len(text). It
// tests a byte at a time on purpose: a vector search would be a filter.
func skipTo(text []byte, i int, b byte) int {
	for uint(i) < uint(len(text)) && text[i] != b {
		i++
	}
	return i
}
