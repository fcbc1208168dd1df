package algos

import "strconv"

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
		name, reason = "kmp", "a short pattern ("+strconv.Itoa(m)+" bytes): tiny table, never steps back"
	default:
		reason = "a long pattern (" + strconv.Itoa(m) + " bytes): a mismatch skips far"
	}
	a, _ = Lookup(name) // all three names are in the registry
	return a, reason
}
