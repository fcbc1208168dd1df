package exact

import "bytes"

// Two-Way is linear like KMP, and needs no table. It cuts the pattern in two at
// a critical position: one where no repetition shorter than the pattern's period
// fits across the cut. The right part is compared first, left to right, and a
// mismatch there moves the cut past the byte that differed. Only if all of it
// matches is the left part compared, right to left, and then the shift is the
// period. The C libraries of GNU and musl search this way.
//
// Crochemore and Perrin, "Two-Way String-Matching", Journal of the ACM 38(3), 1991.
//
//	Preparation  O(m) time, and constant space
//	Search       about n comparisons, and under 2n at worst
//	Worst input  aaabaaa in aaaabaaaab…, or any text in which both parts nearly match
//	Pick it      for a guarantee, where there is no memory for a table
type twoWay struct {
	pattern []byte

	// cut is where the right part starts. abcac is cut into ab and cac.
	cut int

	// shift follows a match of the right part, and then the first kept bytes are
	// known to match. If the pattern is periodic, they are its period and the rest.
	// If not, the shift is longer than either part, and nothing is kept.
	shift, kept int
}

// prepareTwoWay relies on the paper's theorem: of the pattern's greatest suffixes
// in alphabetical order and in its reverse, the shorter starts at a critical position.
func prepareTwoWay(pattern []byte) Matcher {
	cut, period := greatestSuffix(pattern, 0)
	if other, its := greatestSuffix(pattern, 0xff); other > cut {
		cut, period = other, its
	}
	if bytes.HasPrefix(pattern[period:], pattern[:cut]) {
		return &twoWay{pattern, cut, period, len(pattern) - period}
	}
	return &twoWay{pattern, cut, max(cut, len(pattern)-cut) + 1, 0}
}

// greatestSuffix returns where the suffix that sorts last starts, and its period.
// A flip of 0xff reverses the alphabet.
func greatestSuffix(pattern []byte, flip byte) (start, period int) {
	period = 1
	for i := 1; i < len(pattern); i++ {
		switch b, expected := pattern[i]^flip, pattern[i-period]^flip; {
		case b < expected: // the repetition ends, and all so far is one period
			period = i + 1 - start
		case b > expected: // the last, unfinished period starts a greater suffix
			start = i - (i-start)%period
			i, period = start, 1
		}
	}
	return start, period
}

func (t *twoWay) Find(text []byte, c *Cursor, offsets []int) int {
	pattern, cut, m := t.pattern, t.cut, len(t.pattern)
	cuts := text[:max(0, len(text)-m+cut+1)] // as far as the cut can go
	at, known, found, comparisons := c.Offset, c.known, 0, int64(0)
	for at+m <= len(text) && found < len(offsets) {
		if known == 0 {
			// A mismatch right at the cut costs one comparison, and shifts by one.
			next := skipTo(cuts, at+cut, pattern[cut]) - cut
			if comparisons, at = comparisons+int64(next-at), next; at+m > len(text) {
				break
			}
		}
		from := max(cut, known)
		equal := commonPrefix(pattern[from:], text[at+from:])
		comparisons += int64(min(equal+1, m-from))
		if from+equal < m {
			at, known = at+from+equal-cut+1, 0
			continue
		}
		left := pattern[min(known, cut):cut]
		equal = commonSuffix(left, text[at+cut-len(left):])
		comparisons += int64(min(equal+1, len(left)))
		if equal == len(left) {
			offsets[found] = at
			found++
		}
		at, known = at+t.shift, t.kept
	}
	c.Counts.Comparisons += comparisons
	c.Offset, c.known = at, known
	return found
}
