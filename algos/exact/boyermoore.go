package exact

// Boyer-Moore compares right to left, so that one mismatch near the pattern's
// end can rule out many alignments whose bytes are never read. Two rules each
// propose a safe shift, and the larger is taken. After a match, Galil's rule
// keeps it from comparing again what the shifted pattern is known to cover.
//
// Boyer and Moore, "A Fast String Searching Algorithm", Communications of the
// ACM 20(10), 1977. Galil, "On Improving the Worst Case Running Time of the
// Boyer-Moore String Matching Algorithm", Communications of the ACM 22(9), 1979.
//
//	Preparation  O(m) time and space, and a table of 256 entries
//	Search       as few as n/m comparisons, and O(n) at worst: at most 3n for a
//	             pattern that is not periodic (Cole, 1994)
//	Worst input  aaabaaa in aaaabaaaab…, which nears 3n as the runs grow
//	Pick it      for long patterns: the longer, the further it skips
type boyerMoore struct {
	pattern []byte

	// badCharacter[b] is the distance from the pattern's end back to its
	// rightmost b, or m if there is none. After k bytes matched, a shift of
	// badCharacter[b]-k brings that b under the text byte that differed.
	badCharacter [256]int32

	// goodSuffix[i] is the least shift, after a mismatch at i, that agrees with
	// all the bytes that matched and does not bring an equal of pattern[i] back
	// under the byte that it just failed on (the strong form of the rule).
	//
	//	pattern     a b c a c
	//	goodSuffix  5 5 5 2 1
	//
	// If c matched and a did not, a shift of 2 offers the other c, after a b.
	goodSuffix []int32

	// period is the least shift at which the pattern agrees with itself.
	period int
}

func prepareBoyerMoore(pattern []byte) Matcher {
	m := len(pattern)
	bm := &boyerMoore{pattern: pattern, goodSuffix: make([]int32, m)}
	fillDistances(&bm.badCharacter, pattern, m)
	agree := selfAgreement(pattern)

	// A shift that agrees all the way to the pattern's start is a period. It
	// serves any mismatch that it carries the whole pattern past.
	i := 0
	for shift := 1; shift <= m; shift++ {
		if shift < m && int(agree[shift]) != m-shift {
			continue
		}
		if bm.period == 0 {
			bm.period = shift
		}
		for ; i < shift; i++ {
			bm.goodSuffix[i] = int32(shift)
		}
	}
	// A shift that agrees on k bytes and no more serves the mismatch that comes
	// after k bytes. Smaller shifts are written last, and win.
	for shift := m - 1; shift >= 1; shift-- {
		bm.goodSuffix[m-1-int(agree[shift])] = int32(shift)
	}
	return bm
}

// selfAgreement returns, for each shift, on how many bytes from the right the
// pattern agrees with itself so shifted. This is the Z algorithm, mirrored:
// inside the furthest-reaching agreement so far, earlier answers repeat.
func selfAgreement(pattern []byte) []int32 {
	m := len(pattern)
	agree := make([]int32, m)
	best, reach := 0, 0
	for shift := 1; shift < m; shift++ {
		k := 0
		if shift < reach {
			k = min(reach-shift, int(agree[shift-best]))
		}
		for shift+k < m && pattern[m-1-k] == pattern[m-1-shift-k] {
			k++
		}
		agree[shift] = int32(k)
		if shift+k > reach {
			best, reach = shift, shift+k
		}
	}
	return agree
}

func (bm *boyerMoore) Find(text []byte, c *Cursor, offsets []int) int {
	pattern, last := bm.pattern, len(bm.pattern)-1
	tail := pattern[last]
	end, known, found, comparisons := c.Offset+last, c.known, 0, int64(0)
	for uint(end) < uint(len(text)) && found < len(offsets) {
		comparisons++
		if b := text[end]; b != tail {
			// With nothing matched, the good suffix never proposes more.
			end, known = end+int(bm.badCharacter[b]), 0
			continue
		}
		at := end - last
		equal := commonSuffix(pattern[known:last], text[at+known:end])
		comparisons += int64(min(equal+1, last-known))
		if i := last - 1 - equal; i >= known {
			shift := max(int(bm.badCharacter[text[at+i]])-equal-1, int(bm.goodSuffix[i]))
			end, known = end+shift, 0
			continue
		}
		offsets[found] = at
		found++
		end, known = end+bm.period, len(pattern)-bm.period // Galil's rule
	}
	c.Counts.Comparisons += comparisons
	c.Offset, c.known = end-last, known
	return found
}
