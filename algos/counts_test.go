package algos_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

func findAll(t *testing.T, name string, pattern, text []byte) ([]int, algos.Counts) {
	t.Helper()
	a, err := algos.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return algos.FindAll(a.Prepare(pattern), text)
}

func TestWorkedExample(t *testing.T) {
	for name, want := range map[string]int64{
		"bf":  3 + 1 + 5 + 1 + 1 + 5 + 1 + 1 + 2, // alignments 0 to 8
		"kmp": 13 + 2,                            // every byte, and fallbacks at offsets 2 and 6
		"bm":  2 + 1 + 5,                         // alignments 0, 2 and 5
		"bmh": 2 + 1 + 5 + 1 + 1,                 // alignments 0, 2, 5, 7 and 8
		"rk":  5,                                 // the one hash hit
	} {
		offsets, counts := findAll(t, name, []byte("abcac"), []byte("ababcabcacbab"))
		if !slices.Equal(offsets, []int{5}) || counts.Comparisons != want {
			t.Errorf("%s: offsets %v with %d comparisons, want [5] with %d", name, offsets, counts.Comparisons, want)
		}
	}
}

// boyerMooreByDefinition tries every shift against the wording of the rules.
func boyerMooreByDefinition(pattern, text []byte) (comparisons int64) {
	m := len(pattern)
	goodSuffix := func(failed int) (shift int) {
		for shift = 1; ; shift++ {
			from := max(failed+1, shift)
			if bytes.Equal(pattern[from:], pattern[from-shift:m-shift]) && (failed < shift || pattern[failed-shift] != pattern[failed]) {
				return shift
			}
		}
	}
	for at, known := 0, 0; at+m <= len(text); {
		i := m - 1
		for ; i >= known; i-- {
			if comparisons++; text[at+i] != pattern[i] {
				break
			}
		}
		if i < known {
			at, known = at+goodSuffix(-1), m-goodSuffix(-1)
		} else {
			at, known = at+max(goodSuffix(i), i-bytes.LastIndexByte(pattern, text[at+i])), 0
		}
	}
	return comparisons
}

func TestBoyerMooreFollowsItsRules(t *testing.T) {
	r := testtext.Rand(5)
	for range 2000 {
		text := testtext.Bytes(r, 200, testtext.Pick(r, 1, 2, 2, 3, 20))
		pattern := testtext.Cut(r, text, 1+r.IntN(14))
		if _, got := findAll(t, "Boyer-Moore", pattern, text); got.Comparisons != boyerMooreByDefinition(pattern, text) {
			t.Fatalf("%s in %s: %d comparisons, want %d", pattern, text, got.Comparisons, boyerMooreByDefinition(pattern, text))
		}
	}
}

func TestWindowsDoNotChangeTheCount(t *testing.T) {
	r := testtext.Rand(6)
	for _, a := range algos.Registry() {
		for range 100 {
			text := bytes.ToUpper(testtext.Bytes(r, 1+r.IntN(testtext.Pick(r, 300, 70_000)), 1+r.IntN(3)))
			pattern := testtext.Cut(r, text, 1+r.IntN(testtext.Pick(r, 12, 12, 90)))
			_, want := algos.FindAll(a.Prepare(pattern), text)
			plan := compile(t, algos.Options{Algorithm: a.Name, IgnoreCase: r.IntN(2) == 0}, pattern)
			if _, got := scan(t, plan, text, 1+r.IntN(len(text))); got != want {
				t.Fatalf("%s, %s in %.100s: got %+v, want %+v", a.Name, pattern, text, got, want)
			}
		}
	}
}

func TestAutoIsLinear(t *testing.T) {
	text := bytes.Repeat([]byte("ab"), 500_000)
	run := strings.Repeat("ab", 2000)
	for _, patterns := range [][]string{{run}, {run + "b"}, {"b" + run[1:] + run}, {run + "b" + run}, {run, run + "b"}, {"ababababab"}} {
		for _, ignoreCase := range []bool{false, true} {
			var list [][]byte
			for _, p := range patterns {
				list = append(list, []byte(p))
			}
			_, c := scan(t, compile(t, algos.Options{IgnoreCase: ignoreCase}, list...), text, 256<<10)
			if work := c.Comparisons + c.Steps; work > 5*int64(len(text)) {
				t.Errorf("%.20q: %d comparisons and steps on %d bytes", patterns, work, len(text))
			}
		}
	}
}

func TestChoose(t *testing.T) {
	for m, want := range map[int]string{1: "bf", 2: "kmp", 10: "kmp", 200: "bm", 5000: "bm"} {
		if a, reason := algos.Choose(make([]byte, m)); a.Name != want || reason == "" {
			t.Errorf("%d bytes: %s because %q, want %s", m, a.Name, reason, want)
		}
	}
}

func TestReadsOfTheWorkedExample(t *testing.T) {
	for name, want := range map[string]int64{
		"bf": 20, "kmp": 15, "bm": 8, "bmh": 10, // their comparisons
		"rk":       13 + 9 + 5,            // every byte enters the hash, nine leave it, and one hit
		"sunday":   3 + 5 + 1 + 5 + 3 + 1, // alignments 0, 2, 3 and 5, and the byte after each
		"two-way":  1 + 1 + 3 + 5,         // alignments 0, 1, 2 and 5
		"shift-or": 13,
		"bndm":     3 + 2 + 5,         // alignments 0, 2 and 5
		"bom":      4 + 3 + 5 + 2,     // alignments 0, 2, 5 and 6
		"hash-q":   3 + 3 + 3 + 5 + 3, // alignments 0, 2, 5 with its comparisons, and 8
	} {
		offsets, counts := findAll(t, name, []byte("abcac"), []byte("ababcabcacbab"))
		if !slices.Equal(offsets, []int{5}) || counts.Reads() != want {
			t.Errorf("%s: offsets %v with %d reads, want [5] with %d", name, offsets, counts.Reads(), want)
		}
	}
}

// Every pattern and text over two letters, up to a length, holds each corner of
// periods, borders and cuts.
func TestEveryShortInput(t *testing.T) {
	words := [][]byte{{}}
	for i := 0; len(words[i]) < 11; i++ {
		words = append(words, append(slices.Clip(words[i]), 'a'), append(slices.Clip(words[i]), 'b'))
	}
	text := bytes.Join(words, nil)
	for _, pattern := range words[1:511] {
		want := testtext.Occurrences(text, pattern)
		for _, a := range algos.Registry() {
			got, counts := algos.FindAll(a.Prepare(pattern), text)
			if !slices.Equal(got, want) {
				t.Fatalf("%s, %s: %d matches, want %d", a.Name, pattern, len(got), len(want))
			}
			if a.Name == "two-way" && counts.Comparisons > 2*int64(len(text)) {
				t.Fatalf("two-way, %s: %d comparisons on %d bytes", pattern, counts.Comparisons, len(text))
			}
		}
	}
}

func TestAutoSkipsByALongPattern(t *testing.T) {
	r := testtext.Rand(7)
	for range 300 {
		text := bytes.Repeat(randomText(r), 1+r.IntN(4))
		pattern := testtext.Cut(r, text, testtext.Pick(r, 96, 97, 128, 300, 1024, 4103, 4104, 9000))
		if r.IntN(4) == 0 {
			pattern[r.IntN(len(pattern))] ^= 3
		}
		check(t, r, algos.Options{}, text, [][]byte{pattern}, exactly([][]byte{pattern}))
	}
	text := testtext.Bytes(r, 1<<20, 4)
	if found, c := scan(t, compile(t, algos.Options{}, text[5000:6024]), text, len(text)); len(found) != 1 || c.Reads() > 1<<20/50 {
		t.Errorf("%d matches for %d reads", len(found), c.Reads())
	}
}
