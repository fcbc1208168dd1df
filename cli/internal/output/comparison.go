package output

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/stats"
)

// A Run is one algorithm's figures in a comparison.
type Run struct {
	Stats
	Times []float64 // of its search, in each round
}

// Comparison returns the table of some algorithms' runs on one input, and its
// winners. The last run is that of auto.
func Comparison(runs []Run, p Palette) string {
	const barColumn = 7
	rows := [][]string{{"algorithm", "matches", "comparisons", "per byte", "preparation", "search", "throughput", "time", "reads"}}
	slowest := slices.MaxFunc(runs, func(a, b Run) int { return cmp.Compare(a.Search, b.Search) }).Search
	for _, r := range runs {
		rows = append(rows, []string{
			r.Algorithm, Thousands(r.Matches), Thousands(r.Comparisons), fmt.Sprintf("%.3f", r.perByte()),
			duration(r.Prepare), duration(r.Search), byteSize(r.throughput()) + "/s",
			bar(float64(r.Search) / float64(max(1, slowest))), Thousands(r.Reads()),
		})
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for n, row := range rows {
		line := fmt.Sprintf("%-*s", widths[0], row[0])
		for i := 1; i < len(row); i++ {
			switch cell := fmt.Sprintf("  %-*s", widths[i], row[i]); {
			case i != barColumn:
				line += fmt.Sprintf("  %*s", widths[i], row[i])
			case n == 0:
				line += cell
			default:
				line += p.separator.around(cell)
			}
		}
		if n == 0 {
			line = p.bold.around(line)
		}
		b.WriteString(line + "\n")
	}
	return b.String() + "\n" + verdicts(runs)
}

func verdicts(runs []Run) string {
	var b strings.Builder
	auto, named := runs[len(runs)-1], runs[:len(runs)-1]
	exactly := func(n int64) []float64 { return []float64{float64(n) + 1} } // a score is above zero
	fmt.Fprintf(&b, "winner by count: %s\n", winner(named, stats.Counts, func(r Run) []float64 { return exactly(r.Reads()) }))
	fmt.Fprintf(&b, "winner by time:  %s\n", winner(runs, stats.Times, func(r Run) []float64 { return r.Times }))
	b.WriteString("The count is of reads: every look at a text byte, to compare it or not.\n")
	comparing := slices.DeleteFunc(slices.Clone(named), func(r Run) bool {
		a, err := algos.Lookup(r.Algorithm)
		return err != nil || !a.Compares
	})
	if len(comparing) > 1 {
		fmt.Fprintf(&b, "Fewest comparisons, of those whose work is comparing: %s.\n", winner(comparing, stats.Counts, func(r Run) []float64 { return exactly(r.Comparisons) }))
	}
	fmt.Fprintf(&b, "auto ran %s.\n", auto.Reason)
	if auto.Filtered > 0 {
		b.WriteString("Its vector filter's work is not counted as comparisons.\n")
	}
	return b.String()
}

// winner names the runs with the least cost, and if auto is alone there, the best
// of the others too.
func winner(runs []Run, relate func(a, b []float64) stats.Relation, cost func(Run) []float64) string {
	var names []string
	var costs [][]float64
	for _, r := range runs {
		names, costs = append(names, r.Algorithm), append(costs, cost(r))
	}
	switch v := stats.Judge(names, costs, relate); {
	case !v.Decided():
		return "too close to call, with " + v.Leader + " ahead"
	case !v.Won():
		return "a tie of " + strings.Join(v.Level, ", ")
	case v.Leader == "auto":
		return "auto, then " + winner(runs[:len(runs)-1], relate, cost)
	default:
		return v.Leader
	}
}

// bar draws a share of ten cells, in eighths.
func bar(share float64) string {
	eighths := max(1, int(share*80+0.5))
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
