package report

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strings"
)

//go:embed report.html.tmpl
var pageTemplate string

// A drawing is a figure that has been drawn.
type drawing struct {
	Figure
	svg []byte
}

// Source embeds the drawing, so that the page needs no other file.
func (d drawing) Source() template.URL {
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(d.svg))
}

// An htmlCell is a Value as the page shows it.
type htmlCell struct {
	Text    string
	Numeric bool
}

func htmlRows(t Table) (rows [][]htmlCell) {
	for _, row := range t.Rows {
		cells := make([]htmlCell, len(row))
		for i, v := range row {
			cells[i] = htmlCell{Text: v.format(t.Columns[i].Unit), Numeric: t.Columns[i].Unit != Words}
		}
		rows = append(rows, cells)
	}
	return rows
}

// A map's cell joins the names of those who tie, or marks the leader of a contest
// that is still open.
const (
	TieSign  = " = "
	LeadSign = " leads, undecided"
)

// tint returns a background with a stripe for each contender that a cell names,
// paler for a mere leader. It is built from the palette alone, never from the cell's text.
func (p palette) tint(cell string) template.CSS {
	opacity := "73" // pale enough for black text
	cell, open := strings.CutSuffix(cell, LeadSign)
	if open {
		opacity = "22"
	}
	var stripes []string
	names := strings.Split(cell, TieSign)
	for i, name := range names {
		if !HasStyle(name) && !slices.Contains(p, name) {
			return ""
		}
		s := p.styleOf(name)
		stripes = append(stripes, fmt.Sprintf("%s%s 0 %d%%", s.hex(), opacity, 100*(i+1)/len(names)))
	}
	return template.CSS("background:linear-gradient(90deg," + strings.Join(stripes, ",") + ")")
}

func (d Document) html(drawings []drawing) ([]byte, error) {
	page, err := template.New("report").Funcs(template.FuncMap{"rows": htmlRows, "tint": palette(d.Guests).tint}).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		Document
		Drawings []drawing
	}{d, drawings})
	return out.Bytes(), err
}
