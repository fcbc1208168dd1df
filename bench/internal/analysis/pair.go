package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

const classroomNote = "The classroom count leaves out KMP's mismatches on the pattern's first byte. It is a common mistake, shown to explain claims that rest on it."

// A pair is two algorithms that are set side by side.
type pair [2]string

func newPair(r *results.Results) (pair, bool) {
	names := r.Parameters.Pair
	if len(names) != 2 || !slices.Contains(r.Parameters.Algorithms, names[0]) || !slices.Contains(r.Parameters.Algorithms, names[1]) {
		return pair{}, false
	}
	return pair(names), true
}

func (p pair) contest(scores scoring) contest {
	return contest{admit: among(p[:]), scores: scores}
}

// compares reports whether their comparisons can be set side by side.
func (p pair) compares() bool { return onlyCompares(p[0]) && onlyCompares(p[1]) }

func (p pair) findings(cells []results.Cell) []string {
	findings := []string{fmt.Sprintf("Between %s and %s, by search time, of %s %s.", p[0], p[1], cellCount(cells), p.contest(bySearchTime).standing(cells))}
	if s := p.contest(byReads).standing(cells); len(s.names) == 2 {
		findings = append(findings, fmt.Sprintf("Between %s and %s, by reads, %s.", p[0], p[1], s))
	}
	if !p.compares() {
		return findings
	}
	if s := p.contest(byComparisons).standing(cells); len(s.names) == 2 {
		findings = append(findings, fmt.Sprintf("Between %s and %s, by comparisons, %s.", p[0], p[1], s))
	}
	s := p.contest(byClassroomCount).standing(cells)
	if len(s.names) < 2 || len(fieldsOf(cells, report.Plain, metric(classroomCount).of(among(p[:])))) == 0 {
		return findings
	}
	var shares []float64
	for _, c := range cells {
		kmp, _ := c.Of("kmp")
		if classroom, ok := classroomCount(c, kmp); ok && kmp.Work.Comparisons > 0 {
			shares = append(shares, 100*classroom.Y/kmp.Work.Comparisons)
		}
	}
	if len(shares) == 0 {
		return findings
	}
	var byLength []string
	labels, groups := groupBy(cells, patternLabel)
	for i, group := range groups {
		byLength = append(byLength, fmt.Sprintf("at %s, %s", labels[i], p.contest(byClassroomCount).standing(group)))
	}
	return append(findings, fmt.Sprintf("If KMP's mismatches on the first pattern byte go uncounted, as in much classroom code, then %s (%s). In the median cell that count sees only %s of KMP's comparisons.",
		s, strings.Join(byLength, "; "), percent(stats.Summarize(shares).Median)))
}

func meanTime(_ results.Cell, m results.Measurement) (report.Point, bool) {
	return report.Point{Y: m.Search.Mean}, true
}

func (p pair) tables(cells []results.Cell, keys []field) []report.Table {
	const note = "The difference is the first less the second; its percentage is of the smaller. "
	winner := func(title string, scores scoring) []field {
		return []field{textField(title, p.contest(scores).verdict)}
	}
	tables := []report.Table{cellTable("The pair by search time", "Mean times. "+note+"The winner is judged round by round, so an outlier cannot decide it.",
		cells, keys, p.fields(cells, report.Nanoseconds, meanTime), winner("winner", bySearchTime))}
	if counts := p.fields(cells, report.Plain, reads); counts != nil {
		tables = append(tables, cellTable("The pair by reads", "Mean counts. "+note+readsNote, cells, keys, counts, winner("winner", byReads)))
	}
	counts := p.fields(cells, report.Plain, comparisons)
	if counts == nil || !p.compares() {
		return tables
	}
	counts = append(counts, winner("winner", byComparisons)...)
	for _, f := range fieldsOf(cells, report.Plain, metric(classroomCount).of(among(p[:]))) {
		f.title = report.Classroom
		counts = slices.Concat(counts, []field{f}, winner("winner by that count", byClassroomCount))
	}
	return append(tables, cellTable("The pair by comparisons", "Mean counts. "+note+classroomNote, cells, keys, counts))
}

// fields shows a metric of both and how they differ, if both have it.
func (p pair) fields(cells []results.Cell, unit report.Unit, read metric) (fields []field) {
	if len(fieldsOf(cells, unit, read.of(among(p[:])))) < 2 {
		return nil
	}
	var value [2]func(results.Cell) float64
	for i, name := range p {
		value[i] = func(c results.Cell) float64 {
			m, _ := c.Of(name)
			point, _ := read(c, m)
			return point.Y
		}
		fields = append(fields, numberField(name, unit, value[i]))
	}
	difference := func(c results.Cell) float64 { return value[0](c) - value[1](c) }
	return append(fields, numberField("difference", unit, difference), field{"of the smaller", report.Percent, func(c results.Cell) report.Value {
		if smaller := min(value[0](c), value[1](c)); smaller > 0 {
			return report.Number(100 * math.Abs(difference(c)) / smaller)
		}
		return report.Value{}
	}})
}
