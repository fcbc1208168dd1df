package study

import (
	"fmt"
	"math/bits"
	"math/rand/v2"

	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// Scaling finds every match of a random pattern in ever longer random texts.
type Scaling struct {
	Common
	Alphabet    string
	TextLengths []int

	// PatternLengths has one length for all texts, or one for each. If it is
	// empty, the pattern grows by a byte as the text grows eightfold.
	PatternLengths []int
}

// Plan lays out one cell for each text length.
func (s Scaling) Plan() (*Plan, error) {
	p, err := newPlan(results.Scaling, s.Common)
	if err != nil {
		return nil, err
	}
	a, err := parseAlphabet(s.Alphabet)
	if err != nil {
		return nil, err
	}
	if given := len(s.PatternLengths); given > 1 && given != len(s.TextLengths) {
		return nil, fmt.Errorf("%d pattern lengths for %d text lengths: give one, or one for each", given, len(s.TextLengths))
	}
	p.parameters.Inputs, p.parameters.TextLengths = []results.Input{a.input()}, s.TextLengths
	for i, n := range s.TextLengths {
		m := max(1, bits.Len(uint(n))/3)
		if len(s.PatternLengths) > 0 {
			m = s.PatternLengths[i%len(s.PatternLengths)]
		}
		if m > n {
			return nil, errTooLong(m, n)
		}
		p.parameters.PatternLengths = append(p.parameters.PatternLengths, m)
		// The mean count of a few tiny texts would be noise.
		const leastCountedBytes = 64 << 10
		err := p.add(results.Cell{Input: a.name, TextLength: int64(n), PatternLength: m}, measure.Workload{
			Trials: max(s.Trials, leastCountedBytes/n),
			Draw:   func(r *rand.Rand) measure.Case { return measure.Case{Text: a.random(r, n), Pattern: a.random(r, m)} },
		})
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

func errTooLong(m, n int) error {
	return fmt.Errorf("a pattern of %d bytes does not fit in a text of %d", m, n)
}
