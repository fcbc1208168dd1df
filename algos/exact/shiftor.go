package exact

// Shift-Or follows every alignment at once. It keeps a bit for each prefix of the
// pattern, clear while that prefix matches the text just read. A text byte moves
// all of them on with one shift, and spoils with one OR those that it does not
// fit. So no branch depends on the text, until a match.
//
// Baeza-Yates and Gonnet, "A New Approach to Text Searching", Communications of
// the ACM 35(10), 1992.
//
//	Preparation  O(m) time, and a table of 256 words
//	Search       n steps, whatever the text. A word has 64 bits: the rest of a
//	             longer pattern is compared wherever its first 64 bytes occur
//	Worst input  none up to 64 bytes; beyond, aaaa in aaaa…
//	Pick it      for short patterns in a small alphabet, where skips are short
type shiftOr struct {
	split

	// masks[b] has bit i clear if the pattern has b at position i. For abcac,
	// with bit 0 on the left:
	//
	//	byte  a     b     c     other
	//	mask  01101 10111 11010 11111
	masks [256]uint64
}

func prepareShiftOr(pattern []byte) Matcher {
	s := &shiftOr{split: splitAt(pattern, wordBits)}
	for b := range s.masks {
		s.masks[b] = ^uint64(0)
	}
	for i, b := range s.head {
		s.masks[b] &^= 1 << i
	}
	return s
}

func (s *shiftOr) Find(text []byte, c *Cursor, offsets []int) int {
	heads, whole := s.roomForHead(text), uint64(1)<<(len(s.head)-1)
	state, start := ^c.state, c.Offset+c.known // a zero Cursor has no prefix alive
	i, found := start, 0
	for uint(i) < uint(len(heads)) && found < len(offsets) {
		if i, state = s.run(heads, i, state, whole); state&whole == 0 && s.restMatches(text[i:], c) {
			offsets[found] = i - len(s.head)
			found++
		}
	}
	c.Counts.Steps += int64(i - start)
	c.Offset = max(c.Offset, i+1-len(s.head))
	c.known, c.state = i-c.Offset, ^state
	return found
}

// run reads from i on, until the bit of the whole head is clear or the text ends.
func (s *shiftOr) run(text []byte, i int, state, whole uint64) (int, uint64) {
	for uint(i) < uint(len(text)) {
		state = state<<1 | s.masks[text[i]]
		if i++; state&whole == 0 {
			break
		}
	}
	return i, state
}
