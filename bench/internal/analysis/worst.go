package analysis

import (
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// A bound is a proven limit on an algorithm's comparisons.
type bound struct {
	formula string
	limit   func(n, m float64) float64
}

var quadratic = bound{"m(n-m+1)", func(n, m float64) float64 { return m * (n - m + 1) }}

// bounds has no entry for auto, which is linear with no proven constant.
var bounds = map[string]bound{
	"bf":  quadratic,
	"kmp": {"2n", func(n, _ float64) float64 { return 2 * n }},
	"bm":  {"3n", func(n, _ float64) float64 { return 3 * n }},
	"bmh": quadratic,
	"rk":  quadratic,
}

const boundNote = "Boyer-Moore's 3n is proven for patterns that are not periodic; for the others Galil's rule keeps it linear. auto is linear, with no proven constant."

func worst(r *results.Results) report.Document {
	search, counts, preparation := standardTables(r.Cells, textField("input", input), nField, mField)
	countPanels := panelsByInput(r.Cells, metric(comparisons).per(1))
	d := report.Document{
		Title: "String matching at its worst",
		Figures: []report.Figure{
			{
				Name: "worst-bounds", Title: "Each algorithm on its worst input, beside its proven bound",
				Caption: "At each length, the input that cost the most comparisons. The dashed line is the bound. " + boundNote,
				X:       patternAxis, Y: perByteAxis, Panels: boundPanels(r.Cells),
			},
			{
				Name: "worst-comparisons", Title: "Comparisons on each input", Caption: "Both axes are logarithmic, so a count of zero is left out. " + hiddenWork,
				X: patternAxis, Y: perByteAxis, Panels: countPanels,
			},
			{
				Name: "worst-time", Title: "Search time on each input", Caption: intervalCaption,
				X: patternAxis, Y: report.Axis{Label: "search time", Unit: report.Nanoseconds}, Panels: panelsByInput(r.Cells, searchTime),
			},
		},
		Details: []report.Table{counts, search, preparation},
	}
	summary := report.Table{Title: "Worst cases and bounds", Note: "The cell that cost each algorithm the most comparisons. " + boundNote, Columns: []report.Column{
		{Title: "algorithm"}, {Title: "input"}, {Title: "m", Unit: report.Plain}, {Title: "comparisons", Unit: report.Plain}, {Title: "per byte", Unit: report.Plain},
		{Title: "search time", Unit: report.Nanoseconds}, {Title: "bound"}, {Title: "its value", Unit: report.Plain}, {Title: "reached", Unit: report.Percent},
	}}
	for i, name := range r.Parameters.Algorithms {
		c, count := costliest(r.Cells, i)
		if c.Measurements[i].Work == nil {
			continue
		}
		time := c.Measurements[i].Search.Median
		finding := fmt.Sprintf("%s compares most on %s at m = %d: %s comparisons per byte, in %s", name, c.Input, c.PatternLength, number(count/textLength(c)), duration(time))
		beside := make([]report.Value, 3)
		if b, ok := bounds[name]; ok {
			limit := max(1, b.limit(textLength(c), patternLength(c)))
			beside = []report.Value{report.Text(b.formula), report.Number(limit), report.Number(100 * count / limit)}
			finding += fmt.Sprintf(". That is %s of its bound, %s", percent(100*count/limit), b.formula)
		}
		d.Findings = append(d.Findings, finding+".")
		summary.Rows = append(summary.Rows, slices.Concat(
			[]report.Value{report.Text(name), report.Text(c.Input)}, numbers(patternLength(c), count, count/textLength(c), time), beside))
	}
	d.Summary = []report.Table{summary}
	return d
}

// costliest returns the first cell where the i-th algorithm compared the most.
func costliest(cells []results.Cell, i int) (worst results.Cell, count float64) {
	worst = cells[0]
	for _, c := range cells {
		if p, _ := comparisons(c, c.Measurements[i]); p.Y > count {
			worst, count = c, p.Y
		}
	}
	return worst, count
}

func boundPanels(cells []results.Cell) (panels []report.Panel) {
	cells = slices.SortedStableFunc(slices.Values(cells), func(a, b results.Cell) int { return a.PatternLength - b.PatternLength })
	_, byLength := groupBy(cells, patternLabel)
	for i, m := range cells[0].Measurements {
		if m.Work == nil {
			continue
		}
		b, proven := bounds[m.Algorithm]
		measured, limit := report.Series{Name: m.Algorithm}, report.Series{Name: report.Bound}
		for _, group := range byLength {
			c, count := costliest(group, i)
			n, length := textLength(c), patternLength(c)
			measured.Points = append(measured.Points, report.Point{X: length, Y: count / n})
			if proven {
				limit.Points = append(limit.Points, report.Point{X: length, Y: b.limit(n, length) / n})
			}
		}
		panel := report.Panel{Title: m.Algorithm, Series: []report.Series{measured}}
		if proven {
			panel.Title, panel.Series = m.Algorithm+", at most "+b.formula, append(panel.Series, limit)
		}
		panels = append(panels, panel)
	}
	return panels
}
