package exact

// Backward Nondeterministic DAWG Matching reads the window from its end, for as
// long as what it has read occurs anywhere in the pattern. A bit for each place
// in the pattern says whether it occurs there. Once none is left, no match can
// cover those bytes, and the window moves to the last point at which they were a
// prefix of the pattern. Boyer-Moore asks only whether they are a suffix, which
// fails sooner but teaches less.
//
// Navarro and Raffinot, "A Bit-Parallel Approach to Suffix Automata: Fast Extended
// String Matching", Combinatorial Pattern Matching, 1998.
//
//	Preparation  O(m) time, and a table of 256 words
//	Search       about n·log(m)/m steps, the logarithm to the alphabet's size,
//	             which is the best possible on average; m(n-m+1) at worst. A word
//	             has 64 bits, so a longer pattern skips no further than that
//	Worst input  aaab in aaaa…: nearly the whole window is read for a shift of one
//	Pick it      for patterns of up to 64 bytes in a small alphabet
type bndm struct {
	split

	// masks[b] has a bit for each place where the pattern has b. The first place
	// is the word's top bit, so that a shift to the left is a step backward. For abcac:
	//
	//	byte  a     b     c     other
	//	mask  10010 01000 00101 00000
	masks [256]uint64
}

const topBit = 1 << (wordBits - 1)

func prepareBNDM(pattern []byte) Matcher {
	d := &bndm{split: splitAt(pattern, wordBits)}
	for i, b := range d.head {
		d.masks[b] |= topBit >> i
	}
	return d
}

func (d *bndm) Find(text []byte, c *Cursor, offsets []int) int {
	heads, m := d.roomForHead(text), len(d.head)
	end, found, steps := c.Offset+m-1, 0, int64(0)
	for uint(end) < uint(len(heads)) && found < len(offsets) {
		shift, read := m, 1
		for places := d.masks[heads[end]]; places != 0; read++ {
			if read == m {
				if d.restMatches(text[end+1:], c) {
					offsets[found] = end + 1 - m
					found++
				}
				break
			}
			if places&topBit != 0 {
				shift = m - read // what was read is a prefix
			}
			if places <<= 1; places == 0 {
				break
			}
			places &= d.masks[heads[end-read]]
		}
		end, steps = end+shift, steps+int64(read)
	}
	c.Counts.Steps += steps
	c.Offset = end + 1 - m
	return found
}
