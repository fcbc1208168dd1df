// Package trace shows a search step by step.
//
// It holds no algorithm and no hook into one. A cursor resumes, so the real
// matcher is fed a text that grows just enough for one more step, and the step
// is read off the change in the cursor and its counts.
package trace

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spoor/spoor/algos"
)

// More than this is not for reading.
const (
	LongestPattern = 64
	LongestText    = 2000
)

// A Trace is a whole search.
type Trace struct {
	Algorithm     algos.Algorithm
	Chosen        bool // by the heuristic
	Pattern, Text []byte
	Steps         []Step
	Offsets       []int
	Counts        algos.Counts

	matcher algos.Matcher
	tables  algos.Tables
}

// A Step is all that happens at one alignment.
type Step struct {
	Offset      int
	Comparisons []Comparison // in the order they were made
	Match       bool
	Shift       int  // zero if the text ended first
	HashHit     bool // of Rabin-Karp
}

// A Comparison tests the pattern byte at Index against the text byte above it.
type Comparison struct {
	Index int
	Equal bool
}

// New traces the named algorithm. For auto it takes the heuristic's choice,
// without the filter.
func New(name string, pattern, text []byte) (*Trace, error) {
	switch {
	case len(pattern) == 0:
		return nil, errors.New("the pattern is empty")
	case len(pattern) > LongestPattern || len(text) > LongestText:
		return nil, fmt.Errorf("a trace takes a pattern of up to %d bytes and a text of up to %d, not %d and %d", LongestPattern, LongestText, len(pattern), len(text))
	}
	t := &Trace{Pattern: pattern, Text: text, Chosen: strings.EqualFold(name, "auto")}
	var err error
	if t.Chosen {
		t.Algorithm, _ = algos.Choose(pattern)
	} else if t.Algorithm, err = algos.Lookup(name); err != nil {
		return nil, err
	}
	t.matcher = t.Algorithm.Prepare(pattern)
	t.tables = algos.TablesOf(t.matcher)
	var c algos.Cursor
	if t.Algorithm.Name == "kmp" {
		t.followBytes(&c)
	} else {
		t.followAlignments(&c)
	}
	t.Counts = c.Counts
	for i := range t.Steps {
		step, next := &t.Steps[i], c.Offset
		if i+1 < len(t.Steps) {
			next = t.Steps[i+1].Offset
		}
		step.Shift = next - step.Offset
	}
	return t, nil
}

// feed lets the matcher go on to the given length of text.
func (t *Trace) feed(c *algos.Cursor, length int) (comparisons int, match bool) {
	var offset [1]int
	before := c.Counts.Comparisons
	if match = t.matcher.Find(t.Text[:length], c, offset[:]) > 0; match {
		t.Offsets = append(t.Offsets, offset[0])
	}
	return int(c.Counts.Comparisons - before), match
}

func (t *Trace) compare(step *Step, index int) {
	step.Comparisons = append(step.Comparisons, Comparison{index, t.Pattern[index] == t.Text[step.Offset+index]})
}

func (t *Trace) followAlignments(c *algos.Cursor) {
	m := len(t.Pattern)
	first, direction := 0, 1
	if t.tables.Shift != nil { // those that skip compare right to left
		first, direction = m-1, -1
	}
	for c.Offset+m <= len(t.Text) {
		step, hits := Step{Offset: c.Offset}, c.Counts.HashHits
		comparisons, match := t.feed(c, c.Offset+m)
		for k := range comparisons {
			t.compare(&step, first+k*direction)
		}
		step.Match, step.HashHit = match, c.Counts.HashHits > hits
		t.Steps = append(t.Steps, step)
	}
}

// followBytes follows KMP, which may try one text byte at several alignments:
// one for each border that it falls back to.
func (t *Trace) followBytes(c *algos.Cursor) {
	for i := range t.Text {
		matched := i - c.Offset
		comparisons, match := t.feed(c, i+1)
		for k := range comparisons {
			if k > 0 {
				matched = int(t.tables.Border[matched-1])
			}
			if len(t.Steps) == 0 || t.Steps[len(t.Steps)-1].Offset != i-matched {
				t.Steps = append(t.Steps, Step{Offset: i - matched})
			}
			t.compare(&t.Steps[len(t.Steps)-1], matched)
		}
		t.Steps[len(t.Steps)-1].Match = match
	}
}
