package measure

import (
	"bytes"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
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
}

// Contenders looks names up, and drops repeats. No names mean the five
// textbook algorithms and auto.
func Contenders(names []string) ([]Contender, error) {
	if len(names) == 0 {
		for _, a := range algos.All() {
			names = append(names, a.Name)
		}
		names = append(names, results.Auto)
	}
	var list []Contender
	for _, name := range names {
		c, err := lookup(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(Names(list), c.Name) {
			list = append(list, c)
		}
	}
	return list, nil
}

// Names returns the name of each contender.
func Names(contenders []Contender) []string {
	names := make([]string, len(contenders))
	for i, c := range contenders {
		names[i] = c.Name
	}
	return names
}

func lookup(name string) (Contender, error) {
	switch {
	case strings.EqualFold(name, results.Auto):
		return Contender{Name: results.Auto, prepare: prepareAuto}, nil
	case strings.EqualFold(name, results.Baseline):
		return Contender{Name: results.Baseline, prepare: prepareBaseline, opaque: true}, nil
	}
	a, err := algos.Lookup(name)
	if err != nil {
		return Contender{}, err
	}
	return textbook(a), nil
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
