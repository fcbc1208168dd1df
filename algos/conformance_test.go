package algos_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

// eachEngine runs a test for every algorithm, with no filter and behind each
// vector unit that this processor has: the variable only caps it.
func eachEngine(t *testing.T, test func(*testing.T, *rand.Rand, algos.Options)) {
	names := []string{"auto"}
	for _, a := range algos.Registry() {
		names = append(names, a.Name)
	}
	for i, name := range names {
		for j, unit := range []string{"off", "none", "avx2", "avx512"} {
			t.Run(name+"/"+unit, func(t *testing.T) {
				t.Setenv("SPOOR_SIMD", unit)
				o := algos.Options{Algorithm: name, Filter: algos.FilterOn}
				if unit == "off" {
					o.Filter = algos.FilterOff
				}
				test(t, testtext.Rand(uint64(10*i+j)), o)
			})
		}
	}
}

func rounds(o algos.Options, named int) int {
	if o.Algorithm == "auto" {
		return 5 * named
	}
	return named
}

func compile(t *testing.T, o algos.Options, patterns ...[]byte) algos.Plan {
	t.Helper()
	plan, err := algos.Compile(patterns, o)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// scan searches text in windows of the given size, each with no more text
// around it than the plan asks for.
func scan(t *testing.T, plan algos.Plan, text []byte, size int) (all []algos.Match, counts algos.Counts) {
	t.Helper()
	scanner, reach := plan.NewScanner(algos.Every, &counts), plan.Describe().Reach
	counter, counted := plan.NewScanner(algos.Every, new(algos.Counts)), 0
	for from := 0; from < len(text); from += size {
		base, to := max(0, from-reach), min(from+size, len(text))
		w := algos.Window{Text: text[base:min(len(text), to+reach)], From: from - base, To: to - base, Continues: from > 0}
		scanner.Scan(w, func(batch []algos.Match) bool {
			for _, m := range batch {
				all = append(all, algos.Match{Start: base + m.Start, End: base + m.End, Pattern: m.Pattern})
			}
			return true
		})
		counted += algos.Count(counter, w)
	}
	if counted != len(all) {
		t.Fatalf("Count gives %d, Scan %d", counted, len(all))
	}
	return all, counts
}

// naive lists the matches, given a function that returns the length of a
// pattern's match at the start of a text, or 0.
func naive(text []byte, patterns int, lengthOf func(text []byte, pattern int) int) (all []algos.Match) {
	for at := range text {
		first := len(all)
		for i := range patterns {
			m := algos.Match{Start: at, End: at + lengthOf(text[at:], i), Pattern: i}
			if m.End > at && !slices.ContainsFunc(all[first:], func(seen algos.Match) bool { return seen.End == m.End }) {
				all = append(all, m)
			}
		}
		slices.SortFunc(all[first:], func(a, b algos.Match) int { return a.End - b.End })
	}
	return all
}

func exactly(patterns [][]byte) func([]byte, int) int {
	return func(text []byte, i int) int {
		if bytes.HasPrefix(text, patterns[i]) {
			return len(patterns[i])
		}
		return 0
	}
}

func check(t *testing.T, r *rand.Rand, o algos.Options, text []byte, patterns [][]byte, lengthOf func([]byte, int) int) {
	t.Helper()
	size := testtext.Pick(r, len(text), len(text), 1+len(text)/20+r.IntN(200))
	got, _ := scan(t, compile(t, o, patterns...), text, size)
	if want := naive(text, len(patterns), lengthOf); !slices.Equal(got, want) {
		t.Fatalf("%.200q in %.200q, windows of %d:\n got %.300s\nwant %.300s", patterns, text, size, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func randomText(r *rand.Rand) []byte {
	n := 1 + testtext.Pick(r, r.IntN(70), r.IntN(600), r.IntN(600), r.IntN(3000), r.IntN(40_000))
	symbols := testtext.Pick(r, 2, 4, 256)
	if r.IntN(3) > 0 {
		return testtext.Bytes(r, n, symbols)
	}
	periodic := bytes.Repeat(testtext.Bytes(r, 1+r.IntN(5), symbols), n)[:n]
	periodic[r.IntN(n)]++
	return periodic
}

func TestOnePattern(t *testing.T) {
	memory := testtext.Guarded(t, 40_000)
	eachEngine(t, func(t *testing.T, r *rand.Rand, o algos.Options) {
		for range rounds(o, 100) {
			text := randomText(r)
			text = append(testtext.Pick(r, memory[:0], memory[len(memory)-len(text):][:0]), text...)
			pattern := testtext.Cut(r, text, testtext.Pick(r, 1, 2, 3, 5, 8, 16, 17, 33, 64, 65, 300, 5000))
			switch r.IntN(6) {
			case 0:
				pattern[r.IntN(len(pattern))] ^= 3
			case 1:
				pattern = append(pattern, 'a')
			}
			check(t, r, o, text, [][]byte{pattern}, exactly([][]byte{pattern}))
		}
	})
}

func TestSets(t *testing.T) {
	eachEngine(t, func(t *testing.T, r *rand.Rand, o algos.Options) {
		for range rounds(o, 12) {
			text, shortest := randomText(r), 1+r.IntN(9)
			patterns := make([][]byte, testtext.Pick(r, 0, 2, 3, 9, 40, 150))
			for i := range patterns {
				patterns[i] = testtext.Cut(r, text, shortest+r.IntN(12))
			}
			check(t, r, o, text, patterns, exactly(patterns))
		}
	})
}

func TestSetPastTheDenseRows(t *testing.T) {
	r := testtext.Rand(2)
	text := append(testtext.Bytes(r, 3000, 256), testtext.Bytes(r, 9000, 3)...)
	patterns := make([][]byte, 3000)
	for i := range patterns {
		patterns[i] = testtext.Cut(r, text, 1+r.IntN(40))
	}
	check(t, r, algos.Options{}, text, patterns, exactly(patterns))
}

func TestIgnoreCase(t *testing.T) {
	even := strings.Fields("a A b k K s S д Д р Р о О σ Σ ς é É ß 語 - _ \x7f @ ` [ {")
	odd := append(strings.Fields("\u212a ſ ẞ \u1c82 Ⱥ ⱥ"), even...)
	eachEngine(t, func(t *testing.T, r *rand.Rand, o algos.Options) {
		o.IgnoreCase = true
		for range rounds(o, 30) {
			letters := testtext.Pick(r, even, odd)
			letters = letters[r.IntN(len(letters)-4):]
			letters = letters[:2+r.IntN(len(letters)-1)]
			patterns := make([][]byte, testtext.Pick(r, 1, 1, 1, 3, 3, 140))
			for i := range patterns {
				patterns[i] = testtext.Join(r, 1+r.IntN(4), letters...)
			}
			text := testtext.Join(r, 1+testtext.Pick(r, r.IntN(500), r.IntN(30_000/len(patterns))), append([]string{"\xff", "\n"}, letters...)...)
			check(t, r, o, text, patterns, func(text []byte, i int) (n int) {
				for _, letter := range string(patterns[i]) {
					got, size := utf8.DecodeRune(text[n:])
					if !strings.EqualFold(string(got), string(letter)) {
						return 0
					}
					n += size
				}
				return n
			})
		}
	})
}

func TestWildcards(t *testing.T) {
	r := testtext.Rand(3)
	for range 300 {
		text := randomText(r)
		o := algos.Options{Filter: testtext.Pick(r, algos.FilterOn, algos.FilterOff)}
		patterns := make([][]byte, testtext.Pick(r, 1, 1, 3))
		for i := range patterns {
			patterns[i] = testtext.Cut(r, text, testtext.Pick(r, 1, 2, 4, 17, 64, 65, 200))
			wild := make([]bool, len(patterns[i]))
			for j := range wild {
				wild[j] = r.IntN(3) == 0
			}
			o.Wildcards = append(o.Wildcards, wild)
		}
		check(t, r, o, text, patterns, func(text []byte, i int) int {
			for j, b := range patterns[i] {
				if j == len(text) || text[j] != b && !o.Wildcards[i][j] {
					return 0
				}
			}
			return len(patterns[i])
		})
	}
}

func TestNormalize(t *testing.T) {
	r := testtext.Rand(4)
	spellings := [][]string{{"é", "e\u0301"}, {"e"}, {"한", "\u1112\u1161\u11ab"}, {"ệ", "e\u0323\u0302", "e\u0302\u0323", "ê\u0323"}, {" "}}
	for range 200 {
		var text, word, pattern []byte
		var starts []int
		letters := testtext.Bytes(r, 1+r.IntN(testtext.Pick(r, 300, 20_000)), len(spellings))
		for _, letter := range letters {
			starts = append(starts, len(text))
			text = append(text, testtext.Pick(r, spellings[letter-'a']...)...)
		}
		starts, word = append(starts, len(text)), testtext.Cut(r, letters, 1+r.IntN(4))
		for _, letter := range word {
			pattern = append(pattern, spellings[letter-'a'][0]...)
		}
		var want []algos.Match
		for _, at := range testtext.Occurrences(letters, word) {
			want = append(want, algos.Match{Start: starts[at], End: starts[at+len(word)]})
		}
		plan := algos.Normalize(compile(t, algos.Options{}, pattern), '\n')
		if got, _ := scan(t, plan, text, 1+len(text)/testtext.Pick(r, 1, 9)); !slices.Equal(got, want) {
			t.Fatalf("%q in %.200q: got %v, want %v", pattern, text, got, want)
		}
	}
}

func TestCompileRefuses(t *testing.T) {
	for want, c := range map[string]struct {
		pattern []byte
		options algos.Options
	}{
		"is empty":          {nil, algos.Options{}},
		"limit of 16 MiB":   {make([]byte, algos.MaxPatternSize+1), algos.Options{}},
		`algorithm "quick"`: {[]byte("a"), algos.Options{Algorithm: "quick"}},
		"kmp cannot match":  {[]byte("a"), algos.Options{Algorithm: "KMP", Wildcards: [][]bool{{true}}}},
	} {
		if _, err := algos.Compile([][]byte{c.pattern}, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
