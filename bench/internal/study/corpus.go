package study

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// mostSampledBytes bounds the samples of all files together.
const mostSampledBytes = 1 << 30

// Corpus finds every match in the user's own files.
type Corpus struct {
	Common
	Sampling
	Files []string

	// Patterns are searched for as they are. If there are none, patterns of
	// each of the Lengths are cut from the text. If there are none of those
	// either, the lengths are the powers of two from 2 to 1024 that fit.
	Patterns []string
	Lengths  []int
}

// Plan reads the samples, and lays out a cell for each file and length or pattern.
func (c Corpus) Plan() (*Plan, error) {
	p, err := newPlan(results.Corpus, c.Common)
	if err != nil {
		return nil, err
	}
	for _, pattern := range c.Patterns {
		if pattern == "" {
			return nil, errEmptyPattern
		}
		if c.FASTA && strings.Contains(pattern, "\n") {
			return nil, fmt.Errorf("the pattern %q holds a newline, which no sequence does", pattern)
		}
		p.parameters.Patterns = append(p.parameters.Patterns, results.Printable(pattern))
	}
	sampled := 0
	for i, name := range shortNames(c.Files) {
		s, err := c.read(c.Files[i])
		if err != nil {
			return nil, err
		}
		if sampled += len(s.text); sampled > mostSampledBytes {
			return nil, errors.New("the samples are over 1 GiB in all: lower --sample")
		}
		p.parameters.Inputs = append(p.parameters.Inputs, results.Input{Name: name, Description: s.description})
		add := c.addCutPatterns
		if len(c.Patterns) > 0 {
			add = c.addGivenPatterns
		}
		if err := add(p, results.Cell{Input: name, TextLength: int64(len(s.text))}, s.text); err != nil {
			return nil, fmt.Errorf("%s: %w", c.Files[i], err)
		}
	}
	return p, nil
}

var errEmptyPattern = errors.New("a pattern is empty")

// shortNames labels files by their base names, or by their paths where those clash.
func shortNames(paths []string) []string {
	uses := map[string]int{}
	for _, path := range paths {
		uses[filepath.Base(path)]++
	}
	names := make([]string, len(paths))
	for i, path := range paths {
		if uses[filepath.Base(path)] == 1 {
			path = filepath.Base(path)
		}
		names[i] = results.Printable(path)
	}
	return names
}

func (c Corpus) addGivenPatterns(p *Plan, at results.Cell, text []byte) error {
	for i, given := range c.Patterns {
		one := measure.Case{Text: text, Pattern: []byte(given)}
		if len(given) > len(text) {
			return errTooLong(len(given), len(text))
		}
		if c.FASTA {
			upperCase(one.Pattern)
		}
		at.Pattern, at.PatternLength = p.parameters.Patterns[i], len(given)
		if err := p.add(at, measure.Workload{Trials: c.Trials, Draw: func(*rand.Rand) measure.Case { return one }}); err != nil {
			return err
		}
	}
	return nil
}

func (c Corpus) addCutPatterns(p *Plan, at results.Cell, text []byte) error {
	records := [][]byte{text}
	if c.FASTA {
		records = bytes.Split(text, []byte{'\n'})
	}
	slices.SortStableFunc(records, func(a, b []byte) int { return len(b) - len(a) })
	longest, lengths := len(records[0]), c.Lengths
	if len(lengths) == 0 {
		lengths = []int{2}
		for m := 4; m <= min(1024, longest); m *= 2 {
			lengths = append(lengths, m)
		}
	}
	for _, m := range lengths {
		if m > longest {
			return errTooLong(m, longest)
		}
		if !slices.Contains(p.parameters.PatternLengths, m) {
			p.parameters.PatternLengths = append(p.parameters.PatternLengths, m)
		}
		cut := cutter(records, m)
		at.PatternLength = m
		draw := func(r *rand.Rand) measure.Case { return measure.Case{Text: text, Pattern: cut(r)} }
		if err := p.add(at, measure.Workload{Trials: c.Trials, Draw: draw}); err != nil {
			return err
		}
	}
	return nil
}

// cutter returns a function that copies m bytes from a uniformly random place
// within one record. The records come longest first, and the first has room.
func cutter(records [][]byte, m int) func(*rand.Rand) []byte {
	var placesUpTo []int // the places in each record and all before it
	places := 0
	for _, record := range records {
		if len(record) < m {
			break
		}
		places += len(record) - m + 1
		placesUpTo = append(placesUpTo, places)
	}
	return func(r *rand.Rand) []byte {
		place := r.IntN(places)
		i := sort.SearchInts(placesUpTo, place+1)
		end := len(records[i]) - (placesUpTo[i] - 1 - place)
		return bytes.Clone(records[i][end-m : end])
	}
}
