// Package analysis turns results into findings, figures and tables. Every
// number and every winner in them is computed from the results.
package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

// Analyze says what there is to say about r, which has at least one cell.
func Analyze(r *results.Results) report.Document {
	analyze := map[results.Study]func(*results.Results) report.Document{
		results.Corpus: corpus, results.Factors: factors, results.Scaling: scaling, results.Worst: worst, results.Peers: peers,
	}[r.Study]
	d := analyze(r)
	d.Guests, d.Findings = guests(r), append(guestFindings(r), d.Findings...)
	if len(r.Cells) < r.Planned {
		d.Findings = slices.Insert(d.Findings, 0, fmt.Sprintf("The run was cut short: this report covers %d of %d cells.", len(r.Cells), r.Planned))
	}
	d.Findings = append(d.Findings, steadiness(r.Cells))
	d.Figures = slices.DeleteFunc(d.Figures, func(f report.Figure) bool {
		return !slices.ContainsFunc(f.Panels, func(p report.Panel) bool { return len(p.Series) > 0 })
	})
	for _, tables := range []*[]report.Table{&d.Summary, &d.Maps, &d.Details} {
		*tables = slices.DeleteFunc(*tables, func(t report.Table) bool { return len(t.Rows) == 0 })
	}
	d.Data, d.Setup = dataTable(r), setup(r)
	return d
}

// steadiness tells the reader how far to trust the times.
func steadiness(cells []results.Cell) string {
	var samples, outliers int
	var widths []float64
	for _, c := range cells {
		for _, m := range c.Measurements {
			samples, outliers = samples+len(m.Search.Samples), outliers+m.Search.Outliers
			widths = append(widths, 50*(m.Search.High-m.Search.Low)/m.Search.Median)
		}
	}
	return fmt.Sprintf("Every answer was checked. The interval of a median time is typically ±%s, and %s of %s timings were outliers.",
		percent(stats.Summarize(widths).Median), number(float64(outliers)), number(float64(samples)))
}

func setup(r *results.Results) []report.Fact {
	m := r.Machine
	facts := []report.Fact{
		{Label: "Machine", Text: fmt.Sprintf("%s, %d cores, %s, vector unit %s", m.Processor, m.Cores, m.System, m.VectorUnit)},
		{Label: "Program", Text: r.Tool + ", " + m.Go},
		{Label: "Run", Text: fmt.Sprintf("%s, for %s s; seed %d; %d trials a cell", r.Started.Format(time.RFC3339), number(r.Seconds), r.Seed, r.Parameters.Trials)},
	}
	for _, input := range slices.Concat(r.Parameters.Inputs, r.Parameters.Programs) {
		facts = append(facts, report.Fact{Label: input.Name, Text: input.Description})
	}
	method := "Each round runs every program once, in a shuffled order, after one round to warm the page cache. All have to give the same count, so spoor counts the matches of a pattern that overlaps itself with --no-overlap."
	if r.Study != results.Peers {
		method = "After a warm-up, each round runs every algorithm on the same batch of searches, on one thread and in a shuffled order, and checks the offsets against brute force. " +
			"Preparation is timed apart from search. A comparison is one test of one text byte against one pattern byte, equal or not. " + readsNote
		facts = append(facts, report.Fact{Label: "Algorithms", Text: glossary(r.Parameters.Algorithms)})
	}
	return append(facts, report.Fact{Label: "Method", Text: method}, report.Fact{Label: "Statistics", Text: fmt.Sprintf(
		"Times are medians over the rounds, with a distribution-free 95%% interval (the extremes, under six rounds). Outliers lie over 1.5 interquartile ranges outside the quartiles, and are kept. "+
			"Two counts tie if they are within %s. One time beats another if the interval of their round-by-round ratio leaves out 1, and its median is further off than that; they tie if the interval stays within %s. "+
			"Otherwise the cell gets more rounds, and may remain undecided.", percent(100*stats.TieMargin), percent(100*stats.SmallMargin))})
}

func number(x float64) string   { return report.Plain.Format(x) }
func percent(x float64) string  { return report.Percent.Format(x) }
func duration(x float64) string { return report.Nanoseconds.Format(x) }

// list joins words as a sentence would.
func list(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// A figureFor is a number about one contender.
type figureFor struct {
	name  string
	value float64
}

// figuresFor lists a few figures, and gives the range of many.
func figuresFor(figures []figureFor, format func(float64) string) string {
	const mostListed = 3
	word := func(f figureFor) string { return format(f.value) + " for " + f.name }
	if len(figures) > mostListed {
		byValue := func(a, b figureFor) int { return cmp.Compare(a.value, b.value) }
		return "between " + word(slices.MinFunc(figures, byValue)) + " and " + word(slices.MaxFunc(figures, byValue))
	}
	var parts []string
	for _, f := range figures {
		parts = append(parts, word(f))
	}
	return list(parts)
}

func cellCount(cells []results.Cell) string {
	if len(cells) == 1 {
		return "1 cell"
	}
	return fmt.Sprintf("%d cells", len(cells))
}

// quoted shows a pattern inside a sentence or a title.
func quoted(pattern string) string { return "“" + report.Shorten(pattern, 36) + "”" }

// speedup words how a time stands to another, given their ratio.
func speedup(otherOverOwn float64) string {
	switch {
	case otherOverOwn > 1+stats.TieMargin:
		return number(otherOverOwn) + " times as fast as"
	case 1/otherOverOwn > 1+stats.TieMargin:
		return number(1/otherOverOwn) + " times as slow as"
	}
	return "as fast as"
}
