package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// A bound is a proven limit on an algorithm's work.
type bound struct {
	formula string
	limit   func(n, m float64) float64
}

var quadratic = bound{"m(n-m+1)", func(n, m float64) float64 { return m * (n - m + 1) }}

// bounds has no entry for auto, which is linear with no proven constant.
var bounds = map[string]bound{
	"bf":       quadratic,
	"kmp":      {"2n", func(n, _ float64) float64 { return 2 * n }},
	"bm":       {"3n", func(n, _ float64) float64 { return 3 * n }},
	"bmh":      quadratic,
	"rk":       quadratic,
	"sunday":   quadratic,
	"two-way":  {"2n", func(n, _ float64) float64 { return 2 * n }},
	"shift-or": {"n + (m-64)(n-m+1)", func(n, m float64) float64 { return n + max(0, m-64)*(n-m+1) }},
	"bndm":     quadratic,
	"bom":      quadratic,
	"hash-q":   quadratic,
}

// boundedWork returns the count that an algorithm's bound is about. An automaton
// reads where the others compare.
func boundedWork(algorithm string) (count metric, name string) {
	if slices.Contains([]string{"shift-or", "bndm", "bom"}, algorithm) {
		return reads, "reads"
	}
	return comparisons, "comparisons"
}

const boundNote = "Work is comparisons, or for shift-or, bndm and bom, reads. Boyer-Moore's 3n is proven for patterns that are not periodic; for the others Galil's rule keeps it linear. auto is linear, with no proven constant."

func worst(r *results.Results) report.Document {
	search, details := standardTables(r.Cells, textField("input", input), nField, mField)
	d := report.Document{
		Title: "String matching at its worst",
		Figures: []report.Figure{
			{
				Name: "worst-bounds", Title: "Each algorithm on its worst input, beside its proven bound",
				Caption: "At each length, the input that cost the most work. The dashed line is the bound. " + boundNote,
				X:       patternAxis, Y: report.Axis{Label: "work per text byte", Unit: report.Plain}, Panels: boundPanels(r.Cells),
			},
			{
				Name: "worst-reads", Title: "Reads on each input", Caption: readsCaption,
				X: patternAxis, Y: readsPerByteAxis, Panels: panelsByInput(r.Cells, metric(reads).per(1)),
			},
			{
				Name: "worst-comparisons", Title: "Comparisons on each input", Caption: "Both axes are logarithmic, so a count of zero is left out. " + hiddenWork,
				X: patternAxis, Y: perByteAxis, Panels: panelsByInput(r.Cells, metric(comparisons).per(1)),
			},
			{
				Name: "worst-time", Title: "Search time on each input", Caption: intervalCaption,
				X: patternAxis, Y: report.Axis{Label: "search time", Unit: report.Nanoseconds}, Panels: panelsByInput(r.Cells, searchTime),
			},
		},
		Details: append(details, search),
	}
	summary := report.Table{Title: "Worst cases and bounds", Note: "The cell that cost each algorithm the most work, or an entry the most time. " + boundNote, Columns: []report.Column{
		{Title: "algorithm"}, {Title: "input"}, {Title: "m", Unit: report.Plain}, {Title: "work", Unit: report.Plain}, {Title: "per byte", Unit: report.Plain},
		{Title: "search time", Unit: report.Nanoseconds}, {Title: "bound"}, {Title: "its value", Unit: report.Plain}, {Title: "reached", Unit: report.Percent},
	}}
	for i, name := range r.Parameters.Algorithms {
		c, count := costliest(r.Cells, i)
		if c.Measurements[i].Work == nil {
			c = slices.MaxFunc(r.Cells, func(a, b results.Cell) int {
				return cmp.Compare(a.Measurements[i].Search.Median, b.Measurements[i].Search.Median)
			})
			time := c.Measurements[i].Search.Median
			d.Findings = append(d.Findings, fmt.Sprintf("%s is slowest on %s at m = %d, in %s.", name, c.Input, c.PatternLength, duration(time)))
			summary.Rows = append(summary.Rows, []report.Value{report.Text(name), report.Text(c.Input), report.Number(patternLength(c)), {}, {}, report.Number(time), {}, {}, {}})
			continue
		}
		_, unit := boundedWork(name)
		time := c.Measurements[i].Search.Median
		finding := fmt.Sprintf("%s works most on %s at m = %d: %s %s per byte, in %s", name, c.Input, c.PatternLength, number(count/textLength(c)), unit, duration(time))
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

// costliest returns the first cell where the i-th algorithm worked the most.
func costliest(cells []results.Cell, i int) (worst results.Cell, count float64) {
	worst = cells[0]
	work, _ := boundedWork(worst.Measurements[i].Algorithm)
	for _, c := range cells {
		if p, _ := work(c, c.Measurements[i]); p.Y > count {
			worst, count = c, p.Y
		}
	}
	return worst, count
}

func boundPanels(cells []results.Cell) (panels []report.Panel) {
	_, byLength := groupBy(byPatternLength(cells), patternLabel)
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
