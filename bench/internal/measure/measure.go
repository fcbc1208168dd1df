// Package measure times contenders against each other and counts their work.
//
// A cell is measured in rounds, and gets more of them while its winner is open.
// A round draws a batch of fresh cases, runs every
// contender over it in a shuffled order, and checks all answers against brute
// force. A short search is made long enough for the clock by a larger batch,
// not by running it again, which would let the branch predictor learn it.
package measure

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/results"
)

const (
	leastRounds = 7  // one more than a 95% interval of the median needs
	usualRounds = 25 // beyond this, more trials make larger batches

	// A batch's ceilings. Tables take up to tableBytes for each pattern byte.
	mostCases  = 2048
	mostBytes  = 32 << 20
	tableBytes = 16

	// BOM's tables are far larger, with up to 4,096 rows of 256 entries.
	mostOracles = 256 << 20
)

// A Case is one search.
type Case struct {
	Text, Pattern []byte
}

// A Workload is the searches of one cell.
type Workload struct {
	// Draw makes a case. All its cases have the same lengths.
	Draw func(r *rand.Rand) Case
	Seed [2]uint64
	Goal Goal

	// Trials is how many cases are counted. Timing may draw more, as many as
	// the machine's speed calls for, but they come later in the same sequence,
	// so a seed always gives the same counts.
	Trials int

	// Classroom also counts KMP as ClassroomComparisons does.
	Classroom bool

	// Pair names two contenders between whom a verdict is wanted too.
	Pair []string
}

// A tally collects what one contender does over the rounds.
type tally struct {
	Contender
	prepare, search []float64
	counts          algos.Counts
}

// A heat is one contender's run over one batch.
type heat struct {
	prepare, search time.Duration
	outcomes        []outcome
}

// Cell measures w. It calls progress with the share that is done, never while
// the clock runs.
func Cell(ctx context.Context, w Workload, contenders []Contender, progress func(done float64)) (results.Cell, error) {
	// The collector runs between rounds only: its work belongs to no contender.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	size, err := w.warmUp(ctx, contenders)
	if err != nil {
		return results.Cell{}, err
	}
	schedule := Schedule{Planned: max(Rounds(w.Trials), (w.Trials+size-1)/size)}
	tallies := make([]tally, len(contenders))
	cases, order := w.stream(0), w.stream(1)
	cell := results.Cell{Trials: w.Trials}
	var matches, classroom int64
	for round := 0; schedule.More(round, func() bool { return w.undecided(tallies) }); round++ {
		batch := w.draw(cases, size)
		heats, err := w.race(ctx, batch, contenders, order)
		if err != nil {
			return results.Cell{}, err
		}
		counted := min(size, max(0, w.Trials-round*size))
		for i, h := range heats {
			tallies[i].Contender = contenders[i]
			tallies[i].add(h, counted)
		}
		for i, c := range batch[:counted] {
			matches += heats[0].outcomes[i].matches
			if w.Classroom {
				classroom += ClassroomComparisons(c, w.Goal)
			}
		}
		cell.TextLength, cell.PatternLength = int64(len(batch[0].Text)), len(batch[0].Pattern)
		progress(schedule.Progress(round + 1))
	}
	cell.Matches = w.mean(matches)
	for _, t := range tallies {
		cell.Measurements = append(cell.Measurements, w.measurement(t, classroom))
	}
	return cell, nil
}

// undecided reports whether one of the contests that reports hold is still open.
func (w Workload) undecided(tallies []tally) bool {
	var names []string
	var times [][]float64
	for _, t := range tallies {
		names, times = append(names, t.Name), append(times, t.search)
	}
	return Undecided(names, times, func(string) bool { return true }) || Undecided(names, times, results.IsAlgorithm) ||
		Undecided(names, times, func(name string) bool { return slices.Contains(w.Pair, name) })
}

// Rounds returns the least number of rounds that a number of trials gets.
func Rounds(trials int) int {
	return min(max(trials, leastRounds), usualRounds)
}

func (w Workload) stream(n uint64) *rand.Rand {
	return rand.New(rand.NewPCG(w.Seed[0], w.Seed[1]+n))
}

func (w Workload) mean(total int64) float64 {
	return float64(total) / float64(w.Trials)
}

func (w Workload) draw(r *rand.Rand, size int) []Case {
	runtime.GC()
	batch := make([]Case, size)
	for i := range batch {
		batch[i] = w.Draw(r)
	}
	return batch
}

// warmUp runs unrecorded rounds on ever larger batches, and returns a size at
// which the fastest contender gives the clock enough to measure.
func (w Workload) warmUp(ctx context.Context, contenders []Contender) (int, error) {
	r := w.stream(2)
	for size := 1; ; size *= 2 {
		batch := w.draw(r, size)
		heats, err := w.race(ctx, batch, contenders, r)
		if err != nil {
			return 0, err
		}
		fastest := heats[0].search
		for _, h := range heats {
			fastest = min(fastest, h.search)
		}
		m := len(batch[0].Pattern)
		most := min(mostCases, max(1, mostBytes/(len(batch[0].Text)+tableBytes*m)))
		if slices.Contains(Names(contenders), "bom") {
			most = min(most, mostOracles/(4*min(m, 4096)*min(m, 256)))
		}
		// Twice the least leaves room for batches that happen to be easier.
		if fastest >= 2*shortestSample() || size >= most {
			return min(most, max(size, (w.Trials+usualRounds-1)/usualRounds)), nil
		}
	}
}

// race runs every contender over a batch, and checks their answers.
func (w Workload) race(ctx context.Context, batch []Case, contenders []Contender, order *rand.Rand) ([]heat, error) {
	heats := make([]heat, len(contenders))
	for _, i := range order.Perm(len(contenders)) {
		err := ctx.Err()
		if err == nil {
			heats[i], err = contenders[i].run(batch, w.Goal)
		}
		if err != nil {
			return nil, err
		}
	}
	// The check comes last, or it would train the predictor for brute force.
	bruteForce, err := Lookup("bf", nil)
	if err != nil {
		return nil, err
	}
	offsets := make([]int, offsetsAtOnce)
	for k, c := range batch {
		check, err := bruteForce.prepare(c.Pattern)
		if err != nil {
			return nil, err
		}
		want := check(c.Text, w.Goal, offsets).answer
		for i, h := range heats {
			if got := h.outcomes[k].answer; got != want {
				if guest := contenders[i].Guest; guest != nil {
					return nil, guest.Explain(c.Text, c.Pattern)
				}
				return nil, fmt.Errorf("%s and brute force found different offsets (%d and %d matches) for %.40q",
					contenders[i].Name, got.matches, want.matches, c.Pattern)
			}
		}
	}
	return heats, nil
}

const offsetsAtOnce = 512

func (c Contender) run(batch []Case, goal Goal) (h heat, err error) {
	searches, offsets := make([]search, len(batch)), make([]int, offsetsAtOnce)
	h.outcomes = make([]outcome, len(batch))
	for _, one := range batch {
		// Reading the text leaves it as well cached for one as for the next.
		runtime.KeepAlive(bytes.Count(one.Text, []byte{0}))
	}
	// The first allocations after a collection are slow, so they are not timed.
	_, err = c.prepare(batch[0].Pattern)
	h.prepare = timePasses(func() {
		for i := 0; i < len(batch) && err == nil; i++ {
			searches[i], err = c.prepare(batch[i].Pattern)
		}
	})
	if err != nil {
		return h, err
	}
	h.search = timePasses(func() {
		for i, one := range batch {
			h.outcomes[i] = searches[i](one.Text, goal, offsets)
		}
	})
	return h, nil
}

// add records a heat, whose first cases are the counted ones.
func (t *tally) add(h heat, counted int) {
	perCase := func(d time.Duration) float64 {
		return math.Ceil(100*float64(d)/float64(len(h.outcomes))) / 100
	}
	t.prepare, t.search = append(t.prepare, perCase(h.prepare)), append(t.search, perCase(h.search))
	for _, o := range h.outcomes[:counted] {
		t.counts.Add(o.counts)
	}
}

func (w Workload) measurement(t tally, classroom int64) results.Measurement {
	m := results.Measurement{Algorithm: t.Name, Search: results.NewTiming(t.search)}
	if t.opaque {
		return m
	}
	m.Prepare = new(results.NewTiming(t.prepare))
	m.Work = &results.Work{Comparisons: w.mean(t.counts.Comparisons), Hashed: w.mean(t.counts.Steps), Filtered: w.mean(t.counts.Filtered)}
	m.Work.Reads = new(w.mean(t.counts.Reads()))
	if w.Classroom && t.Name == "kmp" {
		m.Work.Classroom = new(w.mean(classroom))
	}
	return m
}
