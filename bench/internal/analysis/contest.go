package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/bench/internal/stats"
)

// A contest is a way to pick the winners of a cell.
type contest struct {
	title string
	admit func(algorithm string) bool
	// scores are paired across the measurements of a cell, and the least wins.
	// A measurement without scores does not compete.
	scores func(results.Measurement) []float64
}

func everyone(string) bool { return true }

func isTextbook(name string) bool {
	_, err := algos.Lookup(name)
	return err == nil
}

// onlyCompares leaves out those whose work is hashing or filtering: they have
// few comparisons however slow they are.
func onlyCompares(name string) bool { return isTextbook(name) && name != "rk" }

func among(names []string) func(string) bool {
	return func(name string) bool { return slices.Contains(names, name) }
}

func bySearchTime(m results.Measurement) []float64 { return m.Search.Samples }

func byTotalTime(m results.Measurement) []float64 {
	total := slices.Clone(m.Search.Samples)
	if m.Prepare != nil {
		for i, t := range m.Prepare.Samples {
			total[i] += t
		}
	}
	return total
}

func byComparisons(m results.Measurement) []float64 {
	if m.Work == nil {
		return nil
	}
	const aboveZero = 1e-9 // scores are divided by one another
	return []float64{max(m.Work.Comparisons, aboveZero)}
}

func byClassroomCount(m results.Measurement) []float64 {
	if m.Work != nil && m.Work.Classroom != nil {
		m.Work = &results.Work{Comparisons: *m.Work.Classroom}
	}
	return byComparisons(m)
}

// entrants returns those who compete in a cell, and their scores.
func (k contest) entrants(c results.Cell) (names []string, scores [][]float64) {
	for _, m := range c.Measurements {
		if s := k.scores(m); k.admit(m.Algorithm) && s != nil {
			names, scores = append(names, m.Algorithm), append(scores, s)
		}
	}
	return names, scores
}

// winners returns the best entrant and all that tie with it. The best has the
// least geometric mean, which weighs every round's ratio alike.
func (k contest) winners(c results.Cell) (winners []string) {
	names, scores := k.entrants(c)
	best := 0
	for i := range scores {
		if stats.GeometricMean(scores[i]) < stats.GeometricMean(scores[best]) {
			best = i
		}
	}
	for i, name := range names {
		if !stats.Slower(scores[i], scores[best]) {
			winners = append(winners, name)
		}
	}
	return winners
}

func (k contest) verdict(c results.Cell) string {
	return strings.Join(k.winners(c), report.TieSign)
}

// A standing is how a contest went over many cells.
type standing struct {
	names []string
	wins  map[string]float64 // percent of cells; those who tie share a cell equally
	alone map[string]int     // cells won outright
	ties  int
}

func (k contest) standing(cells []results.Cell) standing {
	s := standing{wins: map[string]float64{}, alone: map[string]int{}}
	s.names, _ = k.entrants(cells[0])
	for _, c := range cells {
		winners := k.winners(c)
		for _, name := range winners {
			s.wins[name] += 100 / float64(len(winners)*len(cells))
		}
		if len(winners) == 1 {
			s.alone[winners[0]]++
		} else {
			s.ties++
		}
	}
	return s
}

// String reads as in "bm wins 60, kmp wins 3 and 2 are ties".
func (s standing) String() string {
	names := slices.Clone(s.names)
	slices.SortStableFunc(names, func(a, b string) int { return s.alone[b] - s.alone[a] })
	var parts []string
	for _, name := range names {
		if s.alone[name] > 0 {
			parts = append(parts, fmt.Sprintf("%s wins %d", name, s.alone[name]))
		}
	}
	if s.ties == 1 {
		parts = append(parts, "1 is a tie")
	} else if s.ties > 1 {
		parts = append(parts, fmt.Sprintf("%d are ties", s.ties))
	}
	return list(parts)
}

// glossary spells out the short names.
func glossary(names []string) string {
	var entries []string
	for _, name := range names {
		if a, err := algos.Lookup(name); err == nil {
			entries = append(entries, name+": "+a.Title)
		} else if name == results.Auto {
			entries = append(entries, name+": spoor's default, behind its vector filter")
		} else if name == results.Baseline {
			entries = append(entries, name+": Go's standard library")
		}
	}
	return strings.Join(entries, "; ")
}
