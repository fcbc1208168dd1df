package study

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// Positions names the thirds of a text, in order.
func Positions() []string { return []string{"front", "middle", "back"} }

// Factors is the four-factor experiment: a random pattern is planted in a
// random text, and the search stops at the first match.
type Factors struct {
	Common
	TextLengths, PatternLengths []int
	Positions, Alphabets        []string
	Pair                        []string // empty for KMP and Boyer-Moore
}

// Plan lays out every combination whose pattern is under half the text.
func (f Factors) Plan() (*Plan, error) {
	p, err := newPlan(results.Factors, f.Common)
	if err != nil {
		return nil, err
	}
	p.parameters.TextLengths, p.parameters.PatternLengths, p.parameters.Positions = f.TextLengths, f.PatternLengths, f.Positions
	if p.parameters.Pair, err = f.pair(p.parameters.Algorithms); err != nil {
		return nil, err
	}
	for _, name := range f.Alphabets {
		a, err := parseAlphabet(name)
		if err != nil {
			return nil, err
		}
		p.parameters.Inputs = append(p.parameters.Inputs, a.input())
		for _, position := range f.Positions {
			if err := f.addLengths(p, a, position); err != nil {
				return nil, err
			}
		}
	}
	if len(p.jobs) == 0 {
		return nil, errors.New("no pattern length is less than half of any text length")
	}
	return p, nil
}

func (f Factors) addLengths(p *Plan, a alphabet, position string) error {
	third, err := pick("position", position, Positions())
	if err != nil {
		return err
	}
	for _, n := range f.TextLengths {
		for _, m := range f.PatternLengths {
			if 2*m >= n {
				continue
			}
			err := p.add(results.Cell{Input: a.name, TextLength: int64(n), PatternLength: m, Position: position}, measure.Workload{
				Trials: f.Trials, Goal: measure.FirstMatch, Classroom: slices.Contains(p.parameters.Algorithms, "kmp"),
				Draw: func(r *rand.Rand) measure.Case {
					c := measure.Case{Text: a.random(r, n), Pattern: a.random(r, m)}
					copy(c.Text[plantingOffset(r, n, m, third):], c.Pattern)
					return c
				},
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// plantingOffset picks a start in one third of the text. A pattern that is
// longer than the back third ends where the text does.
func plantingOffset(r *rand.Rand, n, m, third int) int {
	last := min((third+1)*n/3-1, n-m)
	first := min(third*n/3, last)
	return first + r.IntN(last-first+1)
}

// pair returns the two algorithms to set side by side, or none if only one runs.
func (f Factors) pair(running []string) ([]string, error) {
	if len(f.Pair) == 0 {
		switch {
		case slices.Contains(running, "kmp") && slices.Contains(running, "bm"):
			return []string{"kmp", "bm"}, nil
		case len(running) < 2:
			return nil, nil
		}
		return running[:2], nil
	}
	var pair []string
	for _, name := range f.Pair {
		c, err := measure.Lookup(name, f.Entries)
		if err != nil {
			return nil, err
		}
		pair = append(pair, c.Name)
	}
	pair = slices.Compact(pair)
	if len(pair) != 2 || !slices.Contains(running, pair[0]) || !slices.Contains(running, pair[1]) {
		return nil, fmt.Errorf("the pair %q must be two of the algorithms that run (%s)", strings.Join(f.Pair, ","), strings.Join(running, ", "))
	}
	return pair, nil
}
