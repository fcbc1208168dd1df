package measure

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/entry"
	"github.com/spoor/spoor/bench/internal/results"
)

// A Goal says when a search is done.
type Goal uint8

// The goals.
const (
	EveryMatch Goal = iota
	FirstMatch
)

// An answer is a digest of the offsets that a search found. Unlike a list, it
// allocates nothing while the clock runs.
type answer struct {
	matches int64
	digest  uint64
}

func (a *answer) add(offset int) {
	a.matches++
	a.digest = a.digest*1099511628211 + uint64(offset) + 1
}

// An outcome is what one search found, and the work it took.
type outcome struct {
	answer
	counts algos.Counts
}

// A search is a prepared pattern. The offsets are scratch memory.
type search func(text []byte, goal Goal, offsets []int) outcome

// A Contender is a way to search that a study can measure.
type Contender struct {
	Name    string
	prepare func(pattern []byte) (search, error)
	opaque  bool // it has no preparation to time and no counts to read

	// Guest is the user's entry that it runs, if it is one.
	Guest *entry.Entry
}

// Contenders looks names up, and drops repeats. No names mean the five classic
// algorithms and auto, and "all" means the eleven and auto. The entries come last,
// all of them unless some are named.
func Contenders(names []string, entries []entry.Entry) ([]Contender, error) {
	if len(names) == 0 {
		names = withAuto(algos.All())
	}
	var list []Contender
	for _, name := range names {
		some := []string{name}
		if strings.EqualFold(name, "all") {
			some = withAuto(algos.Registry())
		}
		for _, name := range some {
			c, err := Lookup(name, entries)
			if err != nil {
				return nil, err
			}
			if !slices.Contains(Names(list), c.Name) {
				list = append(list, c)
			}
		}
	}
	if !slices.ContainsFunc(list, func(c Contender) bool { return c.Guest != nil }) {
		for _, e := range entries {
			list = append(list, guest(e))
		}
	}
	return list, nil
}

func withAuto(algorithms []algos.Algorithm) (names []string) {
	for _, a := range algorithms {
		names = append(names, a.Name)
	}
	return append(names, results.Auto)
}

// Names returns the name of each contender.
func Names(contenders []Contender) []string {
	names := make([]string, len(contenders))
	for i, c := range contenders {
		names[i] = c.Name
	}
	return names
}

// Lookup returns the contender with a name.
func Lookup(name string, entries []entry.Entry) (Contender, error) {
	var others []string
	for _, e := range entries {
		if strings.EqualFold(name, e.Name) {
			return guest(e), nil
		}
		others = append(others, e.Name)
	}
	switch {
	case strings.EqualFold(name, results.Auto):
		return Contender{Name: results.Auto, prepare: prepareAuto}, nil
	case strings.EqualFold(name, results.Baseline):
		return Contender{Name: results.Baseline, prepare: prepareBaseline, opaque: true}, nil
	}
	a, err := algos.Lookup(name)
	if err != nil && others != nil {
		err = fmt.Errorf("%w, and no entry (%s)", err, strings.Join(others, ", "))
	}
	if err != nil {
		return Contender{}, err
	}
	return textbook(a), nil
}

// guest makes a wrong answer of a panic, which the check then explains.
func guest(e entry.Entry) Contender {
	return Contender{Name: e.Name, Guest: &e, opaque: true, prepare: func(pattern []byte) (search, error) {
		var found outcome
		var until Goal
		collect := func(offset int) bool {
			found.add(offset)
			return until == EveryMatch
		}
		return func(text []byte, goal Goal, _ []int) (o outcome) {
			defer func() {
				if recover() != nil {
					o.matches = -1
				}
			}()
			found, until = outcome{}, goal
			e.Search(slices.Clip(text), slices.Clip(pattern), collect)
			return found
		}, nil
	}}
}

func textbook(a algos.Algorithm) Contender {
	return Contender{Name: a.Name, prepare: func(pattern []byte) (search, error) {
		matcher, cursor := a.Prepare(pattern), new(algos.Cursor)
		return func(text []byte, goal Goal, offsets []int) (o outcome) {
			if goal == FirstMatch {
				offsets = offsets[:1]
			}
			*cursor = algos.Cursor{}
			for more := true; more; {
				n := matcher.Find(text, cursor, offsets)
				for _, offset := range offsets[:n] {
					o.add(offset)
				}
				more = n == len(offsets) && goal == EveryMatch
			}
			o.counts = cursor.Counts
			return o
		}, nil
	}}
}

func prepareAuto(pattern []byte) (search, error) {
	plan, err := algos.Compile([][]byte{pattern}, algos.Options{})
	if err != nil {
		return nil, err
	}
	var (
		found outcome
		until Goal
	)
	scanner := plan.NewScanner(algos.Every, &found.counts)
	collect := func(batch []algos.Match) bool {
		if until == FirstMatch {
			batch = batch[:1]
		}
		for _, m := range batch {
			found.add(m.Start)
		}
		return until == EveryMatch
	}
	return func(text []byte, goal Goal, _ []int) outcome {
		found, until = outcome{}, goal
		scanner.Scan(algos.Window{Text: text, To: len(text)}, collect)
		return found
	}, nil
}

func prepareBaseline(pattern []byte) (search, error) {
	return func(text []byte, goal Goal, _ []int) (o outcome) {
		for from := 0; goal == EveryMatch || o.matches == 0; {
			i := bytes.Index(text[from:], pattern)
			if i < 0 {
				break
			}
			o.add(from + i)
			from += i + 1
		}
		return o
	}, nil
}
