package output

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// timeTie is how close two times have to be to count as equal.
const timeTie = 1.03

// Comparison returns the table of some algorithms' runs on one input, and its
// winners. The last run is that of auto.
func Comparison(runs []Stats, p Palette) string {
	rows := [][]string{{"algorithm", "matches", "comparisons", "per byte", "preparation", "search", "throughput"}}
	slowest := slices.MaxFunc(runs, func(a, b Stats) int { return cmp.Compare(a.Search, b.Search) }).Search
	for _, r := range runs {
		rows = append(rows, []string{
			r.Algorithm, Thousands(r.Matches), Thousands(r.Comparisons), fmt.Sprintf("%.3f", r.perByte()),
			duration(r.Prepare), duration(r.Search), byteSize(r.throughput()) + "/s",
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
			line += fmt.Sprintf("  %*s", widths[i], row[i])
		}
		if n == 0 {
			b.WriteString(p.bold.around(line+"  time") + "\n")
			continue
		}
		b.WriteString(line + "  " + p.separator.around(bar(float64(runs[n-1].Search)/float64(max(1, slowest)))) + "\n")
	}
	auto := runs[len(runs)-1]
	fmt.Fprintf(&b, "\nwinner by count: %s\n", winners(runs, 1, func(s Stats) int64 { return s.Comparisons }))
	fmt.Fprintf(&b, "winner by time:  %s\n", winners(runs, timeTie, func(s Stats) int64 { return int64(s.Search) }))
	fmt.Fprintf(&b, "auto ran %s.\n", auto.Reason)
	if auto.Filtered > 0 {
		b.WriteString("Its vector filter's work is not counted as comparisons.\n")
	}
	return b.String()
}

// winners names the runs with the least cost, and if auto is alone there, the
// best of the others too.
func winners(runs []Stats, tie float64, cost func(Stats) int64) string {
	least := cost(slices.MinFunc(runs, func(a, b Stats) int { return cmp.Compare(cost(a), cost(b)) }))
	var names []string
	for _, r := range runs {
		if float64(cost(r)) <= tie*float64(least) {
			names = append(names, r.Algorithm)
		}
	}
	switch {
	case len(names) > 1:
		return "a tie of " + strings.Join(names, ", ")
	case names[0] == "auto":
		return "auto, then " + winners(runs[:len(runs)-1], tie, cost)
	}
	return names[0]
}

// bar draws a share of ten cells, in eighths.
func bar(share float64) string {
	eighths := max(1, int(share*80+0.5))
	return strings.Repeat("█", eighths/8) + []string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}
