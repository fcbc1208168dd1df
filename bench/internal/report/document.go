// Package report writes a Document as text, HTML, SVG, CSV and a workbook. It
// knows nothing of what the studies measure.
package report

// A Document is all that there is to say about one run of a study.
type Document struct {
	Title    string
	Findings []string
	Figures  []Figure
	Maps     []Table // grids of winners, shown with the figures
	Summary  []Table // short enough for a terminal
	Details  []Table
	Data     Table // one row for each measurement
	Setup    []Fact
	Guests   []string // the contenders that have no style of their own
}

// A Fact is a labelled line about how a study ran.
type Fact struct {
	Label, Text string
}

// A Table has one Value for each Column in every row.
type Table struct {
	Title   string // also names its sheet, so at most 31 characters
	Note    string
	Columns []Column
	Rows    [][]Value
}

// A Column says what its values are.
type Column struct {
	Title string
	Unit  Unit
}

// A Unit says how numbers are shown.
type Unit uint8

// The units.
const (
	Words       Unit = iota // no numbers
	Plain                   // rounded to about three digits, or to a whole number
	Nanoseconds             // shown in a unit that suits them, stored as they are
	Percent
)

// A Value is text or a number. The zero Value is blank.
type Value struct {
	text     string
	number   float64
	isNumber bool
}

// Text returns a Value that stays text, whatever it looks like.
func Text(s string) Value { return Value{text: s} }

// Number returns a numeric Value.
func Number(x float64) Value { return Value{number: x, isNumber: true} }

// A Figure is a row of charts with the same axes and one legend.
type Figure struct {
	Name    string // of its file
	Title   string
	Caption string
	Kind    Kind
	X, Y    Axis
	Panels  []Panel

	palette palette
	paired  bool // its panels belong side by side in twos
}

// A Kind is a way to draw series.
type Kind uint8

// The kinds.
const (
	Lines Kind = iota
	Bars       // one horizontal bar for each series, as long as its first point's Y
)

// An Axis is a quantity. Those of Lines are logarithmic, but for categories.
type Axis struct {
	Label string
	Unit  Unit
}

// A Panel is one chart of a Figure.
type Panel struct {
	Title      string
	XLabel     string   // if it differs from the Figure's
	Categories []string // if there are any, a point's X is an index into them
	Series     []Series
}

// A Series is the points of one contender, by rising X.
type Series struct {
	Name   string // decides the colour and the marker
	Note   string // follows the name in the legend
	Points []Point
}

// A Point has an interval if High is above Low.
type Point struct {
	X, Y, Low, High float64
}

func (d Document) tables() (all []Table) {
	for _, group := range [][]Table{d.Summary, d.Maps, d.Details} {
		all = append(all, group...)
	}
	return all
}
