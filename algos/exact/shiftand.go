package exact

// Shift-And serves patterns with wildcards, which break the reasoning behind
// the other algorithms' tables. It keeps a bit for each prefix of the pattern,
// set while that prefix matches the text just read, and advances them all with
// a shift and an AND. It compares no bytes.
//
// Baeza-Yates and Gonnet, "A New Approach to Text Searching", Communications of
// the ACM 35(10), 1992.
//
//	Preparation  256·m/64 words
//	Search       n·m/64 word operations, whatever the text
type shiftAnd struct {
	length, words int

	// accepts holds a row of words for each byte. Bit i of a row is set if that
	// byte may stand at pattern position i.
	accepts []uint64
}

// MaxWildcardPatternSize is the limit on a pattern with wildcards, in bytes.
// It bounds the work for each text byte.
const MaxWildcardPatternSize = 4096

// PrepareWildcards prepares a pattern that matches any byte wherever wild is
// set. It is at most MaxWildcardPatternSize long, and not empty.
func PrepareWildcards(pattern []byte, wild []bool) Matcher {
	s := &shiftAnd{length: len(pattern), words: (len(pattern) + 63) / 64}
	s.accepts = make([]uint64, 256*s.words)
	for b := range 256 {
		for i := range pattern {
			if wild[i] || pattern[i] == byte(b) {
				s.accepts[b*s.words+i/64] |= 1 << (i % 64)
			}
		}
	}
	return s
}

// Find keeps no bits between calls: it reads up to m-1 bytes again.
func (s *shiftAnd) Find(text []byte, c *Cursor, offsets []int) int {
	var room [MaxWildcardPatternSize / 64]uint64
	alive, whole := room[:s.words], uint64(1)<<((s.length-1)%64)
	i, found := c.Offset, 0
	for ; i < len(text) && found < len(offsets); i++ {
		row := s.accepts[int(text[i])*s.words:][:len(alive)]
		carry := uint64(1)
		for w, word := range alive {
			alive[w], carry = (word<<1|carry)&row[w], word>>63
		}
		if alive[len(alive)-1]&whole != 0 {
			offsets[found] = i + 1 - s.length
			found++
		}
	}
	c.Counts.Steps += int64(i - c.Offset)
	c.Offset = max(c.Offset, i+1-s.length)
	return found
}
