// Package search turns inputs into their matches or their lines, in order.
//
// [Compile] prepares patterns as a [Query], and [Query.Search] runs it over files
// and directories. A [Searcher] runs it over one input from package source. Both
// hand their results to a sink, and those are the same however an input is read,
// on any number of threads.
package search

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex"
	"github.com/spoor/spoor/internal/lines"
)

// A Syntax says how patterns are written.
type Syntax uint8

// The syntaxes.
const (
	Literal  Syntax = iota
	Basic           // grep's basic regular expressions
	Extended        // grep's extended regular expressions
	Hex             // pairs of hex digits, and ?? for any byte
)

// A Case says whether letter case matters.
type Case uint8

// The case modes.
const (
	MatchCase  Case = iota
	IgnoreCase      // by Unicode simple case folding
	SmartCase       // ignore it unless a pattern has an upper-case letter
)

// A Boundary says what has to surround a match.
type Boundary uint8

// The boundaries.
const (
	Anywhere  Boundary = iota
	WholeWord          // no word character on either side
	WholeLine
)

// Options say what patterns mean. The zero value finds literals exactly.
type Options struct {
	Syntax   Syntax
	Case     Case
	Boundary Boundary

	Normalize bool // composed and decomposed accents match alike
	NULLines  bool // a zero byte ends a line, in place of a newline
	KeepCR    bool // the CR of a CRLF is text, not part of the line's ending

	// Algorithm and Filter are those of algos.Options.
	Algorithm string
	Filter    algos.FilterMode
}

// A Query is a prepared search. It is read-only, so Searchers may share it.
type Query struct {
	options  Options
	patterns [][]byte
	plan     algos.Plan
	reach    int   // that of the plan
	origin   []int // for each of the plan's patterns, the index of ours; nil if they agree
	disjoint bool  // matches that overlap an earlier one are dropped
	lines    lines.Ends
}

// Compile prepares a search for any of the patterns, which must not change
// afterwards. A newline inside a pattern separates two patterns.
func Compile(patterns [][]byte, o Options) (*Query, error) {
	q := &Query{options: o, patterns: splitLines(patterns), lines: lines.Ends{Terminator: '\n', CRLF: !o.KeepCR}}
	if o.NULLines {
		q.lines = lines.Ends{}
	}
	prepared := q.patterns
	if o.Normalize {
		prepared = make([][]byte, len(q.patterns))
		for i, p := range q.patterns {
			prepared[i] = norm.NFC.Bytes(p)
		}
	}
	var err error
	switch o.Syntax {
	case Hex:
		err = q.compileHex()
	case Literal:
		err = q.compileLiterals(prepared, o.Case == IgnoreCase || o.Case == SmartCase && !slices.ContainsFunc(prepared, hasUpper))
	default:
		err = q.compileRegex(prepared)
	}
	if err != nil {
		return nil, err
	}
	q.reach = q.plan.Describe().Reach
	return q, nil
}

func splitLines(patterns [][]byte) [][]byte {
	if !slices.ContainsFunc(patterns, holds('\n')) {
		return patterns
	}
	var split [][]byte
	for _, p := range patterns {
		split = slices.AppendSeq(split, bytes.SplitSeq(p, []byte("\n")))
	}
	return split
}

func holds(b byte) func([]byte) bool {
	return func(p []byte) bool { return bytes.IndexByte(p, b) >= 0 }
}

func hasUpper(p []byte) bool {
	return bytes.ContainsFunc(p, unicode.IsUpper)
}

func (q *Query) compileHex() (err error) {
	o := q.options
	if o.Case != MatchCase || o.Boundary != Anywhere || o.Normalize {
		return errors.New("hex patterns are raw bytes: they have no case, words, lines or accents")
	}
	values, wildcards, err := parseHex(q.patterns)
	if err != nil {
		return err
	}
	q.plan, err = algos.Compile(values, algos.Options{Algorithm: o.Algorithm, Filter: o.Filter, Wildcards: wildcards})
	return err
}

func (q *Query) compileLiterals(literals [][]byte, ignoreCase bool) (err error) {
	o := q.options
	edges := edges{o.Boundary, q.lines}
	edges.CRLF = edges.CRLF && (o.Boundary != WholeLine || !slices.ContainsFunc(literals, holds('\r')))

	// The algorithms take no empty pattern, and no line holds its own terminator.
	empty := slices.IndexFunc(literals, func(p []byte) bool { return len(p) == 0 })
	unfit := func(p []byte) bool { return len(p) == 0 || holds(q.lines.Terminator)(p) }
	if slices.ContainsFunc(literals, unfit) {
		var kept [][]byte
		var origin []int
		for i, p := range literals {
			if !unfit(p) {
				kept, origin = append(kept, p), append(origin, q.originOf(i))
			}
		}
		if empty >= 0 {
			origin = append(origin, q.originOf(empty))
		}
		literals, q.origin = kept, origin
	}

	q.plan, err = algos.Compile(literals, algos.Options{Algorithm: o.Algorithm, Filter: o.Filter, IgnoreCase: ignoreCase})
	if err != nil {
		return err
	}
	if o.Boundary != Anywhere {
		q.plan = boundedPlan{q.plan, edges}
	}
	if o.Normalize { // outside the edges, so that an accent is part of its letter there too
		q.plan = algos.Normalize(q.plan, q.lines.Terminator)
	}
	if empty >= 0 {
		q.plan = emptyPlan{q.plan, edges, len(literals)}
	}
	return nil
}

func (q *Query) compileRegex(patterns [][]byte) error {
	o := q.options
	r, err := regex.Compile(patterns, regex.Options{
		Extended:   o.Syntax == Extended,
		IgnoreCase: o.Case == IgnoreCase, SmartCase: o.Case == SmartCase,
		WholeWord: o.Boundary == WholeWord, WholeLine: o.Boundary == WholeLine,
		Terminator: q.lines.Terminator, CRLF: q.lines.CRLF,
		NoFilter: o.Filter == algos.FilterOff,
	})
	if err != nil {
		return err
	}
	if set, ok := r.Literals(); ok {
		q.origin, q.disjoint = set.Origin, true
		return q.compileLiterals(set.Strings, set.IgnoreCase)
	}
	if o.Algorithm != "" && o.Algorithm != "auto" {
		a, err := algos.Lookup(o.Algorithm)
		if err != nil {
			return err
		}
		return fmt.Errorf("%s finds fixed strings, and cannot match a regular expression", a.Name)
	}
	if q.plan, err = r.Plan(); err == nil && o.Normalize {
		q.plan = algos.Normalize(q.plan, q.lines.Terminator)
	}
	return err
}

func (q *Query) originOf(index int) int {
	if q.origin == nil {
		return index
	}
	return q.origin[index]
}

// Patterns returns the patterns, split at newlines, as a Match numbers them.
func (q *Query) Patterns() [][]byte { return q.patterns }

// Describe says what the search runs.
func (q *Query) Describe() algos.Description { return q.plan.Describe() }

// margin returns the text that a window needs around its range, for results
// that show so many bytes around a match, or 0 if it needs whole lines.
func (q *Query) margin(around int) int {
	if q.reach == 0 {
		return 0
	}
	return q.reach + around + utf8.UTFMax
}
