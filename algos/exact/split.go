package exact

// wordBits is the longest pattern that a bit-parallel algorithm holds in one word.
const wordBits = 64

// A split lets an automaton of bounded size serve a pattern of any length. It
// finds the head, and the rest is compared wherever that occurs.
type split struct {
	head, rest []byte
}

func splitAt(pattern []byte, most int) split {
	n := min(len(pattern), most)
	return split{pattern[:n], pattern[n:]}
}

// roomForHead returns the part of a text in which a head leaves room for the rest.
func (s *split) roomForHead(text []byte) []byte {
	return text[:max(0, len(text)-len(s.rest))]
}

// restMatches compares the text that follows a head, left to right.
func (s *split) restMatches(after []byte, c *Cursor) bool {
	equal := commonPrefix(s.rest, after)
	c.Counts.Comparisons += int64(min(equal+1, len(s.rest)))
	return equal == len(s.rest)
}
