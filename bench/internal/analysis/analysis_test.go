package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/bench/internal/results"
)

// duel makes a cell in which kmp and bm take the given times and comparisons.
func duel(n int64, m int, kmp, bm float64) results.Cell {
	measured := func(name string, x float64) results.Measurement {
		return results.Measurement{Algorithm: name, Work: &results.Work{Comparisons: x}, Search: results.NewTiming(slices.Repeat([]float64{x}, 7))}
	}
	return results.Cell{Input: "text", TextLength: n, PatternLength: m, Measurements: []results.Measurement{measured("kmp", kmp), measured("bm", bm)}}
}

// noisy has the first round end the other way.
func noisy(c results.Cell) results.Cell {
	kmp, bm := c.Measurements[0].Search.Samples, c.Measurements[1].Search.Samples
	kmp[0], bm[0] = bm[0], kmp[0]
	return c
}

func TestHashingWinsNoContestOfCounts(t *testing.T) {
	c := duel(99, 8, 100, 20)
	c.Measurements = append(c.Measurements, results.Measurement{Algorithm: "rk", Work: &results.Work{Comparisons: 8}, Search: c.Measurements[0].Search})
	for i, reads := range []float64{100, 20, 200} {
		c.Measurements[i].Work.Reads = &reads
	}
	r := &results.Results{Study: results.Factors, Cells: []results.Cell{c}, Parameters: results.Parameters{Algorithms: []string{"kmp", "bm", "rk"}, Pair: []string{"bm", "rk"}}}
	if got := strings.Join(Analyze(r).Findings, "\n"); strings.Contains(got, "rk wins") || !strings.Contains(got, "By reads, of 1 cell bm wins 1") {
		t.Error(got)
	}
}

func TestFindingsFollowTheData(t *testing.T) {
	for _, test := range []struct {
		study results.Study
		cells []results.Cell
		want  string
	}{
		{results.Corpus, []results.Cell{duel(99, 2, 1, 2), duel(99, 4, 1, 2), duel(99, 8, 100, 101), duel(99, 16, 2, 1)}, "kmp up to 4 bytes and bm at 16 bytes; at 8 bytes, a tie of kmp and bm"},
		{results.Corpus, []results.Cell{noisy(duel(99, 8, 5, 9)), noisy(duel(99, 16, 9, 5)), duel(99, 32, 2, 1), duel(99, 64, 2, 1)}, "bm from 32 bytes; below that, too close to call."},
		{results.Corpus, []results.Cell{noisy(duel(99, 16, 1.24, 0.51))}, "too close to call, with bm ahead"},
		{results.Factors, []results.Cell{noisy(duel(99, 16, 1.24, 0.51)), duel(99, 32, 2, 1)}, "by search time, of 2 cells bm wins 1 and 1 is undecided"},
		{results.Scaling, []results.Cell{duel(10, 2, 10, 100), duel(100, 2, 100, 10_000)}, "1.00 for kmp and 2.00 for bm"},
		{results.Worst, []results.Cell{duel(100, 2, 150, 1), duel(100, 4, 100, 1)}, "75% of its bound, 2n"},
		{results.Factors, []results.Cell{duel(100, 2, 1, 2), duel(100, 4, 1, 2), duel(100, 8, 5, 5)}, "kmp wins 2 and 1 is a tie"},
		// The short text has no long pattern, which must not make that pattern look slow.
		{results.Factors, []results.Cell{duel(10, 2, 10, 10), duel(1000, 2, 1000, 1000), duel(1000, 50, 1000, 100)}, "from 2 to 50 multiplies search time by 1 for kmp and 0.100 for bm"},
	} {
		r := &results.Results{Study: test.study, Cells: test.cells, Parameters: results.Parameters{Algorithms: []string{"kmp", "bm"}, Pair: []string{"kmp", "bm"}}}
		if got := strings.Join(Analyze(r).Findings, "\n"); !strings.Contains(got, test.want) {
			t.Errorf("%s: no %q in\n%s", test.study, test.want, got)
		}
	}
}
