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
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/near"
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
	Perl            // PCRE2's regular expressions
	Rust            // those of Rust's regex crate, as ripgrep has them
)

func (s Syntax) isRegex() bool { return s != Literal && s != Hex }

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

// A Metric says how a match may differ from its pattern.
type Metric uint8

// The metrics.
const (
	Exact      Metric = iota
	Mismatches        // in up to Distance characters
	Errors            // by up to Distance insertions, deletions or substitutions
)

// Options say what patterns mean. The zero value finds literals exactly.
type Options struct {
	Syntax   Syntax
	Case     Case
	Boundary Boundary

	Normalize bool // composed and decomposed accents match alike
	NULLines  bool // a zero byte ends a line, in place of a newline
	KeepCR    bool // the CR of a CRLF is text, not part of the line's ending

	Multiline bool // matches may cross lines, and a newline is part of its pattern
	Locale    algos.Locale

	// These are for literals. See near.Options.
	Distance           int
	Metric             Metric
	IUPAC, BothStrands bool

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

	bare    algos.Plan   // plan, without any conditions
	regex   *regex.Regex // nil for literals
	near    *near.Plan   // nil for exact ones
	traits  regex.Traits
	crosses bool // a match may cross lines

	everyLine bool // matches, as people ask when they only want lines counted

	conditioned bool // by line
	perFile     []condition
}

// Compile prepares a search for any of the patterns, which must not change
// afterwards. A newline inside a pattern separates two, unless matches may cross lines.
func Compile(patterns [][]byte, o Options) (*Query, error) {
	q := &Query{options: o, patterns: patterns, lines: lines.Ends{Terminator: '\n', CRLF: !o.KeepCR}}
	if !o.Multiline && o.Syntax != Rust {
		q.patterns = splitLines(patterns)
	}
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
	ignoreCase := o.Case == IgnoreCase || o.Case == SmartCase && !slices.ContainsFunc(prepared, hasUpper)
	switch {
	case o.Multiline && o.Normalize:
		err = errors.New("accents cannot be normalized in a search across lines")
	case o.Metric != Exact || o.IUPAC || o.BothStrands:
		err = q.compileNear(ignoreCase)
	case o.Syntax == Hex:
		err = q.compileHex()
	case o.Syntax == Literal && o.Locale == algos.UTF8Locale && slices.ContainsFunc(prepared, func(p []byte) bool { return !utf8.Valid(p) }):
		err = q.compileRegex(quoted(prepared)) // which finds no stray byte inside a character
	case o.Syntax == Literal || len(prepared) == 0:
		q.traits = traitsOf(prepared)
		err = q.compileLiterals(prepared, ignoreCase)
	default:
		err = q.compileRegex(prepared)
	}
	if err != nil {
		return nil, err
	}
	q.reach, q.bare = q.plan.Describe().Reach, q.plan
	q.everyLine = o.Boundary == Anywhere && !o.Multiline && slices.ContainsFunc(q.patterns, func(p []byte) bool {
		return len(p) == 0 || o.Syntax.isRegex() && string(p) == "^"
	})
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

func (q *Query) originOf(index int) int {
	if q.origin == nil {
		return index
	}
	return q.origin[index]
}

// identify fills in what the Pattern of an algos.Match stands for.
func (q *Query) identify(m *Match, code int) {
	if q.near != nil {
		m.Pattern, m.Distance, m.Reverse = q.near.Decode(code)
	} else {
		m.Pattern = q.originOf(code)
	}
}

// Crosses reports whether a match may cross lines.
func (q *Query) Crosses() bool { return q.crosses }

// Traits returns what there is to know of the patterns before a search.
func (q *Query) Traits() regex.Traits { return q.traits }

// Patterns returns the patterns, split at newlines, as a Match numbers them.
func (q *Query) Patterns() [][]byte { return q.patterns }

// Describe says what the search runs.
func (q *Query) Describe() algos.Description { return q.plan.Describe() }

// ignoresLines reports whether its matches are the same, whether or not zero bytes end lines.
func (q *Query) ignoresLines() bool {
	literal := q.regex == nil && q.near == nil && q.options.Syntax != Hex && q.reach > 0
	return literal && !q.conditioned && !q.crosses && q.options.Boundary != WholeLine && !q.traits.NUL
}

// margin returns the text that a window needs around its range, for results
// that show so many bytes around a match, or 0 if it needs whole lines.
func (q *Query) margin(around int) int {
	if q.reach == 0 {
		return 0
	}
	return q.reach + around + utf8.UTFMax
}
