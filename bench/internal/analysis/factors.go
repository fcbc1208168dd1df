package analysis

import (
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

func position(c results.Cell) string { return c.Position }

func factors(r *results.Results) report.Document {
	keys := []field{textField("alphabet", input), textField("position", position), nField, mField}
	search, counts, preparation := standardTables(r.Cells, keys...)
	counts.Note += " " + classroomNote
	all := allFactors(r.Cells)
	timeFigure := effectFigure(all, searchTime, "factors-time", "search time", report.Nanoseconds)
	countFigure := effectFigure(all, metric(comparisons).of(onlyCompares), "factors-comparisons", "comparisons", report.Plain)
	countFigure.Caption += " " + classroomNote
	for i, f := range all {
		for _, s := range seriesOf(f.cells, f.x, classroomCount) {
			s.Name = report.Classroom
			countFigure.Panels[i].Series = append(countFigure.Panels[i].Series, s)
		}
	}
	wins, winFigure, winFindings := shareOfWins(r.Cells)
	d := report.Document{
		Title:   "The four-factor experiment",
		Figures: []report.Figure{timeFigure, countFigure, winFigure},
		Summary: []report.Table{wins, effectTable("Effects on search time", timeFigure)},
		Details: []report.Table{effectTable("Effects on comparisons", countFigure)},
	}
	if p, ok := newPair(r); ok {
		d.Findings = p.findings(r.Cells)
		d.Details = append(d.Details, p.tables(r.Cells, keys)...)
	}
	d.Findings = slices.Concat(d.Findings, winFindings, effectFindings(timeFigure))
	d.Details = append(d.Details, counts, search, preparation)
	return d
}

// shareOfWins holds every contest that has two entrants or more.
func shareOfWins(cells []results.Cell) (t report.Table, figure report.Figure, findings []string) {
	const note = "Percent of cells; those who tie share a cell equally. "
	t = report.Table{Title: "Share of wins", Note: note + hiddenWork, Columns: []report.Column{{Title: "contest"}}}
	for _, m := range cells[0].Measurements {
		t.Columns = append(t.Columns, report.Column{Title: m.Algorithm, Unit: report.Percent})
	}
	figure = report.Figure{
		Name: "factors-wins", Title: t.Title, Caption: t.Note, Kind: report.Bars, Y: report.Axis{Label: "share of cells won", Unit: report.Percent},
	}
	for _, k := range []contest{
		{"search time", everyone, bySearchTime},
		{"search time, without auto", isTextbook, bySearchTime},
		{"preparation and search", everyone, byTotalTime},
		{"both times, without auto", isTextbook, byTotalTime},
		{"comparisons", everyone, byComparisons},
		{"comparisons, without rk, auto", onlyCompares, byComparisons},
	} {
		s := k.standing(cells)
		if len(s.names) < 2 {
			continue
		}
		row, panel := []report.Value{report.Text(k.title)}, report.Panel{Title: k.title}
		for _, m := range cells[0].Measurements {
			var share report.Value
			if slices.Contains(s.names, m.Algorithm) {
				share = report.Number(s.wins[m.Algorithm])
				panel.Series = append(panel.Series, report.Series{Name: m.Algorithm, Points: []report.Point{{Y: s.wins[m.Algorithm]}}})
			}
			row = append(row, share)
		}
		t.Rows, figure.Panels = append(t.Rows, row), append(figure.Panels, panel)
	}
	for _, k := range []contest{
		{"By search time", everyone, bySearchTime},
		{"By search time among the textbook algorithms", isTextbook, bySearchTime},
		{"By comparisons among those that neither hash nor filter", onlyCompares, byComparisons},
	} {
		if s := k.standing(cells); len(s.names) > 1 {
			findings = append(findings, fmt.Sprintf("%s, of %d cells %s.", k.title, len(cells), s))
		}
	}
	return t, figure, findings
}
