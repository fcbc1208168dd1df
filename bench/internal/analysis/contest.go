package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

// A contest is a way to pick the winners of a cell.
type contest struct {
	title  string
	admit  func(algorithm string) bool
	scores scoring
}

// A scoring reads scores that are paired across the measurements of a cell, of
// which the least wins. A measurement without scores does not compete.
type scoring struct {
	of     func(results.Measurement) []float64
	relate func(a, b []float64) stats.Relation
}

var (
	bySearchTime     = scoring{func(m results.Measurement) []float64 { return m.Search.Samples }, stats.Times}
	byTotalTime      = scoring{totalTimes, stats.Times}
	byReads          = byCount(reads)
	byComparisons    = byCount(comparisons)
	byClassroomCount = byCount(func(c results.Cell, m results.Measurement) (report.Point, bool) {
		if p, ok := classroomCount(c, m); ok {
			return p, true
		}
		return comparisons(c, m)
	})
)

func everyone(string) bool { return true }

// onlyCompares leaves out those whose work is hashing, filtering or running an
// automaton: they have few comparisons however slow they are.
func onlyCompares(name string) bool {
	a, err := algos.Lookup(name)
	return err == nil && a.Compares
}

func among(names []string) func(string) bool {
	return func(name string) bool { return slices.Contains(names, name) }
}

func totalTimes(m results.Measurement) []float64 {
	total := slices.Clone(m.Search.Samples)
	if m.Prepare != nil {
		for i, t := range m.Prepare.Samples {
			total[i] += t
		}
	}
	return total
}

func byCount(count metric) scoring {
	return scoring{relate: stats.Counts, of: func(m results.Measurement) []float64 {
		const aboveZero = 1e-9 // the leader is found by logarithms
		if p, ok := count(results.Cell{}, m); ok {
			return []float64{max(p.Y, aboveZero)}
		}
		return nil
	}}
}

// entrants returns those who compete in a cell, and their scores.
func (k contest) entrants(c results.Cell) (names []string, scores [][]float64) {
	for _, m := range c.Measurements {
		if s := k.scores.of(m); k.admit(m.Algorithm) && s != nil {
			names, scores = append(names, m.Algorithm), append(scores, s)
		}
	}
	return names, scores
}

func (k contest) judge(c results.Cell) stats.Verdict {
	names, scores := k.entrants(c)
	return stats.Judge(names, scores, k.scores.relate)
}

const verdictNote = "Names joined by = tie. Undecided means that the rounds showed neither a difference nor that it is small."

// verdict fills a table's cell.
func (k contest) verdict(c results.Cell) string {
	v := k.judge(c)
	if !v.Decided() {
		return v.Leader + report.LeadSign
	}
	return strings.Join(v.Level, report.TieSign)
}

// wording puts a verdict into a sentence, after "the fastest is".
func wording(v stats.Verdict) string {
	switch {
	case !v.Decided():
		return "undecided (" + v.Leader + " leads)"
	case len(v.Level) > 1:
		return list(v.Level) + " (a tie)"
	}
	return v.Leader
}

// A standing is how a contest went over many cells.
type standing struct {
	names      []string
	wins       map[string]float64 // percent of cells; those who tie share a cell equally
	alone      map[string]int     // cells won outright
	ties, open int
}

func (k contest) standing(cells []results.Cell) standing {
	s := standing{wins: map[string]float64{}, alone: map[string]int{}}
	s.names, _ = k.entrants(cells[0])
	for _, c := range cells {
		v := k.judge(c)
		switch {
		case !v.Decided():
			s.open++
			continue
		case v.Won():
			s.alone[v.Leader]++
		default:
			s.ties++
		}
		for _, name := range v.Level {
			s.wins[name] += 100 / float64(len(v.Level)*len(cells))
		}
	}
	return s
}

// String reads as in "bm wins 60, kmp wins 3, 2 are ties and 1 is undecided".
func (s standing) String() string {
	const mostNamed = 3
	names := slices.DeleteFunc(slices.Clone(s.names), func(name string) bool { return s.alone[name] == 0 })
	slices.SortStableFunc(names, func(a, b string) int { return s.alone[b] - s.alone[a] })
	var parts []string
	others := 0
	for i, name := range names {
		if i < mostNamed || len(names) == mostNamed+1 {
			parts = append(parts, fmt.Sprintf("%s wins %d", name, s.alone[name]))
		} else {
			others += s.alone[name]
		}
	}
	for _, rest := range []struct {
		n         int
		one, many string
	}{{others, "another wins 1", "others win %d"}, {s.ties, "1 is a tie", "%d are ties"}, {s.open, "1 is undecided", "%d are undecided"}} {
		if rest.n == 1 {
			parts = append(parts, rest.one)
		} else if rest.n > 1 {
			parts = append(parts, fmt.Sprintf(rest.many, rest.n))
		}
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
		} else {
			entries = append(entries, name+": the user's entry, whose search time includes its preparation")
		}
	}
	return strings.Join(entries, "; ")
}
