// Package results is the format of results.json: all that a study measured,
// and all that a report is drawn from. docs/laboratory.md describes it.
package results

import (
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/stats"
)

// Version is the format's version. New keys leave it as it is.
const Version = 1

// A Study is a kind of experiment.
type Study string

// The studies.
const (
	Corpus  Study = "corpus"
	Factors Study = "factors"
	Scaling Study = "scaling"
	Worst   Study = "worst"
	Peers   Study = "peers"
)

// The contenders that are not in the registry of package algos.
const (
	Auto     = "auto"
	Baseline = "bytes.Index"
)

// IsAlgorithm reports whether a contender is an algorithm alone, the registry's or
// the user's, and not one of those whole searches.
func IsAlgorithm(name string) bool { return name != Auto && name != Baseline }

// Results is one run of a study.
type Results struct {
	Version    int        `json:"format_version"`
	Study      Study      `json:"study"`
	Tool       string     `json:"tool"`
	Started    time.Time  `json:"started"`
	Seconds    float64    `json:"seconds"`
	Machine    Machine    `json:"machine"`
	Seed       uint64     `json:"seed"`
	Parameters Parameters `json:"parameters"`
	Planned    int        `json:"planned_cells"` // more than len(Cells) if the run was cut short
	Cells      []Cell     `json:"cells"`
}

// Parameters are the axes of a study, with the defaults filled in.
type Parameters struct {
	Algorithms     []string `json:"algorithms"`
	Trials         int      `json:"trials"`
	Inputs         []Input  `json:"inputs"`
	TextLengths    []int    `json:"text_lengths,omitempty"`
	PatternLengths []int    `json:"pattern_lengths,omitempty"`
	Patterns       []string `json:"patterns,omitempty"`
	Positions      []string `json:"positions,omitempty"`
	Pair           []string `json:"pair,omitempty"`
	Programs       []Input  `json:"programs,omitempty"`
}

// An Input is a corpus, an alphabet, a family of texts or a program.
type Input struct {
	Name        string `json:"name"`
	Description string `json:"description"`
}

// A Cell is one point of a study's grid.
type Cell struct {
	Input         string        `json:"input"`
	TextLength    int64         `json:"text_length"`
	PatternLength int           `json:"pattern_length"`
	Pattern       string        `json:"pattern,omitempty"`  // if the user gave it
	Position      string        `json:"position,omitempty"` // where it was planted
	Trials        int           `json:"trials"`
	Matches       float64       `json:"matches"`
	Measurements  []Measurement `json:"measurements"`
}

// A Measurement is what one contender did in one Cell.
type Measurement struct {
	Algorithm string  `json:"algorithm"`
	Work      *Work   `json:"work,omitempty"`       // nil if it does not count its work
	Prepare   *Timing `json:"prepare_ns,omitempty"` // nil if it has no such phase
	Search    Timing  `json:"search_ns"`
}

// Work is the mean work of one search.
type Work struct {
	Comparisons float64 `json:"comparisons"`
	Hashed      float64 `json:"hashed"`   // bytes through a hash or an automaton
	Filtered    float64 `json:"filtered"` // positions through the vector filter
	// Classroom is KMP's count without its mismatches on the first pattern byte.
	Classroom *float64 `json:"classroom_comparisons,omitempty"`
	// Reads is nil in the results of a release that did not count them.
	Reads *float64 `json:"reads,omitempty"`
}

// A Timing is the nanoseconds of one search, once for each round. Within a
// Cell, samples with the same index come from the same texts and patterns.
type Timing struct {
	stats.Summary
	Samples []float64 `json:"samples"`
}

// NewTiming summarizes samples, of which there is at least one.
func NewTiming(samples []float64) Timing {
	return Timing{stats.Summarize(samples), samples}
}

// Of returns the cell's measurement of an algorithm.
func (c Cell) Of(algorithm string) (Measurement, bool) {
	for _, m := range c.Measurements {
		if m.Algorithm == algorithm {
			return m, true
		}
	}
	return Measurement{}, false
}

// Printable shows control bytes and invalid UTF-8 as \xNN. JSON, XML and
// terminals would each mangle them in their own way.
func Printable(s string) string {
	var out strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			out.WriteRune(r)
		} else {
			for _, b := range []byte(s[:size]) {
				fmt.Fprintf(&out, `\x%02x`, b)
			}
		}
		s = s[size:]
	}
	return out.String()
}
