package report

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// barChart lists the series from the top down, on an axis that starts at zero.
func (f Figure) barChart(panel Panel) *plot.Plot {
	p := newChart(panel.Title)
	p.X.Label.Text = f.Y.Label
	var names plot.ConstantTicks
	longest := 0.0
	for i, s := range panel.Series {
		b := bar{style: f.palette.styleOf(s.Name), row: -float64(i), value: s.Points[0], unit: f.Y.Unit}
		p.Add(b)
		names = append(names, plot.Tick{Value: b.row, Label: Shorten(s.Name, 24)})
		longest = max(longest, b.value.Y, b.value.High)
	}
	if f.Y.Unit == Percent {
		longest = 100
	}
	const roomForLabel = 1.22
	p.X.Min, p.X.Max = 0, longest*roomForLabel
	ticks := plot.DefaultTicks{}.Ticks(0, longest)
	for i, tick := range ticks {
		if !tick.IsMinor() && tick.Value > 0 {
			ticks[i].Label = f.Y.Unit.Format(tick.Value)
		}
	}
	p.X.Tick.Marker = plot.ConstantTicks(ticks)
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.4-float64(len(names)), 0.6, names
	return p
}

type bar struct {
	style style
	row   float64
	value Point
	unit  Unit
}

func (b bar) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	end, top, middle, bottom := x(b.value.Y), y(b.row+0.35), y(b.row), y(b.row-0.35)
	c.FillPolygon(b.style.color(), []vg.Point{{X: x(0), Y: top}, {X: end, Y: top}, {X: end, Y: bottom}, {X: x(0), Y: bottom}})
	if b.value.Low < b.value.High {
		end = x(b.value.High)
		c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 1}, x(b.value.Low), middle, end, middle)
	}
	c.FillText(lettering(9), vg.Point{X: end + 4, Y: middle}, b.unit.Format(b.value.Y))
}
