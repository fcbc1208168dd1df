package exact

// Backward Oracle Matching reads the window from its end, as BNDM does, and moves
// it past the first byte at which what was read is sure not to occur in the
// pattern. To be sure of that it does not need an automaton for exactly the
// pattern's factors. The factor oracle accepts all of them and a few strings
// more, in only m+1 states; and the one string of m bytes that it accepts is the
// pattern. So it is not bound to the width of a word.
//
// Allauzen, Crochemore and Raffinot, "Factor Oracle: A New Structure for Pattern
// Matching", SOFSEM, 1999. This is the plain form, without terminal states.
//
//	Preparation  O(m) steps, in a table of m+1 rows with an entry for each of the
//	             pattern's letters
//	Search       about n·log(m)/m steps; m(n-m+1) at worst
//	Worst input  baaa in aaaa…: the whole window is read for a shift of one
//	Pick it      for long patterns, which it skips by nearly their whole length
type bom struct {
	split

	// A state is the index of its row in next, which gives the following state for
	// each letter. Nothing leads back to the start, so 0 means that there is none.
	// For abcac, which is read as cacba, with the rows numbered:
	//
	//	state  0 1 2 3 4 5
	//	a      2 2 . . 5 .
	//	b      4 4 . 4 . .
	//	c      1 . 3 . . .
	next    []int32
	column  [256]int32 // by byte; 0 for those that the pattern lacks
	columns int32
}

// longestOracle keeps the table to about 4 MiB. Longer skips would gain nothing:
// at this length a search touches each page of the text once.
const longestOracle = 4096

// prepareBOM adds the pattern's bytes from the last to the first. The supply of a
// state is where the oracle ends on the longest repeated suffix of what leads to
// it. Each new byte is offered along that chain, until a state already takes it.
func prepareBOM(pattern []byte) Matcher {
	o := &bom{split: splitAt(pattern, longestOracle), columns: 1}
	for _, b := range o.head {
		if o.column[b] == 0 {
			o.column[b] = o.columns
			o.columns++
		}
	}
	m := len(o.head)
	o.next = make([]int32, (m+1)*int(o.columns))
	supply := make([]int32, m+1)
	supply[0] = -1
	for i := range m {
		letter, added := o.column[o.head[m-1-i]], int32(i+1)*o.columns
		state := added - o.columns
		for ; state >= 0 && o.next[state+letter] == 0; state = supply[state/o.columns] {
			o.next[state+letter] = added
		}
		if state >= 0 {
			supply[i+1] = o.next[state+letter]
		}
	}
	return o
}

func (o *bom) Find(text []byte, c *Cursor, offsets []int) int {
	heads, m := o.roomForHead(text), len(o.head)
	at, found, steps := c.Offset, 0, int64(0)
	for at+m <= len(heads) && found < len(offsets) {
		window, i := heads[at:at+m], m-1
		for state := int32(0); i >= 0; i-- {
			if state = o.next[state+o.column[window[i]]]; state == 0 {
				break
			}
		}
		if i < 0 && o.restMatches(text[at+m:], c) {
			offsets[found] = at
			found++
		}
		at, steps = at+max(i, 0)+1, steps+int64(m-max(i, 0))
	}
	c.Counts.Steps += steps
	c.Offset = at
	return found
}
