package report

import (
	"cmp"
	"math"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// A book is a workbook in the making. It keeps the first error, so that the
// many small steps need no check each.
type book struct {
	*excelize.File
	err error

	header, numberHeader, wrapped, whole, fraction int // styles
}

func (b *book) note(err error) { b.err = cmp.Or(b.err, err) }

// workbook has a sheet of findings, one of charts, and one for each table.
func (d Document) workbook() ([]byte, error) {
	b := &book{File: excelize.NewFile()}
	bold := &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	b.header = b.style(excelize.Style{Font: bold, Alignment: &excelize.Alignment{Vertical: "top"}})
	b.numberHeader = b.style(excelize.Style{Font: bold, Alignment: &excelize.Alignment{Vertical: "top", Horizontal: "right"}})
	b.wrapped = b.style(excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	b.whole = b.style(excelize.Style{CustomNumFmt: new("#,##0")})
	b.fraction = b.style(excelize.Style{CustomNumFmt: new("#,##0.00####")})
	b.addFindings(d)
	b.addCharts(d.Figures)
	for _, t := range append(d.tables(), d.Data) {
		b.addTable(t)
	}
	out, err := b.WriteToBuffer()
	if err = cmp.Or(b.err, err, b.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func (b *book) style(s excelize.Style) int {
	id, err := b.NewStyle(&s)
	b.note(err)
	return id
}

func (b *book) addSheet(name string) {
	_, err := b.NewSheet(name)
	b.note(err)
}

// address names a cell, counting from zero.
func (b *book) address(column, row int, absolute bool) string {
	name, err := excelize.CoordinatesToCellName(column+1, row+1, absolute)
	b.note(err)
	return name
}

// put stores text as a string, which no reader takes for a formula.
func (b *book) put(sheet string, column, row int, v Value, style int) {
	at := b.address(column, row, false)
	switch {
	case v.isNumber:
		b.note(b.SetCellFloat(sheet, at, v.number, -1, 64))
		if style = b.fraction; v.number == math.Trunc(v.number) || math.Abs(v.number) >= 100 {
			style = b.whole
		}
	case v.text != "":
		b.note(b.SetCellStr(sheet, at, v.text))
	}
	b.note(b.SetCellStyle(sheet, at, at, style))
}

func (b *book) addFindings(d Document) {
	const sheet = "Findings"
	b.note(b.SetSheetName(b.GetSheetName(0), sheet))
	b.note(b.SetColWidth(sheet, "A", "A", 20))
	b.note(b.SetColWidth(sheet, "B", "B", 120))
	facts := []Fact{{"Study", d.Title}}
	for _, finding := range d.Findings {
		facts = append(facts, Fact{"Finding", finding})
	}
	for row, fact := range append(facts, d.Setup...) {
		b.put(sheet, 0, row, Text(fact.Label), b.header)
		b.put(sheet, 1, row, Text(fact.Text), b.wrapped)
	}
}

func (b *book) addTable(t Table) {
	b.addSheet(t.Title)
	b.putTable(t.Title, 0, 0, t)
	for i, column := range t.Columns {
		width := utf8.RuneCountInString(storedTitle(column.Title, column.Unit))
		for _, row := range t.Rows {
			width = max(width, utf8.RuneCountInString(row[i].format(Plain)))
		}
		name, err := excelize.ColumnNumberToName(i + 1)
		b.note(err)
		b.note(b.SetColWidth(t.Title, name, name, float64(min(width, 60)+5)))
	}
	b.note(b.SetPanes(t.Title, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (b *book) putTable(sheet string, left, top int, t Table) {
	for i, column := range t.Columns {
		style := b.numberHeader
		if column.Unit == Words {
			style = b.header
		}
		b.put(sheet, left+i, top, Text(storedTitle(column.Title, column.Unit)), style)
		for r, row := range t.Rows {
			b.put(sheet, left+i, top+1+r, row[i], 0)
		}
	}
}
