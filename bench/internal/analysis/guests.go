package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// guests returns the entries that the user brought.
func guests(r *results.Results) []string {
	return slices.DeleteFunc(slices.Clone(r.Parameters.Algorithms), report.HasStyle)
}

// guestFindings sets each entry beside the built-in algorithm that did best.
func guestFindings(r *results.Results) (findings []string) {
	for _, guest := range guests(r) {
		rival, least := "", 0.0
		for _, name := range r.Parameters.Algorithms {
			_, err := algos.Lookup(name)
			if ratio, _ := timeRatio(r.Cells, name, guest); (err == nil || strings.HasPrefix(name, "spoor")) && (rival == "" || ratio < least) {
				rival, least = name, ratio
			}
		}
		if rival != "" {
			duel := contest{admit: among([]string{guest, rival}), scores: bySearchTime}
			findings = append(findings, fmt.Sprintf("%s is %s %s, the fastest here of spoor's own (geometric mean); of %s, %s.",
				guest, speedup(least), rival, cellCount(r.Cells), duel.standing(r.Cells)))
		}
	}
	return findings
}
