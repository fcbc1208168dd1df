package exact

import "math/bits"

// Hash-q is Horspool on a larger alphabet. Any one byte is likely to occur near
// the end of a long pattern, which keeps Horspool's shifts short; a run of q bytes
// is not. So it hashes the window's last q bytes, and shifts until a run with
// that hash lies under them. Only where the shift is zero are bytes compared.
//
// Lecroq, "Fast Exact String Matching Algorithms", Information Processing Letters
// 102(6), 2007. The paper tries each q from 3 to 8, with 256 hashes. Here q grows
// with the pattern, and there are more hashes, lest a long pattern take them all.
//
//	Preparation  O(mq) time, and a table of 4,096 entries
//	Search       about q reads for every m-q+1 bytes; m(n-m+1) comparisons at worst
//	Worst input  aaaa in aaaa…: every alignment is compared in full
//	Pick it      for long patterns, above all in a small alphabet
type hashQ struct {
	pattern []byte
	q       int

	// shift[h] is the distance from the pattern's end back to the end of its
	// rightmost run with hash h, or m-q+1 if there is none. For abcac, where q = 3:
	//
	//	run    abc bca cac other
	//	shift  2   1   0   3
	shift [hashes]int32

	// again is the shift after comparing: what the table had for the last run's
	// hash before that made it zero.
	again int
}

const hashes = 4096

func hashRun(run []byte) (hash uint) {
	for _, b := range run {
		hash = 5*hash + uint(b)
	}
	return hash % hashes
}

func prepareHashQ(pattern []byte) Matcher {
	m := len(pattern)
	h := &hashQ{pattern: pattern, q: min(bits.Len(uint(m)), 8)}
	for i := range h.shift {
		h.shift[i] = int32(m - h.q + 1)
	}
	for end := h.q; end <= m; end++ {
		entry := &h.shift[hashRun(pattern[end-h.q:end])]
		h.again, *entry = int(*entry), int32(m-end)
	}
	return h
}

func (h *hashQ) Find(text []byte, c *Cursor, offsets []int) int {
	m, q := len(h.pattern), h.q
	end, found, runs := c.Offset+m, 0, int64(0)
	for end <= len(text) && found < len(offsets) {
		runs++
		if shift := h.shift[hashRun(text[end-q:end])]; shift > 0 {
			end += int(shift)
			continue
		}
		equal := commonPrefix(h.pattern, text[end-m:])
		c.Counts.Comparisons += int64(min(equal+1, m))
		c.Counts.HashHits++
		if equal == m {
			offsets[found] = end - m
			found++
		} else {
			c.Counts.FalseHits++
		}
		end += h.again
	}
	c.Counts.Steps += runs * int64(q)
	c.Offset = end - m
	return found
}
