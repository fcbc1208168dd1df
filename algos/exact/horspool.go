package exact

// Horspool is Boyer-Moore cut down to one table. It compares right to left,
// and then, match or not, slides the pattern until the text byte under its
// last position meets an equal pattern byte.
//
// Horspool, "Practical Fast Searching in Strings", Software: Practice and
// Experience 10(6), 1980.
//
//	Preparation  O(m) time, and a table of 256 entries
//	Search       about n/min(m, alphabet) comparisons, m(n-m+1) at worst
//	Worst input  baaa in aaaa…: m comparisons for every shift of one
//	Pick it      for large alphabets, where nobody hostile picks the input
type horspool struct {
	pattern []byte

	// shift[b] is the distance from the pattern's end back to its rightmost b,
	// the last byte aside, or m if there is none. For abcac:
	//
	//	byte   a b c other
	//	shift  1 3 2 5
	shift [256]int32
}

func prepareHorspool(pattern []byte) Matcher {
	h := &horspool{pattern: pattern}
	fillDistances(&h.shift, pattern[:len(pattern)-1], len(pattern))
	return h
}

// fillDistances notes how far each byte's rightmost occurrence in head lies
// from the last position of a pattern of m bytes that starts with head.
func fillDistances(table *[256]int32, head []byte, m int) {
	for b := range table {
		table[b] = int32(m)
	}
	for i, b := range head {
		table[b] = int32(m - 1 - i)
	}
}

func (h *horspool) Find(text []byte, c *Cursor, offsets []int) int {
	last := len(h.pattern) - 1
	head, tail := h.pattern[:last], h.pattern[last]
	end, found, comparisons := c.Offset+last, 0, int64(0)
	for uint(end) < uint(len(text)) && found < len(offsets) {
		b := text[end]
		comparisons++
		if b == tail {
			equal := commonSuffix(head, text[end-last:end])
			comparisons += int64(min(equal+1, last))
			if equal == last {
				offsets[found] = end - last
				found++
			}
		}
		end += int(h.shift[b])
	}
	c.Counts.Comparisons += comparisons
	c.Offset = end - last
	return found
}

// commonSuffix compares two slices of one length right to left, and returns
// how many bytes were equal.
func commonSuffix(pattern, text []byte) int {
	text = text[:len(pattern)]
	for i := len(pattern) - 1; i >= 0; i-- {
		if text[i] != pattern[i] {
			return len(pattern) - 1 - i
		}
	}
	return len(pattern)
}
