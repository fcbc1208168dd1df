// Package regex matches regular expressions in the syntaxes of GNU grep, Perl and
// Rust, in linear time wherever a finite automaton can match them.
//
// Every syntax is translated to one kind of tree, which is then served by the
// cheapest layer that can:
//
//  1. One that spells a few fixed strings goes back to the caller as those.
//  2. Bytes that every match must hold drive a vector filter, and a lazy DFA
//     works outward from each position that passes.
//  3. Where there are none, or they are common, another reads four lines at once.
//  4. What a DFA can only approximate is checked, on the lines that it lets
//     through, by following the paths of the NFA: all at once if that can be
//     done, and otherwise by backtracking, within a budget.
//
// Matches never overlap. In grep's syntaxes they are leftmost-longest, and in the
// others leftmost-first.
package regex

import (
	"fmt"
	"sync"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/internal/chars"
)

// The limits on an expression.
const (
	maxLength = 4 << 20 // bytes, all expressions together
	maxSize   = 1 << 20 // NFA states, with every repetition written out
)

// A Flavour is a family of syntaxes.
type Flavour uint8

// The flavours.
const (
	GNU  Flavour = iota // grep's, basic or Extended
	Perl                // PCRE2's
	Rust                // that of the regex crate, and so of ripgrep
)

// Options say what expressions mean.
type Options struct {
	Flavour    Flavour
	Extended   bool // the syntax of grep -E, not that of grep -G
	Locale     algos.Locale
	IgnoreCase bool
	SmartCase  bool // ignore case unless an expression has an upper-case letter
	WholeWord  bool
	WholeLine  bool

	Terminator byte // ends a line
	CRLF       bool // so does CR before it, unless an expression holds a CR
	Multiline  bool // matches may cross lines
	NoFilter   bool
}

// A Regex is a list of parsed expressions, any of which may match.
type Regex struct {
	options Options
	parsed  *syntax.Result
	plan    func() (*plan, error)
}

// Compile parses the expressions. An error says what is wrong, and where.
func Compile(expressions [][]byte, o Options) (*Regex, error) {
	length := 0
	for _, e := range expressions {
		length += len(e)
	}
	if length > maxLength {
		return nil, fmt.Errorf("the regular expressions are over the limit of %d MiB", maxLength>>20)
	}
	flavour := [...]syntax.Flavour{GNU: syntax.Basic, Perl: syntax.Perl, Rust: syntax.Rust}[o.Flavour]
	if o.Flavour == GNU && o.Extended {
		flavour = syntax.Extended
	}
	meaning := syntax.Options{
		Flavour: flavour, Locale: chars.Locale(o.Locale), IgnoreCase: o.IgnoreCase, WholeWord: o.WholeWord, WholeLine: o.WholeLine,
		Multiline: o.Multiline, Newlines: o.Multiline || o.Terminator != '\n',
	}
	parsed, err := syntax.Parse(expressions, meaning)
	if err != nil {
		return nil, err
	}
	if o.SmartCase && !o.IgnoreCase && parsed.Letter && !parsed.Upper {
		o.IgnoreCase = true
		return Compile(expressions, o)
	}
	o.Multiline = o.Multiline && syntax.Choice(parsed.Bounded...).Any(func(t *syntax.Tree) bool { // otherwise lines will do
		c := t.Condition
		return t.Op == syntax.Continued || t.Class.Has(rune(o.Terminator)) || c.Tells(syntax.Edge, syntax.Newline) || c.Mirrored().Tells(syntax.Edge, syntax.Newline)
	})
	// ripgrep never takes a CRLF for one character, which shows where an expression can match part of one.
	if meaning.EndsAtCR = o.CRLF && o.Locale == algos.UnicodeLocale && (parsed.CR || o.Multiline); meaning.EndsAtCR {
		if parsed, err = syntax.Parse(expressions, meaning); err != nil {
			return nil, err
		}
	}
	o.CRLF = o.CRLF && !parsed.CR && !meaning.EndsAtCR
	r := &Regex{options: o, parsed: parsed}
	r.plan = sync.OnceValues(r.newPlan)
	return r, nil
}

func (r *Regex) prefersFirst() bool { return r.options.Flavour != GNU }

// Plan prepares the search. Its Scanners need windows of whole lines, and with
// Multiline are algos.PartScanners. A line whose only match is empty gets that
// one; other empty matches are left out.
func (r *Regex) Plan() (algos.Plan, error) {
	p, err := r.plan()
	if err != nil {
		return nil, err
	}
	return p, nil
}

// Traits are what there is to know of some expressions before a search.
type Traits struct {
	// Warnings name what may not mean what its author thinks.
	Warnings []string

	// They ask for a zero byte, a byte-order mark or a newline, by name.
	NUL, Mark, Newline bool

	Groups int              // the most that one expression has
	Names  []map[string]int // of the groups of each

	Empty      bool // a match may be
	Backtracks bool // a Match may be algos.Undecided
	Crosses    bool // a match, or what it looks at, may cross lines
	Behind     int  // how many bytes before a line may bear on a match in it
}

// Traits returns those of the expressions.
func (r *Regex) Traits() Traits {
	p := r.parsed
	t := Traits{Warnings: p.Warnings, NUL: p.NUL, Mark: p.Mark, Newline: p.Newline, Groups: p.Groups, Names: p.Names}
	for _, tree := range p.Bounded {
		power := powerOf(tree)
		t.Empty, t.Backtracks = t.Empty || power > regular || tree.Length().Least == 0, t.Backtracks || power > keeps
		if r.options.Multiline {
			t.Crosses, t.Behind = true, max(t.Behind, reachBehind(tree))
		}
	}
	return t
}

// reachBehind returns how many bytes before a match it takes to be sure of it.
func reachBehind(t *syntax.Tree) (reach int) {
	for _, sub := range t.Sub {
		reach = max(reach, reachBehind(sub))
	}
	switch {
	case t.Op == syntax.Look && t.Behind:
		return reach + 4*t.Sub[0].Length().Most + 1
	case t.Op == syntax.Continued, t.Op == syntax.Assert && t.Condition.Tells(syntax.Edge, syntax.Newline):
		return 1
	}
	return reach
}
