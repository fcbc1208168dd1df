package exact

import (
	"fmt"
	"slices"
	"strings"
)

// Registry returns every Algorithm, in the order that reports use.
func Registry() []Algorithm {
	const compares, other = true, false
	return []Algorithm{
		{"bf", "brute force", prepareBruteForce, compares, []string{"bruteforce", "brute", "naive"}},
		{"kmp", "Knuth-Morris-Pratt", prepareKMP, compares, []string{"knuthmorrispratt"}},
		{"bm", "Boyer-Moore", prepareBoyerMoore, compares, []string{"boyermoore"}},
		{"bmh", "Horspool", prepareHorspool, compares, []string{"horspool", "boyermoorehorspool"}},
		{"rk", "Rabin-Karp", prepareRabinKarp, other, []string{"rabinkarp", "karprabin"}},
		{"sunday", "Sunday's Quick Search", prepareSunday, compares, []string{"quicksearch", "qs"}},
		{"two-way", "Crochemore and Perrin's Two-Way", prepareTwoWay, compares, []string{"twoway", "crochemoreperrin"}},
		{"shift-or", "Shift-Or", prepareShiftOr, other, []string{"shiftor"}},
		{"bndm", "Backward Nondeterministic DAWG Matching", prepareBNDM, other, nil},
		{"bom", "Backward Oracle Matching", prepareBOM, other, []string{"backwardoraclematching"}},
		{"hash-q", "Lecroq's Hash-q", prepareHashQ, other, []string{"hashq", "lecroq"}},
	}
}

// All returns the five classic algorithms, with which [Registry] starts. They are
// the ones that are compared unless others are named.
func All() []Algorithm { return slices.Clip(Registry()[:5]) }

// Lookup returns the Algorithm with a short or long name, in any letter case.
func Lookup(name string) (Algorithm, error) {
	key := strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_ ", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
	var names []string
	for _, a := range Registry() {
		if key == a.Name || slices.Contains(a.aliases, key) {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Algorithm{}, fmt.Errorf("unknown algorithm %q (valid: auto, %s)", name, strings.Join(names, ", "))
}
