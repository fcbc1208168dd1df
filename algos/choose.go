package algos

import "fmt"

// longPattern is the length from which Choose takes Boyer-Moore. In
// "spoor-bench corpus --algo kmp,bm" on code, English and DNA, it beats KMP on
// all three at every length tried from 11 to 199 (docs/algorithms.md).
const longPattern = 11

// Choose picks an Algorithm for a pattern, and says why. Whatever it picks
// takes time linear in the text, which rules out Horspool and Rabin-Karp.
func Choose(pattern []byte) (a Algorithm, reason string) {
	name, m := "bm", len(pattern)
	switch {
	case m <= 1:
		name, reason = "bf", "one byte needs no table"
	case m < longPattern:
		name, reason = "kmp", fmt.Sprintf("a short pattern (%d bytes): tiny table, never steps back", m)
	default:
		reason = fmt.Sprintf("a long pattern (%d bytes): a mismatch skips far", m)
	}
	a, _ = Lookup(name) // all three names are in the registry
	return a, reason
}
