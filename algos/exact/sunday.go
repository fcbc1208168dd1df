package exact

// Sunday's Quick Search notes that the byte just past the window belongs to the
// next alignment, whatever the shift. So that byte can choose the shift, which
// makes it one longer than Horspool's, and the window may be compared in any
// order. Here it is left to right.
//
// Sunday, "A Very Fast Substring Search Algorithm", Communications of the ACM
// 33(8), 1990.
//
//	Preparation  O(m) time, and a table of 256 entries
//	Search       about n/min(m+1, alphabet) alignments, m(n-m+1) comparisons at worst
//	Worst input  aaaa in aaaa…: m comparisons for every shift of one
//	Pick it      for short patterns in a large alphabet, where one more byte counts
type sunday struct {
	pattern []byte

	// shift[b] is the distance from just past the pattern back to its rightmost b,
	// or m+1 if there is none. For abcac:
	//
	//	byte   a b c other
	//	shift  2 4 1 6
	shift [256]int32
}

func prepareSunday(pattern []byte) Matcher {
	s := &sunday{pattern: pattern}
	fillDistances(&s.shift, pattern, len(pattern)+1)
	return s
}

// Find shifts in two moves, by one and then by the rest, because the byte that
// decides may not have arrived yet. Between the two, the cursor's known is 1.
func (s *sunday) Find(text []byte, c *Cursor, offsets []int) int {
	pattern, last := s.pattern, len(s.pattern)-1
	end, halfway, found := c.Offset+last, c.known, 0
	var comparisons, lookups int64
	for uint(end) < uint(len(text)) && found < len(offsets) {
		if halfway == 1 {
			lookups++
			if end += int(s.shift[text[end]]) - 1; end >= len(text) {
				halfway = 0
				break
			}
		}
		comparisons++
		if at := end - last; text[at] == pattern[0] {
			equal := commonPrefix(pattern, text[at:])
			comparisons += int64(min(equal, last))
			if equal == len(pattern) {
				offsets[found] = at
				found++
			}
		}
		end, halfway = end+1, 1
	}
	c.Counts.Comparisons += comparisons
	c.Counts.Lookups += lookups
	c.Offset, c.known = end-last, halfway
	return found
}
