package exact

import (
	"fmt"
	"slices"
	"strings"
)

// All returns the registry: every Algorithm, in the order that reports use.
func All() []Algorithm {
	return []Algorithm{
		{"bf", "brute force", prepareBruteForce, []string{"bruteforce", "brute", "naive"}},
		{"kmp", "Knuth-Morris-Pratt", prepareKMP, []string{"knuthmorrispratt"}},
		{"bm", "Boyer-Moore", prepareBoyerMoore, []string{"boyermoore"}},
		{"bmh", "Horspool", prepareHorspool, []string{"horspool", "boyermoorehorspool"}},
		{"rk", "Rabin-Karp", prepareRabinKarp, []string{"rabinkarp", "karprabin"}},
	}
}

// Lookup returns the Algorithm with a short or long name, in any letter case.
func Lookup(name string) (Algorithm, error) {
	key := strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_ ", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
	var names []string
	for _, a := range All() {
		if key == a.Name || slices.Contains(a.aliases, key) {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Algorithm{}, fmt.Errorf("unknown algorithm %q (valid: auto, %s)", name, strings.Join(names, ", "))
}

// Every returns them all.
func Every() []Algorithm { return All() }
