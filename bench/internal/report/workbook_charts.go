package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"
)

const (
	chartSheet  = "Charts"
	ink         = "222222"
	numbersFrom = 1  // the charts have the first column
	chartRows   = 22 // how many rows of the sheet a chart covers
)

// addCharts gives each panel a block of numbers, and beside it a native chart
// that refers to them.
func (b *book) addCharts(figures []Figure) {
	b.addSheet(chartSheet)
	b.note(b.SetColWidth(chartSheet, "A", "A", 100))
	b.note(b.SetColWidth(chartSheet, "B", "N", 21))
	top := 0
	for _, f := range figures {
		for _, panel := range f.Panels {
			if len(panel.Series) == 0 {
				continue
			}
			title, t := f.Title, f.table(panel)
			if panel.Title != "" {
				title += ": " + panel.Title
			}
			b.put(chartSheet, numbersFrom, top, Text(title), 0)
			b.putTable(chartSheet, numbersFrom, top+1, t)
			chart := f.nativeChart(panel, title)
			for i, s := range panel.Series {
				chart.Series = append(chart.Series, b.nativeSeries(f, s.Name, numbersFrom+1+i, top+1, len(t.Rows)))
			}
			b.note(b.AddChart(chartSheet, b.address(0, top, false), chart))
			top += max(chartRows, len(t.Rows)+3)
		}
	}
}

// table has a row for each X, and a column for each series.
func (f Figure) table(panel Panel) Table {
	t := Table{Columns: []Column{{Title: cmp.Or(panel.XLabel, f.X.Label), Unit: Plain}}}
	for _, s := range panel.Series {
		t.Columns = append(t.Columns, Column{Title: s.Name, Unit: Plain})
	}
	for _, x := range panel.xs() {
		row := []Value{Number(x)}
		if f.Kind == Bars {
			row[0] = Text(panel.Title)
		} else if len(panel.Categories) > 0 {
			row[0] = Text(panel.Categories[int(x)])
		}
		for _, s := range panel.Series {
			var v Value
			if i := slices.IndexFunc(s.Points, func(p Point) bool { return p.X == x }); i >= 0 && (f.Kind == Bars || s.Points[i].Y > 0) {
				v = Number(s.Points[i].Y)
			}
			row = append(row, v)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (f Figure) nativeChart(panel Panel, title string) *excelize.Chart {
	titled := func(s string, size float64) excelize.ChartTitle {
		return excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: s, Font: &excelize.Font{Size: size, Color: ink}}}}
	}
	chart := &excelize.Chart{
		Type: excelize.Col, Title: titled(title, 12), VaryColors: new(false), ShowBlanksAs: "gap",
		Dimension: excelize.ChartDimension{Width: 720, Height: 380},
		Legend:    excelize.ChartLegend{Position: "right"},
		YAxis:     excelize.ChartAxis{Title: titled(storedTitle(f.Y.Label, f.Y.Unit), 10), MajorGridLines: true},
	}
	if f.Kind == Lines {
		low, _ := f.verticalRange()
		chart.Type, chart.YAxis.LogBase = excelize.Line, 10
		chart.YAxis.Minimum = new(math.Pow10(int(math.Floor(math.Log10(low)))))
		chart.XAxis = excelize.ChartAxis{Title: titled(cmp.Or(panel.XLabel, f.X.Label), 10), TickLabelPosition: excelize.ChartTickLabelLow}
	}
	// The library's own tick labels are too pale to read.
	chart.XAxis.Font.Color, chart.YAxis.Font.Color = ink, ink
	return chart
}

// nativeSeries refers to one column of a block whose header is in row top.
func (b *book) nativeSeries(f Figure, name string, column, top, rows int) excelize.ChartSeries {
	cells := func(column int) string {
		return chartSheet + "!" + b.address(column, top+1, true) + ":" + b.address(column, top+rows, true)
	}
	s := f.palette.styleOf(name)
	fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{s.hex()}}
	series := excelize.ChartSeries{Name: chartSheet + "!" + b.address(column, top, true), Categories: cells(numbersFrom), Values: cells(column), Fill: fill}
	if f.Kind == Lines {
		series.Line = excelize.LineOptions{Type: excelize.LineSolid, Fill: fill, Width: 1.5}
		series.Marker = excelize.ChartMarker{Symbol: s.marker, Size: 6, Fill: fill}
		if s.dashed {
			series.Line.Dash = excelize.LineDashDash
		}
	}
	return series
}
