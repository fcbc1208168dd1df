package exact

import "slices"

// Tables is a copy of what an [Algorithm] worked out from its pattern, for
// showing to people. Each algorithm fills only the fields that it has.
type Tables struct {
	Border     []int32 // KMP's prefix function, by pattern position
	Shift      []int32 // Horspool's shifts, or Boyer-Moore's bad-character distances, by byte
	GoodSuffix []int32 // Boyer-Moore's shifts, by the position of the mismatch
	Hash       uint64  // Rabin-Karp's hash of the pattern
}

// TablesOf returns the tables that m searches with.
func TablesOf(m Matcher) Tables {
	switch m := m.(type) {
	case *kmp:
		return Tables{Border: slices.Clone(m.border)}
	case *horspool:
		return Tables{Shift: slices.Clone(m.shift[:])}
	case *boyerMoore:
		return Tables{Shift: slices.Clone(m.badCharacter[:]), GoodSuffix: slices.Clone(m.goodSuffix)}
	case *rabinKarp:
		return Tables{Hash: m.hash}
	}
	return Tables{}
}
