package study

import (
	"bytes"
	"fmt"
	"math/rand/v2"

	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// mostQuadraticWork bounds n·m, which is a few seconds for one search.
const mostQuadraticWork = 1 << 33

// A family is a kind of input that hurts some algorithm.
type family struct {
	name, description string
	text              func(n, m int) []byte
	pattern           func(m int) []byte
}

func families() []family {
	run := func(n, _ int) []byte { return cycle("a", n) }
	oneB := func(m, at int) []byte {
		pattern := cycle("a", m)
		pattern[at] = 'b'
		return pattern
	}
	return []family{
		{"run-last", "aaab in aaaa…: the pattern fails on its last byte", run, func(m int) []byte { return oneB(m, m-1) }},
		{"run-first", "baaa in aaaa…: the pattern fails on its first byte", run, func(m int) []byte { return oneB(m, 0) }},
		{"run-all", "aaaa in aaaa…: every alignment matches", run, func(m int) []byte { return cycle("a", m) }},
		{
			"periodic", "ababaa in abab…: every other alignment fails on its last byte",
			func(n, _ int) []byte { return cycle("ab", n) },
			func(m int) []byte { return append(cycle("ab", m-1), "ba"[(m-1)%2]) },
		},
		{
			"spaced", "aaabaaa in aaaabaaaab…: runs one byte longer than the pattern's",
			func(n, m int) []byte { return cycle(string(oneB(m/2+2, m/2+1)), n) },
			func(m int) []byte { return oneB(m, (m-1)/2) },
		},
		{"fibonacci", "a prefix of the Fibonacci word abaababa… in that word", func(n, _ int) []byte { return fibonacciWord(n) }, fibonacciWord},
	}
}

// Families names the inputs of the worst-case study.
func Families() (names []string) {
	for _, f := range families() {
		names = append(names, f.name)
	}
	return names
}

// cycle returns the first n bytes of unit repeated without end.
func cycle(unit string, n int) []byte {
	return bytes.Repeat([]byte(unit), n/len(unit)+1)[:n]
}

// fibonacciWord returns n bytes of the limit of a, ab, aba, abaab, …, where
// each word is the two before it joined.
func fibonacciWord(n int) []byte {
	word := append(make([]byte, 0, n+2), "ab"...)
	for previous := 1; len(word) < n; {
		word, previous = append(word, word[:min(previous, n-len(word))]...), len(word)
	}
	return word[:n]
}

// Worst runs every algorithm on the inputs that hurt some of them.
type Worst struct {
	Common
	Families       []string
	TextLength     int
	PatternLengths []int
}

// Plan lays out one cell for each family and pattern length.
func (w Worst) Plan() (*Plan, error) {
	p, err := newPlan(results.Worst, w.Common)
	if err != nil {
		return nil, err
	}
	n := w.TextLength
	p.parameters.TextLengths, p.parameters.PatternLengths = []int{n}, w.PatternLengths
	for _, name := range w.Families {
		i, err := pick("input", name, Families())
		if err != nil {
			return nil, err
		}
		f := families()[i]
		p.parameters.Inputs = append(p.parameters.Inputs, results.Input{Name: f.name, Description: f.description})
		for _, m := range w.PatternLengths {
			switch {
			case m > n:
				return nil, errTooLong(m, n)
			case int64(m)*int64(n) > mostQuadraticWork:
				return nil, fmt.Errorf("a pattern of %d bytes in a text of %d would take too long: keep their product under 2^33", m, n)
			}
			draw := func(*rand.Rand) measure.Case { return measure.Case{Text: f.text(n, m), Pattern: f.pattern(m)} }
			if err := p.add(results.Cell{Input: f.name, TextLength: int64(n), PatternLength: m}, measure.Workload{Trials: w.Trials, Draw: draw}); err != nil {
				return nil, err
			}
			// The quadratic contenders take over from about this length.
			const quadraticFrom = 16
			p.jobs[len(p.jobs)-1].weight *= 1 + float64(m)/quadraticFrom
		}
	}
	return p, nil
}
