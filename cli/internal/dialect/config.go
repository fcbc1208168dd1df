package dialect

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// unset is the value of a number whose flag was not given.
const unset = -1

// A listing says which inputs -l and -L name.
type listing uint8

const (
	listNone listing = iota
	listMatching
	listOthers
)

// A config is what the arguments ask for.
type config struct {
	given    []flags.Given
	document string // help and the like, printed in place of a search

	patterns []patterns.Source
	operands []string
	meaning  search.Options
	reading  source.Options
	walk     walk.Options
	maxDepth int

	hex      bool
	asStored bool // -U
	keepCase bool // even in FASTA

	offsets, countMatches, json, compare, listFiles bool
	matches                                         search.MatchOptions
	emptyRange                                      bool

	lineView, onlyMatching, count bool
	list                          listing
	lines                         search.LineOptions
	context                       int
	groupSeparator                *string

	limit                    int64
	quiet, silent            bool
	showPaths                *bool // nil if the operands decide
	label                    string
	binaryFiles              string
	colour, stats            string
	raw, nulPaths            bool
	lineBuffered, noProgress bool
	threads                  int
}

func newConfig() *config {
	return &config{
		maxDepth: unset, context: unset, limit: unset,
		matches: search.MatchOptions{Around: unset}, lines: search.LineOptions{Before: unset, After: unset},
		groupSeparator: new("--"), label: "(standard input)", binaryFiles: "binary", colour: "auto",
	}
}

// find returns how the first of some flags that was given was spelled, or "".
func (c *config) find(names ...string) string {
	for _, g := range c.given {
		if slices.Contains(names, g.Long) {
			return g.Spelling
		}
	}
	return ""
}

// lineFlags returns the flags that switch to the line view.
func lineFlags() []string {
	return []string{
		"lines", "line-number", "byte-offset", "only-matching", "invert-match", "count", "files-with-matches",
		"files-without-match", "after-context", "before-context", "context", "null-data",
	}
}

// checkConflicts refuses flags that contradict each other.
func (c *config) checkConflicts() error {
	lineFlags := lineFlags()
	// Whether a file has a match makes sense for bytes too; lines do not.
	lineOutput := slices.DeleteFunc(slices.Clone(lineFlags), func(name string) bool {
		return name == "files-with-matches" || name == "files-without-match"
	})
	formats := []string{"offsets", "count-matches", "json"}
	for _, rule := range []struct {
		flags, exclude []string
	}{
		{[]string{"offsets", "count-matches", "json", "around", "range", "fasta", "compare"}, lineFlags},
		{[]string{"hex"}, append(lineOutput, "ignore-case", "smart-case", "word-regexp", "line-regexp", "normalize", "encoding", "fasta")},
		{formats, formats},
		{[]string{"fixed-strings", "extended-regexp", "basic-regexp"}, []string{"fixed-strings", "extended-regexp", "basic-regexp"}},
		{[]string{"hex", "range"}, []string{"extended-regexp", "basic-regexp"}},
		{[]string{"range"}, []string{"no-overlap"}},
		{[]string{"mmap"}, []string{"no-mmap"}},
		{[]string{"simd"}, []string{"no-simd"}},
		{[]string{"compare"}, []string{"algo", "offsets", "count-matches", "quiet", "files", "stats"}},
		{[]string{"files"}, slices.Concat(formats, lineFlags, []string{"regexp", "file"})},
	} {
		for _, name := range rule.flags {
			one := c.find(name)
			if one == "" {
				continue
			}
			if other := c.find(slices.DeleteFunc(slices.Clone(rule.exclude), func(n string) bool { return n == name })...); other != "" {
				return fmt.Errorf("%s and %s cannot be used together", one, other)
			}
		}
	}
	return nil
}

// settle checks the flags against each other, and fills in what they imply.
func (c *config) settle() error {
	if err := c.checkConflicts(); err != nil {
		return err
	}
	if len(c.patterns) == 0 && !c.listFiles {
		if len(c.operands) == 0 {
			return errors.New("no pattern given (usage: spoor [flags] PATTERN [PATH...]; see spoor --help)")
		}
		c.patterns, c.operands = []patterns.Source{{Text: c.operands[0]}}, c.operands[1:]
	}
	if len(c.operands) == 0 {
		c.operands = []string{search.StandardInput}
		if c.walk.All || c.listFiles || term.IsTerminal(int(os.Stdin.Fd())) {
			c.operands = nil
		}
	}
	c.lineView = c.find(lineFlags()...) != ""
	c.settleContext()
	around := 80
	if c.hex {
		c.meaning.Syntax, c.binaryFiles, around = search.Hex, "text", 8
	}
	if c.hex || c.asStored {
		c.meaning.KeepCR, c.reading.Raw = true, true
	}
	if c.matches.Around == unset {
		c.matches.Around = around
	}
	if c.reading.FASTA && !c.keepCase {
		c.meaning.Case = search.IgnoreCase
	}
	c.matches.Limit, c.lines.Limit = max(0, c.limit), max(0, c.limit)
	c.walk.MaxDepth = max(0, c.maxDepth)
	return nil
}

// settleContext lets -A and -B override -C, whatever their order.
func (c *config) settleContext() {
	if c.context == unset && c.lines.Before == unset && c.lines.After == unset {
		c.groupSeparator = nil
	}
	for _, side := range []*int{&c.lines.Before, &c.lines.After} {
		if *side == unset {
			*side = max(0, c.context)
		}
	}
}
