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
	search, counts, preparation := standardTables(r.Cells, keys...)
	fastestTextbook := contest{"Fastest textbook algorithm", isTextbook, bySearchTime}
	d := report.Document{
		Title: "String matching on real text",
		Figures: []report.Figure{
			{
				Name: "corpus-time", Title: "Search time by pattern length", Caption: intervalCaption,
				X: patternAxis, Y: report.Axis{Label: "search time per MB of text", Unit: report.Nanoseconds},
				Panels: panelsByInput(r.Cells, metric(searchTime).per(1e6)),
			},
			{
				Name: "corpus-comparisons", Title: "Comparisons by pattern length", Caption: "Means; both axes are logarithmic. rk and auto are in the table only. " + hiddenWork,
				X: patternAxis, Y: perByteAxis, Panels: panelsByInput(r.Cells, metric(comparisons).per(1).of(onlyCompares)),
			},
		},
		Maps: []report.Table{
			winnerMap(r.Cells, fastestTextbook, "By search time, without auto and bytes.Index."),
			winnerMap(r.Cells, contest{"Fastest of all", everyone, bySearchTime}, "By search time."),
			winnerMap(r.Cells, contest{"Fewest comparisons", onlyCompares, byComparisons}, "Without rk and auto, whose work is not comparing."),
		},
		Summary: []report.Table{search},
		Details: []report.Table{counts, preparation},
	}
	names, groups := groupBy(r.Cells, input)
	for i, cells := range groups {
		if entrants, _ := fastestTextbook.entrants(cells[0]); len(entrants) > 1 {
			d.Findings = append(d.Findings, textbookFinding(cells, fastestTextbook))
		}
		if ratio, ok := timeRatio(cells, results.Baseline, results.Auto); ok {
			pair := contest{admit: among([]string{results.Auto, results.Baseline}), scores: bySearchTime}
			d.Findings = append(d.Findings, fmt.Sprintf("On %s auto is %s Go's bytes.Index (geometric mean); of %d cells, %s.",
				names[i], speedup(ratio), len(cells), pair.standing(cells)))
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
	const mostNamedPatterns = 6
	var parts []string
	switch {
	case cells[0].Pattern == "":
		parts = stretches(cells, k)
	case len(cells) > mostNamedPatterns:
		return fmt.Sprintf("On %s, by search time among the textbook algorithms, of %d patterns %s.", cells[0].Input, len(cells), k.standing(cells))
	default:
		for _, c := range cells {
			parts = append(parts, wording(k.winners(c))+" for "+quoted(c.Pattern))
		}
	}
	return fmt.Sprintf("On %s the fastest textbook algorithm is %s.", cells[0].Input, strings.Join(parts, "; "))
}

func wording(winners []string) string {
	if len(winners) > 1 {
		return list(winners) + " (a tie)"
	}
	return winners[0]
}

// stretches words who wins where, as in "kmp at 2 to 4 bytes".
func stretches(cells []results.Cell, k contest) (parts []string) {
	cells = slices.SortedStableFunc(slices.Values(cells), func(a, b results.Cell) int { return a.PatternLength - b.PatternLength })
	for from, to := 0, 0; from < len(cells); from = to {
		winners := k.winners(cells[from])
		for to < len(cells) && slices.Equal(k.winners(cells[to]), winners) {
			to++
		}
		where := strconv.Itoa(cells[from].PatternLength)
		if to-from > 1 {
			where += " to " + strconv.Itoa(cells[to-1].PatternLength)
		}
		parts = append(parts, wording(winners)+" at "+where+" bytes")
	}
	return parts
}

// winnerMap has a row for each pattern and a column for each corpus.
func winnerMap(cells []results.Cell, k contest, note string) report.Table {
	t := report.Table{Title: k.title, Note: note + " Names joined by = tie.", Columns: []report.Column{{Title: "pattern"}}}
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
