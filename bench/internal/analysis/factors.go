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
	search, details := standardTables(r.Cells, keys...)
	all := allFactors(r.Cells)
	timeFigure := effectFigure(all, searchTime, "factors-time", "search time", report.Nanoseconds)
	readFigure := effectFigure(all, reads, "factors-reads", "reads", report.Plain)
	readFigure.Caption += " " + readsNote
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
		Figures: []report.Figure{timeFigure, readFigure, countFigure, winFigure},
		Summary: []report.Table{wins, effectTable("Effects on search time", timeFigure)},
		Details: []report.Table{effectTable("Effects on reads", readFigure), effectTable("Effects on comparisons", countFigure)},
	}
	if p, ok := newPair(r); ok {
		d.Findings = p.findings(r.Cells)
		d.Details = append(d.Details, p.tables(r.Cells, keys)...)
	}
	d.Findings = slices.Concat(d.Findings, winFindings, effectFindings(timeFigure))
	d.Details = append(append(d.Details, search), details...)
	return d
}

// shareOfWins holds every contest that has two entrants or more.
func shareOfWins(cells []results.Cell) (t report.Table, figure report.Figure, findings []string) {
	const note = "Percent of cells; those who tie share a cell equally, and an undecided one goes to nobody. "
	t = report.Table{Title: "Share of wins", Note: note + "Comparisons rank only those whose work is comparing.", Columns: []report.Column{{Title: "contest"}}}
	for _, m := range cells[0].Measurements {
		t.Columns = append(t.Columns, report.Column{Title: m.Algorithm, Unit: report.Percent})
	}
	figure = report.Figure{
		Name: "factors-wins", Title: t.Title, Caption: t.Note, Kind: report.Bars, Y: report.Axis{Label: "share of cells won", Unit: report.Percent},
	}
	for _, k := range []contest{
		{"search time", everyone, bySearchTime},
		{"search time, without auto", results.IsAlgorithm, bySearchTime},
		{"preparation and search", everyone, byTotalTime},
		{"both times, without auto", results.IsAlgorithm, byTotalTime},
		{"reads, without auto", results.IsAlgorithm, byReads},
		{"comparisons", onlyCompares, byComparisons},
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
		{"By search time without auto", results.IsAlgorithm, bySearchTime},
		{"By reads", results.IsAlgorithm, byReads},
		{"By comparisons among those whose work is comparing", onlyCompares, byComparisons},
	} {
		if s := k.standing(cells); len(s.names) > 1 {
			findings = append(findings, fmt.Sprintf("%s, of %s %s.", k.title, cellCount(cells), s))
		}
	}
	return t, figure, findings
}
