package report

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// lineChart gives every panel of a figure the same vertical scale.
func (f Figure) lineChart(panel Panel) *plot.Plot {
	p := newChart(panel.Title)
	for _, s := range panel.Series {
		p.Add(line{s.Points, f.palette.styleOf(s.Name)})
	}
	p.Y.Scale = plot.LogScale{}
	p.Y.Min, p.Y.Max = f.verticalRange()
	p.Y.Tick.Marker = logTicks(p.Y.Min, p.Y.Max, f.Y.Unit)

	if n := len(panel.Categories); n > 0 {
		var ticks plot.ConstantTicks
		for i, name := range panel.Categories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: Shorten(name, max(3, 48/n))})
		}
		p.X.Min, p.X.Max, p.X.Tick.Marker = -0.3, float64(n)-0.7, ticks
		return p
	}
	xs := panel.xs()
	if len(xs) == 0 {
		xs = []float64{1}
	}
	p.X.Scale = plot.LogScale{}
	p.X.Min, p.X.Max = widen(xs[0], xs[len(xs)-1])
	p.X.Tick.Marker = ticksAt(xs, 12/min(len(f.Panels), 2))
	return p
}

// xs returns the distinct X of all points, rising.
func (p Panel) xs() (xs []float64) {
	for _, s := range p.Series {
		for _, point := range s.Points {
			xs = append(xs, point.X)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

func (f Figure) verticalRange() (low, high float64) {
	var ys []float64
	for _, panel := range f.Panels {
		for _, s := range panel.Series {
			for _, p := range s.Points {
				ys = append(ys, p.Y, p.Low, p.High)
			}
		}
	}
	if ys = slices.DeleteFunc(ys, func(y float64) bool { return y <= 0 }); len(ys) == 0 {
		ys = []float64{1}
	}
	return widen(slices.Min(ys), slices.Max(ys))
}

// widen leaves room around a logarithmic range, for markers and for two ticks.
func widen(low, high float64) (float64, float64) {
	room := max(math.Pow(high/low, 0.05), math.Sqrt(6*low/high))
	return low / room, high * room
}

// logTicks labels powers of ten, and on a short axis their doubles and halves.
func logTicks(low, high float64, unit Unit) (ticks plot.ConstantTicks) {
	decades, multiples := math.Log10(high/low), []float64{1}
	if decades < 2.5 {
		multiples = []float64{1, 2, 5}
	}
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power += 1 + int(decades/10) {
		for _, multiple := range multiples {
			if value := multiple * math.Pow10(power); low <= value && value <= high {
				ticks = append(ticks, plot.Tick{Value: value, Label: tickLabel(value, unit)})
			}
		}
	}
	return ticks
}

// ticksAt labels the measured values, leaving out those that would crowd.
func ticksAt(xs []float64, most int) (ticks plot.ConstantTicks) {
	gap, labelled := math.Pow(xs[len(xs)-1]/xs[0], 1/float64(most)), 0.0
	for _, x := range xs {
		tick := plot.Tick{Value: x}
		if x >= labelled*gap {
			tick.Label, labelled = Plain.Format(x), x
		}
		ticks = append(ticks, tick)
	}
	return ticks
}

func tickLabel(value float64, unit Unit) string {
	if value > 0 && value < 1 && unit == Plain {
		return strconv.FormatFloat(value, 'f', -int(math.Floor(math.Log10(value)+1e-9)), 64)
	}
	return unit.Format(value)
}

// A line draws a series with its intervals. A logarithmic axis has no place
// for zero, so such points are left out.
type line struct {
	Points []Point
	style  style
}

func (l line) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	s := l.style
	var path []vg.Point
	for _, point := range l.Points {
		if point.Y <= 0 {
			continue
		}
		path = append(path, vg.Point{X: x(point.X), Y: y(point.Y)})
		if 0 < point.Low && point.Low < point.High {
			c.StrokeLine2(draw.LineStyle{Color: s.color(), Width: 0.8}, x(point.X), y(point.Low), x(point.X), y(point.High))
		}
	}
	c.StrokeLines(s.line(), path)
	for _, at := range path {
		s.mark(c, at)
	}
}
