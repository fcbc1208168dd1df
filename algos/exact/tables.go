package exact

import (
	"math/bits"
	"slices"
)

// Tables is a copy of what an [Algorithm] worked out from its pattern, for
// showing to people. Each algorithm fills only the fields that it has.
type Tables struct {
	Border     []int32 // KMP's prefix function, by pattern position
	Shift      []int32 // Horspool's or Sunday's shifts, or Boyer-Moore's bad-character distances, by byte
	GoodSuffix []int32 // Boyer-Moore's shifts, by the position of the mismatch
	Hash       uint64  // Rabin-Karp's hash of the pattern

	Cut       int            // where Two-Way's right part starts
	Kept      int            // how many bytes it knows to match after a FullShift
	FullShift int            // Two-Way's shift once the right part matched; Hash-q's after comparing
	Masks     []uint64       // Shift-Or's or BNDM's, by byte, with bit i for pattern position i
	Oracle    []map[byte]int // BOM's transitions, by state
	RunShift  []int32        // Hash-q's shifts, by where in the pattern the run starts
}

// TablesOf returns the tables that m searches with.
func TablesOf(m Matcher) (t Tables) {
	switch m := m.(type) {
	case *kmp:
		t.Border = slices.Clone(m.border)
	case *horspool:
		t.Shift = slices.Clone(m.shift[:])
	case *boyerMoore:
		t.Shift, t.GoodSuffix = slices.Clone(m.badCharacter[:]), slices.Clone(m.goodSuffix)
	case *rabinKarp:
		t.Hash = m.hash
	case *sunday:
		t.Shift = slices.Clone(m.shift[:])
	case *twoWay:
		t.Cut, t.FullShift, t.Kept = m.cut, m.shift, m.kept
	case *shiftOr:
		t.Masks = slices.Clone(m.masks[:])
	case *bndm:
		for _, mask := range m.masks {
			t.Masks = append(t.Masks, bits.Reverse64(mask))
		}
	case *bom:
		for row := range slices.Chunk(m.next, int(m.columns)) {
			next := map[byte]int{}
			for b, column := range m.column {
				if row[column] != 0 {
					next[byte(b)] = int(row[column] / m.columns)
				}
			}
			t.Oracle = append(t.Oracle, next)
		}
	case *hashQ:
		for at := range len(m.pattern) - m.q + 1 {
			t.RunShift = append(t.RunShift, m.shift[hashRun(m.pattern[at:at+m.q])])
		}
		t.FullShift = m.again
	}
	return t
}
