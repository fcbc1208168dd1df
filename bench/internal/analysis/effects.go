package analysis

import (
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// A factor is an axis of the four-factor experiment.
type factor struct {
	name, label string
	level       func(results.Cell) string
	x           func(results.Cell) float64 // nil at first if its levels are not numbers
	categories  []string
	cells       []results.Cell // those that show its effect
}

func allFactors(cells []results.Cell) []factor {
	all := []factor{
		{name: "text length", label: textAxis.Label, x: textLength, level: func(c results.Cell) string { return number(textLength(c)) }},
		{name: "pattern length", label: patternAxis.Label, x: patternLength, level: patternLabel},
		{name: "position", label: "third of the text that holds the pattern", level: position},
		{name: "alphabet", label: "alphabet", level: input},
	}
	for i, f := range all {
		all[i].cells = balanced(cells, func(c results.Cell) string {
			var others []string
			for _, other := range slices.Concat(all[:i], all[i+1:]) {
				others = append(others, other.level(c))
			}
			return fmt.Sprintf("%q", others)
		})
		if f.x == nil {
			levels, _ := groupBy(all[i].cells, f.level)
			all[i].categories, all[i].x = levels, func(c results.Cell) float64 { return float64(slices.Index(levels, f.level(c))) }
		}
	}
	return all
}

// balanced keeps the settings of the other factors that were run at the most
// levels. Long patterns have no cells in short texts, and would otherwise seem
// slow for being averaged over longer texts.
func balanced(cells []results.Cell, others func(results.Cell) string) (kept []results.Cell) {
	_, groups := groupBy(cells, others)
	most := len(slices.MaxFunc(groups, func(a, b []results.Cell) int { return len(a) - len(b) }))
	for _, group := range groups {
		if len(group) == most {
			kept = append(kept, group...)
		}
	}
	return kept
}

const effectNote = "Each level is a geometric mean over those settings of the other three factors that were run at every level."

func effectFigure(all []factor, read metric, name, quantity string, unit report.Unit) report.Figure {
	figure := report.Figure{
		Name: name, Title: "Each factor's effect on " + quantity, Caption: effectNote + " Lower is better; numeric axes are logarithmic.",
		Y: report.Axis{Label: quantity + " to the first match", Unit: unit},
	}
	for _, f := range all {
		figure.Panels = append(figure.Panels, report.Panel{Title: f.name, XLabel: f.label, Categories: f.categories, Series: seriesOf(f.cells, f.x, read)})
	}
	return figure
}

func levelName(panel report.Panel, p report.Point) string {
	if len(panel.Categories) > 0 {
		return panel.Categories[int(p.X)]
	}
	return number(p.X)
}

// effectTable lists the points of an effectFigure.
func effectTable(title string, figure report.Figure) report.Table {
	t := report.Table{Title: title, Note: effectNote, Columns: []report.Column{{Title: "factor"}, {Title: "level"}}}
	for _, s := range figure.Panels[0].Series {
		t.Columns = append(t.Columns, report.Column{Title: s.Name, Unit: figure.Y.Unit})
	}
	for _, panel := range figure.Panels {
		if len(panel.Series) == 0 {
			continue
		}
		for i, p := range panel.Series[0].Points {
			level := report.Text(levelName(panel, p))
			if len(panel.Categories) == 0 {
				level = report.Number(p.X)
			}
			row := []report.Value{report.Text(panel.Title), level}
			for _, s := range panel.Series {
				row = append(row, report.Number(s.Points[i].Y))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// effectFindings compares each factor's last level with its first.
func effectFindings(times report.Figure) (findings []string) {
	for _, panel := range times.Panels {
		levels := panel.Series[0].Points
		last := len(levels) - 1
		if last == 0 {
			continue
		}
		var effects []figureFor
		for _, s := range panel.Series {
			effects = append(effects, figureFor{s.Name, s.Points[last].Y / s.Points[0].Y})
		}
		findings = append(findings, fmt.Sprintf("Changing the %s from %s to %s multiplies search time by %s.",
			panel.Title, levelName(panel, levels[0]), levelName(panel, levels[last]), figuresFor(effects, number)))
	}
	return findings
}
