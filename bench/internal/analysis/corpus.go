package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// learnableText is about the length under which a branch predictor can learn a
// text that is searched again and again.
const learnableText = 256 << 10

func corpus(r *results.Results) report.Document {
	keys := []field{textField("corpus", input), mField}
	if len(r.Parameters.Patterns) > 0 {
		keys = append(keys, patternField)
	}
	search, details := standardTables(r.Cells, keys...)
	fastestTextbook := contest{"Fastest textbook algorithm", results.IsAlgorithm, bySearchTime}
	d := report.Document{
		Title: "String matching on real text",
		Figures: []report.Figure{
			{
				Name: "corpus-time", Title: "Search time by pattern length", Caption: intervalCaption,
				X: patternAxis, Y: report.Axis{Label: "search time per MB of text", Unit: report.Nanoseconds},
				Panels: panelsByInput(r.Cells, metric(searchTime).per(1e6)),
			},
			{
				Name: "corpus-reads", Title: "Reads by pattern length", Caption: readsCaption,
				X: patternAxis, Y: readsPerByteAxis, Panels: panelsByInput(r.Cells, metric(reads).per(1)),
			},
			{
				Name: "corpus-comparisons", Title: "Comparisons by pattern length", Caption: comparisonsCaption,
				X: patternAxis, Y: perByteAxis, Panels: panelsByInput(r.Cells, metric(comparisons).per(1).of(onlyCompares)),
			},
		},
		Maps: []report.Table{
			winnerMap(r.Cells, fastestTextbook, "By search time, without auto and bytes.Index."),
			winnerMap(r.Cells, contest{"Fastest of all", everyone, bySearchTime}, "By search time."),
			winnerMap(r.Cells, contest{"Fewest reads", results.IsAlgorithm, byReads}, readsNote),
			winnerMap(r.Cells, contest{"Fewest comparisons", onlyCompares, byComparisons}, "Among those whose work is comparing."),
		},
		Summary: []report.Table{search},
		Details: details,
	}
	names, groups := groupBy(r.Cells, input)
	for i, cells := range groups {
		if entrants, _ := fastestTextbook.entrants(cells[0]); len(entrants) > 1 {
			d.Findings = append(d.Findings, textbookFinding(cells, fastestTextbook))
		}
		if ratio, ok := timeRatio(cells, results.Baseline, results.Auto); ok {
			pair := contest{admit: among([]string{results.Auto, results.Baseline}), scores: bySearchTime}
			d.Findings = append(d.Findings, fmt.Sprintf("On %s auto is %s Go's bytes.Index (geometric mean); of %s, %s.",
				names[i], speedup(ratio), cellCount(cells), pair.standing(cells)))
		}
		if cells[0].TextLength < learnableText {
			d.Findings = append(d.Findings, fmt.Sprintf("%s gives only %s bytes. The processor can learn so short a text, so its times may be too low; its counts are exact.",
				names[i], number(textLength(cells[0]))))
		}
	}
	return d
}

// patternLabel names a cell within its corpus.
func patternLabel(c results.Cell) string {
	if c.Pattern != "" {
		return "“" + c.Pattern + "”"
	}
	return strconv.Itoa(c.PatternLength) + " bytes"
}

func textbookFinding(cells []results.Cell, k contest) string {
	const mostNamedPatterns = 3
	var parts []string
	switch {
	case cells[0].Pattern == "":
		parts = []string{whoWinsWhere(cells, k)}
	case len(cells) > mostNamedPatterns:
		return fmt.Sprintf("On %s, by search time among the algorithms alone, of %d patterns %s.", cells[0].Input, len(cells), k.standing(cells))
	default:
		for _, c := range cells {
			parts = append(parts, wording(k.judge(c))+" for "+quoted(c.Pattern))
		}
	}
	return fmt.Sprintf("The fastest algorithm on %s: %s.", cells[0].Input, strings.Join(parts, "; "))
}

// winnerMap has a row for each pattern and a column for each corpus.
func winnerMap(cells []results.Cell, k contest, note string) report.Table {
	t := report.Table{Title: k.title, Note: note + " " + verdictNote, Columns: []report.Column{{Title: "pattern"}}}
	if entrants, _ := k.entrants(cells[0]); len(entrants) < 2 {
		return t
	}
	corpora, _ := groupBy(cells, input)
	for _, name := range corpora {
		t.Columns = append(t.Columns, report.Column{Title: name})
	}
	labels, groups := groupBy(cells, patternLabel)
	for i, group := range groups {
		row := make([]report.Value, len(t.Columns))
		row[0] = report.Text(labels[i])
		for _, c := range group {
			row[1+slices.Index(corpora, c.Input)] = report.Text(k.verdict(c))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
