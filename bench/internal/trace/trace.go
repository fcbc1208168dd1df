// Package trace shows a search step by step.
//
// It holds no algorithm and no hook into one. A cursor resumes, so the real
// matcher is fed a text that grows just enough for one more step, and the step
// is read off the change in the cursor and its counts.
package trace

import (
	"errors"
	"fmt"
	"slices"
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

	matcher  algos.Matcher
	cursor   algos.Cursor
	tables   algos.Tables
	narrator narrator
}

// A Step is all that happens at one alignment.
type Step struct {
	Offset  int
	Known   int    // bytes at the pattern's start that are taken as equal unseen
	Looks   []Look // in the order they were made
	Match   bool
	Shift   int // zero if the text ended first
	HashHit bool
}

// A Look is at the text byte above the pattern's position Index.
type Look struct {
	Index  int
	Result Result
}

// A Result is what came of a Look.
type Result string

// The results.
const (
	Equal     Result = "equal"
	Different Result = "different"
	Read      Result = "read" // it was not compared
)

func (s Step) lastComparison() (Look, bool) {
	for _, l := range slices.Backward(s.Looks) {
		if l.Result != Read {
			return l, true
		}
	}
	return Look{}, false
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
	t.tables, t.narrator = algos.TablesOf(t.matcher), narrators[t.Algorithm.Name]
	if t.narrator.looks == nil {
		t.followBytes()
	} else {
		t.followAlignments()
	}
	t.Counts = t.cursor.Counts
	for i := range t.Steps {
		step, next := &t.Steps[i], t.cursor.Offset
		if i+1 < len(t.Steps) {
			next = t.Steps[i+1].Offset
		}
		step.Shift = next - step.Offset
	}
	return t, nil
}

// feed lets the matcher go on to the given length of text.
func (t *Trace) feed(length int) (w work, match bool) {
	var offset [1]int
	c, before := &t.cursor, t.cursor.Counts
	if match = t.matcher.Find(t.Text[:length], c, offset[:]) > 0; match {
		t.Offsets = append(t.Offsets, offset[0])
	}
	return work{int(c.Counts.Comparisons - before.Comparisons), int(c.Counts.Steps - before.Steps)}, match
}

func (t *Trace) compare(step *Step, index int) {
	look := Look{index, Different}
	if t.Pattern[index] == t.Text[step.Offset+index] {
		look.Result = Equal
	}
	step.Looks = append(step.Looks, look)
}

func (t *Trace) followAlignments() {
	for c, m := &t.cursor, len(t.Pattern); c.Offset+m <= len(t.Text); {
		step, hits := Step{Offset: c.Offset}, c.Counts.HashHits
		if w, match := t.feed(c.Offset + m); w != (work{}) {
			step.Match, step.HashHit = match, c.Counts.HashHits > hits
			t.narrator.looks(t, &step, w)
			t.Steps = append(t.Steps, step)
		}
	}
	t.feed(len(t.Text)) // some read a text that is too short for one alignment
}

// followBytes follows KMP, which may try one text byte at several alignments:
// one for each border that it falls back to.
func (t *Trace) followBytes() {
	for i := range t.Text {
		matched := i - t.cursor.Offset
		w, match := t.feed(i + 1)
		for k := range w.comparisons {
			if k > 0 {
				matched = int(t.tables.Border[matched-1])
			}
			if len(t.Steps) == 0 || t.Steps[len(t.Steps)-1].Offset != i-matched {
				t.Steps = append(t.Steps, Step{Offset: i - matched, Known: matched})
			}
			t.compare(&t.Steps[len(t.Steps)-1], matched)
		}
		t.Steps[len(t.Steps)-1].Match = match
	}
}
