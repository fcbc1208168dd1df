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

func TestFindingsFollowTheData(t *testing.T) {
	for _, test := range []struct {
		study results.Study
		cells []results.Cell
		want  string
	}{
		{results.Corpus, []results.Cell{duel(99, 2, 1, 2), duel(99, 4, 1, 2), duel(99, 8, 100, 101), duel(99, 16, 2, 1)}, "kmp at 2 to 4 bytes; kmp and bm (a tie) at 8 bytes; bm at 16 bytes"},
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
