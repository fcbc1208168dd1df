package report

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// WriteFiles writes report.html, results.csv, results.xlsx and an SVG file for
// each figure into dir, which exists.
func (d Document) WriteFiles(dir string) error {
	save := func(name string, render func() ([]byte, error)) ([]byte, error) {
		data, err := render()
		if err != nil {
			return nil, err
		}
		return data, os.WriteFile(filepath.Join(dir, name), data, 0o666)
	}
	var drawings []drawing
	d.Figures = slices.Clone(d.Figures)
	for i, f := range d.Figures {
		f.palette = d.Guests
		f = f.uncrowded()
		d.Figures[i] = f
		svg, err := save(f.Name+".svg", f.svg)
		if err != nil {
			return err
		}
		drawings = append(drawings, drawing{f, svg})
	}
	for name, render := range map[string]func() ([]byte, error){
		"report.html":  func() ([]byte, error) { return d.html(drawings) },
		"results.csv":  d.Data.csv,
		"results.xlsx": d.workbook,
	} {
		if _, err := save(name, render); err != nil {
			return err
		}
	}
	return nil
}

func (t Table) csv() ([]byte, error) {
	records := make([][]string, 1+len(t.Rows))
	for i, column := range t.Columns {
		records[0] = append(records[0], column.Title)
		for r, row := range t.Rows {
			records[r+1] = append(records[r+1], row[i].csv())
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}

// csv puts an apostrophe before text that a spreadsheet would run as a formula.
func (v Value) csv() string {
	if v.isNumber {
		return strconv.FormatFloat(v.number, 'f', -1, 64)
	}
	if strings.IndexAny(strings.TrimSpace(v.text), "=+-@") == 0 {
		return "'" + v.text
	}
	return v.text
}
