package report

import (
	"bytes"
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The geometry of a figure, in points.
const (
	figureWidth = 780
	margin      = 12
	lineHeight  = 20
	barHeight   = 20
)

// svg draws the figure with its title and legend, so that it can stand alone.
func (f Figure) svg() ([]byte, error) {
	columns := min(len(f.Panels), 3)
	if len(f.Panels) == 4 || f.paired || f.Kind == Bars {
		columns = min(len(f.Panels), 2)
	}
	rows := (len(f.Panels) + columns - 1) / columns
	panelHeight, legend := vg.Length(380-40*columns), f.legend()
	if f.Kind == Bars {
		panelHeight = 75
		for _, p := range f.Panels {
			panelHeight = max(panelHeight, vg.Length(75+barHeight*len(p.Series)))
		}
	}
	header := vg.Length(2*margin + lineHeight*(1+len(legend)))
	canvas := vgsvg.New(figureWidth, header+vg.Length(rows)*panelHeight)
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	page.FillText(lettering(13), vg.Point{X: margin, Y: page.Max.Y - margin - lineHeight/2}, f.Title)
	f.drawLegend(page, legend)

	tiles := draw.Tiles{Rows: rows, Cols: columns, PadTop: header, PadBottom: margin, PadLeft: margin, PadRight: margin, PadX: 18, PadY: 14}
	for i, panel := range f.Panels {
		if tile := tiles.At(page, i%columns, i/columns); f.Kind == Bars {
			f.barChart(panel).Draw(tile)
		} else {
			f.lineChart(panel).Draw(drawLabels(tile, cmp.Or(panel.XLabel, f.X.Label), f.Y.Label))
		}
	}
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	// Arial and Helvetica have the same widths as the font that was laid out.
	return bytes.ReplaceAll(out.Bytes(), []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif;")), err
}

// drawLabels labels both axes, and returns the rest of the tile. On logarithmic
// axes, the plotting library's own labels take far more room than they need.
func drawLabels(tile draw.Canvas, x, y string) draw.Canvas {
	rest, style := draw.Crop(tile, lineHeight*3/4, 0, lineHeight, 0), lettering(10)
	style.XAlign = text.XCenter
	tile.FillText(style, vg.Point{X: rest.Center().X + lineHeight, Y: tile.Min.Y + lineHeight/2}, x)
	style.Rotation = math.Pi / 2
	tile.FillText(style, vg.Point{X: tile.Min.X + lineHeight/4, Y: rest.Center().Y}, y)
	return rest
}

func lettering(size vg.Length) text.Style {
	return text.Style{
		Color: color.Gray{Y: 0x22}, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		YAlign: text.YCenter, Handler: plot.DefaultTextHandler,
	}
}

// A legendEntry is a series, and where in its line of the legend it starts.
type legendEntry struct {
	name, label string
	x           vg.Length
}

const legendSample = 26 // the width of an entry's piece of line

// legend breaks the names of the series into lines. Bars have their own labels.
func (f Figure) legend() (lines [][]legendEntry) {
	if f.Kind == Bars {
		return nil
	}
	var seen []string
	x := vg.Length(figureWidth)
	for _, panel := range f.Panels {
		for _, s := range panel.Series {
			if slices.Contains(seen, s.Name) {
				continue
			}
			seen = append(seen, s.Name)
			width := legendSample + lettering(10).Width(s.Name+s.Note) + 20
			if x+width > figureWidth {
				lines, x = append(lines, nil), margin
			}
			lines[len(lines)-1] = append(lines[len(lines)-1], legendEntry{s.Name, s.Name + s.Note, x})
			x += width
		}
	}
	return lines
}

func (f Figure) drawLegend(page draw.Canvas, lines [][]legendEntry) {
	for i, line := range lines {
		y := page.Max.Y - margin - vg.Length(i+1)*lineHeight - lineHeight/2
		for _, entry := range line {
			s := f.palette.styleOf(entry.name)
			page.StrokeLine2(s.line(), entry.x, y, entry.x+legendSample, y)
			s.mark(page, vg.Point{X: entry.x + legendSample/2, Y: y})
			page.FillText(lettering(10), vg.Point{X: entry.x + legendSample + 5, Y: y}, entry.label)
		}
	}
}

func (s style) line() draw.LineStyle {
	line := draw.LineStyle{Color: s.color(), Width: 1.4}
	if s.dashed {
		line.Dashes = []vg.Length{4, 3}
	}
	return line
}

func (s style) mark(c draw.Canvas, at vg.Point) {
	if s.glyph != nil {
		s.glyph.DrawGlyph(&c, draw.GlyphStyle{Color: s.color(), Radius: 3}, at)
	}
}

func newChart(title string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = Shorten(title, 40), lettering(11).Font, 8
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(10).Font, lettering(9).Font
		axis.Label.Padding, axis.Padding, axis.Tick.Length = 4, 0, 3
	}
	p.X.Tick.Label.YAlign -= 0.15 // clear of the tick
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 0xe4}, color.Gray{Y: 0xe4}
	p.Add(grid)
	return p
}
