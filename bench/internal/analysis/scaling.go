package analysis

import (
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

func scaling(r *results.Results) report.Document {
	times, counts := seriesOf(r.Cells, textLength, searchTime), seriesOf(r.Cells, textLength, metric(comparisons).of(onlyCompares))
	timeSlopes, countSlopes := fit(times), fit(counts)
	slopes := report.Table{
		Title: "Fitted slopes", Note: "Least squares on the logarithms. A slope of 1 is linear growth.",
		Columns: []report.Column{{Title: "algorithm"}, {Title: "search time", Unit: report.Plain}, {Title: "comparisons", Unit: report.Plain}},
	}
	for _, s := range times {
		if slope, ok := timeSlopes[s.Name]; ok {
			row := []report.Value{report.Text(s.Name), report.Number(slope), {}}
			if slope, ok := countSlopes[s.Name]; ok {
				row[2] = report.Number(slope)
			}
			slopes.Rows = append(slopes.Rows, row)
		}
	}
	search, details := standardTables(r.Cells, nField, mField)
	d := report.Document{
		Title: "How string matching scales with the text",
		Figures: []report.Figure{
			{
				Name: "scaling-time", Title: "Time to find every match, by text length",
				Caption: intervalCaption + " A slope under 1 comes from fixed costs in short texts, or from longer patterns in long ones.",
				X:       textAxis, Y: report.Axis{Label: "search time", Unit: report.Nanoseconds}, Panels: []report.Panel{{Series: times}},
			},
			{
				Name: "scaling-reads", Title: "Reads to find every match, by text length", Caption: readsCaption,
				X: textAxis, Y: report.Axis{Label: "reads", Unit: report.Plain}, Panels: []report.Panel{{Series: seriesOf(r.Cells, textLength, reads)}},
			},
			{
				Name: "scaling-comparisons", Title: "Comparisons to find every match, by text length", Caption: comparisonsCaption,
				X: textAxis, Y: report.Axis{Label: "comparisons", Unit: report.Plain}, Panels: []report.Panel{{Series: counts}},
			},
		},
		Summary: []report.Table{search, slopes},
		Details: details,
	}
	d.Findings = slices.Concat(slopeFinding("Search time", times, timeSlopes), slopeFinding("The number of comparisons", counts, countSlopes))
	ends := slices.SortedStableFunc(slices.Values(r.Cells), func(a, b results.Cell) int { return int(a.TextLength - b.TextLength) })
	if len(ends) > 2 {
		ends = []results.Cell{ends[0], ends[len(ends)-1]}
	}
	for _, c := range ends {
		d.Findings = append(d.Findings, fmt.Sprintf("At n = %s and m = %d the fastest search is %s; with preparation included the fastest is %s.",
			number(textLength(c)), c.PatternLength, leader(c, bySearchTime), leader(c, byTotalTime)))
	}
	return d
}

// fit returns the slope of each series that has one, and notes it for the legend.
func fit(series []report.Series) map[string]float64 {
	slopes := map[string]float64{}
	for i, s := range series {
		if slope, ok := stats.PowerLaw(coordinates(s.Points)); ok {
			slopes[s.Name], series[i].Note = slope, fmt.Sprintf(" (slope %.2f)", slope)
		}
	}
	return slopes
}

func slopeFinding(quantity string, series []report.Series, slopes map[string]float64) []string {
	var parts []figureFor
	for _, s := range series {
		if slope, ok := slopes[s.Name]; ok {
			parts = append(parts, figureFor{s.Name, slope})
		}
	}
	if len(parts) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s grows as n to the power %s.", quantity, figuresFor(parts, func(x float64) string { return fmt.Sprintf("%.2f", x) }))}
}

// leader words a cell's verdict by some time, with the leader's median.
func leader(c results.Cell, times scoring) string {
	v := contest{admit: everyone, scores: times}.judge(c)
	m, _ := c.Of(v.Leader)
	return wording(v) + ", in " + duration(stats.Summarize(times.of(m)).Median)
}
