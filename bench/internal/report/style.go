package report

import (
	"fmt"
	"image/color"
	"math"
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
}

// styleOf deals out colours after Okabe and Ito, which the colour-blind can
// tell apart. Markers differ too, so that nothing hangs on colour alone.
func styleOf(name string) (s style, known bool) {
	switch strings.TrimPrefix(name, "spoor --algo ") {
	case "bf":
		return style{0x8c8c8c, strokeGlyph{X: 4, Y: 4}, "x", false}, true
	case "kmp":
		return style{0xe69f00, draw.BoxGlyph{}, "square", false}, true
	case Classroom:
		return style{0xe69f00, draw.SquareGlyph{}, "dash", true}, true
	case "bm":
		return style{0x0072b2, draw.CircleGlyph{}, "circle", false}, true
	case "bmh":
		return style{0x56b4e9, draw.PyramidGlyph{}, "triangle", false}, true
	case "rk":
		return style{0xcc79a7, strokeGlyph{X: 5}, "plus", false}, true
	case "auto", "spoor":
		return style{0x009e73, diamondGlyph{}, "diamond", false}, true
	case "rg --no-mmap":
		return style{0x882255, draw.RingGlyph{}, "star", false}, true
	case "rg":
		return style{0xd55e00, draw.RingGlyph{}, "star", false}, true
	case "ugrep":
		return style{0xf0e442, draw.RingGlyph{}, "star", false}, true
	case "bytes.Index", "grep":
		return style{0x333333, draw.RingGlyph{}, "star", false}, true
	}
	return style{0x000000, nil, "none", true}, false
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
