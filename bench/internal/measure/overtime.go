package measure

import (
	"slices"
	"time"

	"github.com/spoor/spoor/internal/stats"
)

// Overtime is bounded in rounds, and none starts in a cell that has taken long.
const (
	overtimeFactor = 8
	mostOvertime   = 100
	longCell       = 5 * time.Second
)

// A Schedule says how many rounds a cell gets: those planned, and more while a
// contest is undecided. They double each time, because every look at the
// verdict is another chance for luck to pass as a difference.
type Schedule struct {
	Planned int

	due   int
	start time.Time
}

// More reports whether a round follows the given number of them.
func (s *Schedule) More(done int, undecided func() bool) bool {
	if done == 0 {
		s.due, s.start = s.Planned, time.Now()
	}
	most := max(s.Planned, min(overtimeFactor*s.Planned, mostOvertime))
	if done == s.due && done < most && time.Since(s.start) < longCell && undecided() {
		s.due = min(2*s.due, most)
	}
	return done < s.due
}

// Progress returns the share of the planned rounds that a number of them is.
func (s *Schedule) Progress(done int) float64 { return min(1, float64(done)/float64(s.Planned)) }

// Undecided reports whether it is open who is the fastest of those admitted.
func Undecided(names []string, times [][]float64, admit func(name string) bool) bool {
	names, times = slices.Clone(names), slices.Clone(times)
	for i := len(names) - 1; i >= 0; i-- {
		if !admit(names[i]) {
			names, times = slices.Delete(names, i, i+1), slices.Delete(times, i, i+1)
		}
	}
	return !stats.Judge(names, times, stats.Times).Decided()
}
