package analysis

import (
	"fmt"
	"slices"

	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/internal/stats"
)

// mostStretches is how many winners one sentence names. The map has the rest.
const mostStretches = 3

// A ladder is a contest's verdicts by rising pattern length.
type ladder struct {
	lengths  []int
	verdicts []stats.Verdict
}

// A stretch is the rungs [from, to) of a ladder.
type stretch struct{ from, to int }

func (s stretch) size() int { return s.to - s.from }

// whoWinsWhere reads as in "bm from 32 bytes; below that, too close to call".
func whoWinsWhere(cells []results.Cell, k contest) string {
	var l ladder
	for _, c := range byPatternLength(cells) {
		l.lengths, l.verdicts = append(l.lengths, c.PatternLength), append(l.verdicts, k.judge(c))
	}
	won := l.longestWins()
	var parts []string
	var rest []int
	for i, s := range won {
		if winner := l.verdicts[s.from].Leader; i > 0 && winner == l.verdicts[won[i-1].from].Leader {
			parts = append(parts, l.where(s))
		} else {
			parts = append(parts, winner+" "+l.where(s))
		}
	}
	for i := range l.lengths {
		if !slices.ContainsFunc(won, func(s stretch) bool { return s.from <= i && i < s.to }) {
			rest = append(rest, i)
		}
	}
	switch {
	case len(rest) == 0:
		return list(parts)
	case len(won) == 0:
		return l.summary(rest)
	}
	where := "elsewhere"
	switch s := (stretch{rest[0], rest[len(rest)-1] + 1}); {
	case s.size() > len(rest):
	case s.from == 0:
		where = "below that"
	case s.to == len(l.lengths):
		where = "above that"
	default:
		where = l.where(s)
	}
	return list(parts) + "; " + where + ", " + l.summary(rest)
}

func byPatternLength(cells []results.Cell) []results.Cell {
	return slices.SortedStableFunc(slices.Values(cells), func(a, b results.Cell) int { return a.PatternLength - b.PatternLength })
}

// longestWins returns, in order, the longest stretches that one entrant wins outright.
func (l ladder) longestWins() (won []stretch) {
	for i, v := range l.verdicts {
		switch last := len(won) - 1; {
		case !v.Won():
		case last >= 0 && won[last].to == i && l.verdicts[i-1].Leader == v.Leader:
			won[last].to++
		default:
			won = append(won, stretch{i, i + 1})
		}
	}
	slices.SortStableFunc(won, func(a, b stretch) int { return b.size() - a.size() })
	won = won[:min(len(won), mostStretches)]
	slices.SortFunc(won, func(a, b stretch) int { return a.from - b.from })
	return won
}

func (l ladder) where(s stretch) string {
	first, last := number(float64(l.lengths[s.from])), number(float64(l.lengths[s.to-1]))
	switch {
	case s.size() == 1:
		return "at " + first + " bytes"
	case s.size() == len(l.lengths):
		return "at every length"
	case s.from == 0:
		return "up to " + last + " bytes"
	case s.to == len(l.lengths):
		return "from " + first + " bytes"
	}
	return fmt.Sprintf("at %s to %s bytes", first, last)
}

// summary says in one clause how some rungs went.
func (l ladder) summary(rungs []int) string {
	first := l.verdicts[rungs[0]]
	all := func(holds func(stats.Verdict) bool) bool {
		return !slices.ContainsFunc(rungs, func(i int) bool { return !holds(l.verdicts[i]) })
	}
	switch {
	case !all(func(v stats.Verdict) bool { return !v.Won() }):
		return "the lead changes hands"
	case all(func(v stats.Verdict) bool { return v.Decided() && slices.Equal(v.Level, first.Level) }):
		return "a tie of " + list(first.Level)
	case all(func(v stats.Verdict) bool { return v.Leader == first.Leader }):
		return "too close to call, with " + first.Leader + " ahead"
	}
	return "too close to call"
}
