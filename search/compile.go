package search

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/near"
	"github.com/spoor/spoor/algos/regex"
)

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

// From manyLines patterns on, a look-up for each line beats a filter (BenchmarkWholeLines in package bench).
const manyLines = 200

func (q *Query) compileLiterals(literals [][]byte, ignoreCase bool) (err error) {
	o := q.options
	edges := q.edges()
	edges.CRLF = edges.CRLF && (o.Boundary != WholeLine || !slices.ContainsFunc(literals, holds('\r')))

	// The algorithms take no empty pattern, and no line holds its own terminator.
	empty := slices.IndexFunc(literals, func(p []byte) bool { return len(p) == 0 })
	unfit := func(p []byte) bool { return len(p) == 0 || !o.Multiline && holds(q.lines.Terminator)(p) }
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

	wholeLines := o.Boundary == WholeLine && len(literals) >= manyLines && !ignoreCase && !o.Multiline && !q.namesAlgorithm()
	if wholeLines {
		q.plan, err = algos.WholeLines(literals, edges.Terminator, edges.CRLF)
	} else {
		q.plan, err = algos.Compile(literals, algos.Options{Algorithm: o.Algorithm, Filter: o.Filter, IgnoreCase: ignoreCase, Locale: o.Locale})
	}
	if err != nil {
		return err
	}
	if q.crosses = slices.ContainsFunc(literals, holds(q.lines.Terminator)); q.crosses && q.lines.CRLF && !slices.ContainsFunc(literals, holds('\r')) {
		q.plan = algos.JoinCRLF(q.plan)
	}
	if o.Boundary != Anywhere && !wholeLines {
		q.plan = boundedPlan{q.plan, edges, q.crosses}
	}
	if o.Normalize { // outside the edges, so that an accent is part of its letter there too
		q.plan = algos.Normalize(q.plan, q.lines.Terminator)
	}
	if empty >= 0 {
		q.plan = emptyPlan{q.plan, edges, len(literals)}
	}
	if q.crosses {
		q.plan = newCrossingPlan(q.plan, q.lines, literals)
	}
	return nil
}

func (q *Query) compileRegex(patterns [][]byte) error {
	o := q.options
	r, err := regex.Compile(patterns, regex.Options{
		Flavour: map[Syntax]regex.Flavour{Perl: regex.Perl, Rust: regex.Rust}[o.Syntax], Extended: o.Syntax == Extended,
		Locale: o.Locale, Multiline: o.Multiline,
		IgnoreCase: o.Case == IgnoreCase, SmartCase: o.Case == SmartCase,
		WholeWord: o.Boundary == WholeWord, WholeLine: o.Boundary == WholeLine,
		Terminator: q.lines.Terminator, CRLF: q.lines.CRLF,
		NoFilter: o.Filter == algos.FilterOff,
	})
	if err != nil {
		return err
	}
	q.regex, q.traits = r, r.Traits()
	if set, ok := r.Literals(); ok && (o.Boundary != WholeWord || o.Syntax != Perl || o.Locale != algos.UTF8Locale) { // there, words are ASCII
		q.origin, q.disjoint = set.Origin, true
		return q.compileLiterals(set.Strings, set.IgnoreCase)
	}
	if err := q.refuseAlgorithm("match a regular expression"); err != nil {
		return err
	}
	q.crosses = o.Multiline && q.traits.Crosses
	if q.plan, err = r.Plan(); err == nil && o.Normalize {
		q.plan = algos.Normalize(q.plan, q.lines.Terminator)
	}
	return err
}

func (q *Query) namesAlgorithm() bool {
	return q.options.Algorithm != "" && q.options.Algorithm != "auto"
}

// refuseAlgorithm returns an error if one was named.
func (q *Query) refuseAlgorithm(task string) error {
	if !q.namesAlgorithm() {
		return nil
	}
	a, err := algos.Lookup(q.options.Algorithm)
	if err != nil {
		return err
	}
	return fmt.Errorf("%s finds fixed strings, and cannot %s", a.Name, task)
}

func (q *Query) compileNear(ignoreCase bool) (err error) {
	o := q.options
	if o.Syntax != Literal || o.Multiline || o.Normalize {
		return errors.New("distances, ambiguity codes and strands are for plain literals, within a line")
	}
	if err := q.refuseAlgorithm("search with a distance, ambiguity codes or strands"); err != nil {
		return err
	}
	options := near.Options{
		K: o.Distance, Edits: o.Metric == Errors, IgnoreCase: ignoreCase, IUPAC: o.IUPAC, BothStrands: o.BothStrands,
		Terminator: q.lines.Terminator, CRLF: q.lines.CRLF, NoFilter: o.Filter == algos.FilterOff,
	}
	if e := q.edges(); o.Boundary != Anywhere {
		options.Starts, options.Ends = e.starts, e.ends
	}
	q.near, err = near.Compile(q.patterns, options)
	q.plan = q.near
	return err
}

func traitsOf(literals [][]byte) regex.Traits {
	return regex.Traits{
		NUL: slices.ContainsFunc(literals, holds(0)), Newline: slices.ContainsFunc(literals, holds('\n')),
		Mark: slices.ContainsFunc(literals, func(p []byte) bool { return bytes.HasPrefix(p, []byte("\ufeff")) }),
	}
}

// quoted returns literals as basic regular expressions.
func quoted(literals [][]byte) (expressions [][]byte) {
	quote := strings.NewReplacer(`\`, `\\`, ".", `\.`, "[", `\[`, "*", `\*`, "^", `\^`, "$", `\$`)
	for _, l := range literals {
		expressions = append(expressions, []byte(quote.Replace(string(l))))
	}
	return expressions
}
