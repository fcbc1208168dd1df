package report

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Series that are no contenders. They are drawn dashed.
const (
	Classroom = "kmp, classroom count"
	Bound     = "bound"
)

// A style is how a contender looks in every chart, map and workbook.
type style struct {
	rgb    uint32
	glyph  draw.GlyphDrawer
	marker string // the workbook's name for the glyph
	dashed bool
	era    era
}

// An era is the half of a crowded figure that a line belongs in.
type era uint8

const (
	both era = iota
	classic
	later
)

// styles deals out colours after Okabe and Ito, and for the later algorithms after
// Tol, which the colour-blind can tell apart. Markers differ too, so that nothing
// hangs on colour alone.
var styles = map[string]style{
	"bf":           {0x8c8c8c, strokeGlyph{X: 4, Y: 4}, "x", false, classic},
	"kmp":          {0xe69f00, draw.BoxGlyph{}, "square", false, classic},
	Classroom:      {0xe69f00, draw.SquareGlyph{}, "dash", true, classic},
	"bm":           {0x0072b2, draw.CircleGlyph{}, "circle", false, classic},
	"bmh":          {0x56b4e9, draw.PyramidGlyph{}, "triangle", false, classic},
	"rk":           {0xcc79a7, strokeGlyph{X: 5}, "plus", false, classic},
	"sunday":       {0xd55e00, draw.TriangleGlyph{}, "triangle", false, later},
	"two-way":      {0x999933, draw.SquareGlyph{}, "square", false, later},
	"shift-or":     {0x882255, strokeGlyph{X: 4, Y: 4}, "x", false, later},
	"bndm":         {0x332288, strokeGlyph{X: 5}, "plus", false, later},
	"bom":          {0x33bbee, draw.BoxGlyph{}, "dash", false, later},
	"hash-q":       {0xee3377, draw.CircleGlyph{}, "circle", false, later},
	"auto":         {0x009e73, diamondGlyph{}, "diamond", false, both},
	"spoor":        {0x009e73, diamondGlyph{}, "diamond", false, both},
	"rg --no-mmap": {0x882255, draw.RingGlyph{}, "star", false, both},
	"rg":           {0xd55e00, draw.RingGlyph{}, "star", false, both},
	"ugrep":        {0xf0e442, draw.RingGlyph{}, "star", false, both},
	"grep":         {0x333333, draw.RingGlyph{}, "star", false, both},
	"bytes.Index":  {0x333333, draw.RingGlyph{}, "star", false, both},
	Bound:          {0x000000, nil, "none", true, both},
}

const algoPrefix = "spoor --algo "

// HasStyle reports whether a name is one of the laboratory's own, and no guest's.
func HasStyle(name string) bool {
	_, ok := styles[strings.TrimPrefix(name, algoPrefix)]
	return ok
}

// A palette is the names of a document's guests, who are drawn dashed, in colours
// that nobody else has.
type palette []string

func (p palette) styleOf(name string) style {
	i := slices.Index(p, name)
	if i < 0 {
		return styles[strings.TrimPrefix(name, algoPrefix)]
	}
	colours := []uint32{0xcc0000, 0x7b2fd6, 0x8c510a, 0x004d40, 0xb8a000}
	glyphs := []draw.GlyphDrawer{diamondGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.CircleGlyph{}}
	return style{colours[i%len(colours)], glyphs[i%len(glyphs)], "dot", true, both}
}

func (s style) color() color.Color {
	return color.RGBA{R: uint8(s.rgb >> 16), G: uint8(s.rgb >> 8), B: uint8(s.rgb), A: 0xff}
}

func (s style) hex() string { return fmt.Sprintf("#%06x", s.rgb) }

// A strokeGlyph is a stroke from this point through the centre, and another at
// right angles. It is large enough to show from under a solid marker.
type strokeGlyph vg.Point

func (g strokeGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	for _, arm := range []vg.Point{vg.Point(g), {X: -g.Y, Y: g.X}} {
		c.StrokeLines(draw.LineStyle{Color: style.Color, Width: 1.4}, []vg.Point{at.Sub(arm), at.Add(arm)})
	}
}

type diamondGlyph struct{}

func (diamondGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	r := style.Radius * math.Sqrt2
	c.FillPolygon(style.Color, []vg.Point{{X: at.X - r, Y: at.Y}, {X: at.X, Y: at.Y + r}, {X: at.X + r, Y: at.Y}, {X: at.X, Y: at.Y - r}})
}
