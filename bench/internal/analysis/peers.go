package analysis

import (
	"fmt"
	"strings"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

func peers(r *results.Results) report.Document {
	figure := report.Figure{
		Name: "peers-time", Title: "Time to count in " + report.Shorten(r.Cells[0].Input, 60) + ", start to exit", Kind: report.Bars,
		Caption: "Medians with 95% intervals; shorter is better. Each chart has its own scale.",
		Y:       report.Axis{Label: "wall time", Unit: report.Nanoseconds},
	}
	d := report.Document{Title: "spoor beside other search tools"}
	for _, c := range r.Cells {
		figure.Panels = append(figure.Panels, report.Panel{
			Title: quoted(c.Pattern), Series: seriesOf([]results.Cell{c}, patternLength, searchTime),
		})
		own := c.Measurements[0]
		rival, ok := fastestPeer(c)
		if !ok {
			continue
		}
		verdict := "is " + speedup(rival.Search.Median/own.Search.Median)
		switch stats.Times(own.Search.Samples, rival.Search.Samples) {
		case stats.Tied:
			verdict = "ties with"
		case stats.Undecided:
			if verdict = "is ahead of, by too little to call,"; own.Search.Median > rival.Search.Median {
				verdict = "is behind, by too little to call,"
			}
		}
		d.Findings = append(d.Findings, fmt.Sprintf("On %s (a count of %s) %s %s the fastest peer, %s: %s against %s.",
			quoted(c.Pattern), number(c.Matches), own.Algorithm, verdict, rival.Algorithm, duration(own.Search.Median), duration(rival.Search.Median)))
	}
	count := matchesField
	count.title = "count"
	d.Figures = []report.Figure{figure}
	d.Summary = []report.Table{cellTable("Wall time", "The median from start to exit. "+verdictNote+" The intervals are in results.csv.", r.Cells,
		[]field{patternField, count}, fieldsOf(r.Cells, report.Nanoseconds, searchTime),
		[]field{textField("fastest", contest{admit: everyone, scores: bySearchTime}.verdict)})}
	return d
}

func fastestPeer(c results.Cell) (fastest results.Measurement, ok bool) {
	for _, m := range c.Measurements {
		if report.HasStyle(m.Algorithm) && !strings.HasPrefix(m.Algorithm, "spoor") && (!ok || m.Search.Median < fastest.Search.Median) {
			fastest, ok = m, true
		}
	}
	return fastest, ok
}
