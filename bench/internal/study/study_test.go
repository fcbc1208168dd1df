package study

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/spoor/spoor/bench/internal/results"
)

type design interface{ Plan() (*Plan, error) }

func cellsOf(t *testing.T, d design) []results.Cell {
	t.Helper()
	p, err := d.Plan()
	if err != nil {
		t.Fatal(err)
	}
	r, err := p.Run(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return r.Cells
}

func count(c results.Cell, algorithm string) float64 {
	m, _ := c.Of(algorithm)
	return m.Work.Comparisons
}

func TestWorstCountsAgreeWithTheory(t *testing.T) {
	const n = 3000
	reachesQuadratic := map[string]string{"run-last": "bf", "run-first": "bmh", "run-all": "rk"}
	for _, c := range cellsOf(t, Worst{Common{Trials: 1}, Families(), n, []int{3, 101}}) {
		m := float64(c.PatternLength)
		if name, ok := reachesQuadratic[c.Input]; ok && count(c, name) != m*(n-m+1) {
			t.Errorf("%s on %s, m = %v: %v comparisons, want m(n-m+1)", name, c.Input, m, count(c, name))
		}
		if kmp, bm := count(c, "kmp"), count(c, "bm"); kmp < n || kmp > 2*n || bm > 3*n {
			t.Errorf("%s, m = %v: kmp made %v comparisons and bm %v", c.Input, m, kmp, bm)
		}
		if c.Input == "spaced" && m > 100 && count(c, "bm") < 2.8*n {
			t.Errorf("bm made %v comparisons on its worst input, want nearly 3n", count(c, "bm"))
		}
	}
}

func TestHorspoolFallsWithPatternLength(t *testing.T) {
	const n = 20_000
	cells := cellsOf(t, Scaling{Common{Algorithms: []string{"bmh", "kmp"}, Trials: 7}, "a-z", []int{n, n, n, n, n}, []int{2, 4, 8, 16, 32}})
	for i, c := range cells {
		if i > 0 && count(c, "bmh") >= count(cells[i-1], "bmh") || count(c, "kmp") < n || count(c, "kmp") > 2*n {
			t.Errorf("m = %d: bmh made %v comparisons and kmp %v", c.PatternLength, count(c, "bmh"), count(c, "kmp"))
		}
	}
}

func smallFactors(seed uint64, algorithms ...string) Factors {
	return Factors{Common{seed, algorithms, 30, nil}, []int{900}, []int{10, 450}, Positions(), []string{"ascii"}, nil}
}

func TestFactorsStopsInThePlantedThird(t *testing.T) {
	cells := cellsOf(t, smallFactors(1, "kmp"))
	if len(cells) != 3 {
		t.Fatalf("%d cells: a pattern of half the text is not less than half", len(cells))
	}
	for third, c := range cells {
		if read := count(c, "kmp"); c.Matches != 1 || read < float64(300*third+100) || read > float64(300*third+220) {
			t.Errorf("%s: %v matches after %v comparisons", c.Position, c.Matches, read)
		}
	}
}

func TestSeedAloneDecidesTheCounts(t *testing.T) {
	work := func(f Factors) (all []*results.Work) {
		for _, c := range cellsOf(t, f) {
			all = append(all, c.Measurements[0].Work)
		}
		return all
	}
	// Other company changes the batches, which must not change what is counted.
	first := work(smallFactors(7, "kmp"))
	if !reflect.DeepEqual(first, work(smallFactors(7, "kmp", "bm"))) || reflect.DeepEqual(first, work(smallFactors(8, "kmp"))) {
		t.Error("the counts do not follow the seed")
	}
}

func TestInterruptionKeepsFinishedCells(t *testing.T) {
	p, err := smallFactors(1, "bf").Plan()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := p.Run(ctx, func(done float64) {
		if done > 0.4 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || len(r.Cells) != 1 || r.Planned != 3 {
		t.Errorf("%d of %d cells; error %v", len(r.Cells), r.Planned, err)
	}
}

func TestCutterReachesEveryPlaceWithinARecord(t *testing.T) {
	cut, seen := cutter(bytes.Fields([]byte("abcde fgh ij")), 3), map[string]bool{}
	for r := rand.New(rand.NewPCG(3, 3)); r.IntN(500) > 0 || len(seen) < 4; {
		seen[string(cut(r))] = true
	}
	if want := map[string]bool{"abc": true, "bcd": true, "cde": true, "fgh": true}; !reflect.DeepEqual(seen, want) {
		t.Errorf("got %v", seen)
	}
}

func write(t *testing.T, content []byte) string {
	path := filepath.Join(t.TempDir(), "corpus")
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFASTASearchesSequencesOnly(t *testing.T) {
	path := write(t, []byte(">ACGT one\nttac\nGTAC\n>two\nGTacgt\n"))
	cells := cellsOf(t, Corpus{Common: Common{Trials: 1}, Sampling: Sampling{Limit: 100, FASTA: true}, Files: []string{path}, Patterns: []string{"acgT"}})
	if cells[0].Matches != 2 {
		t.Errorf("%v matches, want one in each record and none in a header or across records", cells[0].Matches)
	}
}

func TestSampleSpreadsOverALargeFile(t *testing.T) {
	s, err := Sampling{Limit: 640}.read(write(t, append(cycle("a", 50_000), cycle("b", 50_000)...)))
	if err != nil || !bytes.Equal(s.text, append(cycle("a", 320), cycle("b", 320)...)) {
		t.Errorf("got %s, %v", s.text, err)
	}
}

func TestFibonacciWord(t *testing.T) {
	const want = "abaababaabaababaababaabaab"
	for n := range len(want) + 1 {
		if got := string(fibonacciWord(n)); got != want[:n] {
			t.Errorf("got %s, want %s", got, want[:n])
		}
	}
}
