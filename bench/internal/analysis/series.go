package analysis

import (
	"maps"
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

// A metric reads a figure off a measurement, if the measurement has it.
type metric func(results.Cell, results.Measurement) (p report.Point, ok bool)

func timePoint(t results.Timing) report.Point {
	return report.Point{Y: t.Median, Low: t.Low, High: t.High}
}

func searchTime(_ results.Cell, m results.Measurement) (report.Point, bool) {
	return timePoint(m.Search), true
}

func prepareTime(_ results.Cell, m results.Measurement) (report.Point, bool) {
	if m.Prepare == nil {
		return report.Point{}, false
	}
	return timePoint(*m.Prepare), true
}

func comparisons(_ results.Cell, m results.Measurement) (report.Point, bool) {
	if m.Work == nil {
		return report.Point{}, false
	}
	return report.Point{Y: m.Work.Comparisons}, true
}

func reads(_ results.Cell, m results.Measurement) (report.Point, bool) {
	if m.Work == nil || m.Work.Reads == nil {
		return report.Point{}, false
	}
	return report.Point{Y: *m.Work.Reads}, true
}

func classroomCount(_ results.Cell, m results.Measurement) (report.Point, bool) {
	if m.Work == nil || m.Work.Classroom == nil {
		return report.Point{}, false
	}
	return report.Point{Y: *m.Work.Classroom}, true
}

// per divides a metric by the text's length in units of so many bytes.
func (read metric) per(bytes float64) metric {
	return func(c results.Cell, m results.Measurement) (report.Point, bool) {
		p, ok := read(c, m)
		scale := bytes / float64(c.TextLength)
		return report.Point{Y: p.Y * scale, Low: p.Low * scale, High: p.High * scale}, ok
	}
}

// of keeps a metric to some algorithms.
func (read metric) of(admit func(string) bool) metric {
	return func(c results.Cell, m results.Measurement) (report.Point, bool) {
		p, ok := read(c, m)
		return p, ok && admit(m.Algorithm)
	}
}

// value is the metric of one algorithm in one cell, or blank.
func (read metric) value(c results.Cell, algorithm string) report.Value {
	if m, ok := c.Of(algorithm); ok {
		if p, ok := read(c, m); ok {
			return report.Number(p.Y)
		}
	}
	return report.Value{}
}

func textLength(c results.Cell) float64    { return float64(c.TextLength) }
func patternLength(c results.Cell) float64 { return float64(c.PatternLength) }
func input(c results.Cell) string          { return c.Input }

var (
	patternAxis = report.Axis{Label: "pattern length (bytes)"}
	textAxis    = report.Axis{Label: "text length (bytes)"}
	perByteAxis = report.Axis{Label: "comparisons per text byte", Unit: report.Plain}

	readsPerByteAxis = report.Axis{Label: "reads per text byte", Unit: report.Plain}
)

const intervalCaption = "Medians with 95% intervals; lower is better; both axes are logarithmic."

// seriesOf has a series for each algorithm that has the metric. Cells with the
// same x become one point, at their geometric mean.
func seriesOf(cells []results.Cell, x func(results.Cell) float64, read metric) (all []report.Series) {
	for i, first := range cells[0].Measurements {
		byX := map[float64][]report.Point{}
		for _, c := range cells {
			if p, ok := read(c, c.Measurements[i]); ok {
				byX[x(c)] = append(byX[x(c)], p)
			}
		}
		s := report.Series{Name: first.Algorithm}
		for _, at := range slices.Sorted(maps.Keys(byX)) {
			p := byX[at][0]
			if len(byX[at]) > 1 {
				_, ys := coordinates(byX[at])
				p = report.Point{Y: stats.GeometricMean(ys)}
			}
			p.X = at
			s.Points = append(s.Points, p)
		}
		if len(s.Points) > 0 {
			all = append(all, s)
		}
	}
	return all
}

func coordinates(points []report.Point) (xs, ys []float64) {
	for _, p := range points {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	return xs, ys
}

// groupBy splits cells by a key, in the order in which the keys first appear.
func groupBy(cells []results.Cell, key func(results.Cell) string) (keys []string, groups [][]results.Cell) {
	for _, c := range cells {
		i := slices.Index(keys, key(c))
		if i < 0 {
			i, keys, groups = len(keys), append(keys, key(c)), append(groups, nil)
		}
		groups[i] = append(groups[i], c)
	}
	return keys, groups
}

// panelsByInput plots a metric against pattern length, in a panel for each input.
func panelsByInput(cells []results.Cell, read metric) (panels []report.Panel) {
	names, groups := groupBy(cells, input)
	for i, name := range names {
		panels = append(panels, report.Panel{Title: name, Series: seriesOf(groups[i], patternLength, read)})
	}
	return panels
}

// timeRatio returns how many times as long a takes as b, over all cells.
func timeRatio(cells []results.Cell, a, b string) (ratio float64, ok bool) {
	var ratios []float64
	for _, c := range cells {
		first, hasFirst := c.Of(a)
		second, hasSecond := c.Of(b)
		if !hasFirst || !hasSecond {
			return 0, false
		}
		ratios = append(ratios, first.Search.Median/second.Search.Median)
	}
	return stats.GeometricMean(ratios), true
}
