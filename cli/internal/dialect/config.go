package dialect

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/output"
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

// A config is what the arguments of spoor ask for, or those of grep, which are among them.
type config struct {
	given    []flags.Given
	document string // help and the like, printed in place of a search

	patterns             []patterns.Source
	operands             []string
	meaning              search.Options
	reading              source.Options
	walk                 walk.Options
	maxDepth             int
	conditions           search.Conditions
	algorithms           []string
	directories, devices string // what becomes of such operands
	noPath               bool

	hex      bool
	asStored bool // -U
	keepCase bool // even in FASTA

	offsets, countMatches, json, bed, compare, listFiles bool
	matches                                              search.MatchOptions
	emptyRange                                           bool

	lineView, onlyMatching, count bool
	list                          listing
	lines                         search.LineOptions
	context                       int
	groupSeparator, replacement   *string
	diff, tabs, heading, total    bool
	oldColour                     string // from GREP_COLOR, as GREP_COLORS would have it
	onlyUTF8, unmentioned         bool   // see output.LineFormat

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

// takePattern takes the first operand for one, unless flags have given some. It
// reports whether there is one, or none is needed.
func (c *config) takePattern() bool {
	if len(c.patterns) == 0 && !c.listFiles && len(c.operands) > 0 {
		c.patterns, c.operands = []patterns.Source{{Text: c.operands[0]}}, c.operands[1:]
	}
	return len(c.patterns) > 0 || c.listFiles
}

// settle fills in what the flags that spoor shares with grep imply.
func (c *config) settle() {
	// -A and -B override -C, whatever their order.
	if c.context == unset && c.lines.Before == unset && c.lines.After == unset {
		c.groupSeparator = nil
	}
	for _, side := range []*int{&c.lines.Before, &c.lines.After} {
		if *side == unset {
			*side = max(0, c.context)
		}
	}
	c.meaning.KeepCR, c.reading.Raw, c.reading.KeepZeros = c.asStored, c.asStored, c.binaryFiles == "text" || c.diff
	c.matches.Limit, c.lines.Limit = max(0, c.limit), max(0, c.limit)
	c.walk.MaxDepth, c.conditions.Invert = max(0, c.maxDepth), c.lines.Invert
}

func (c *config) command(terminal bool) *Command {
	cmd := &Command{
		Patterns: c.patterns, Meaning: c.meaning, Compile: c.compile,
		Lists: patterns.Options{
			Encoding: c.reading.Encoding, AsStored: c.asStored, AnyBytes: c.binaryFiles == "text",
			Hex: c.hex, Bounded: c.meaning.Boundary != search.Anywhere, Sequences: c.reading.FASTA, Label: c.label,
		},
		Request: search.Request{
			Paths: c.operands, Label: c.label, Walk: c.walk, Source: c.reading, Matches: c.matches, Lines: c.lines, Threads: c.threads,
			NoDirectories: c.maxDepth == 0 || c.directories == "skip", ReadsDirectories: c.directories == "read", NoDevices: c.devices == "skip",
			SinglePass: c.stats != "" && c.meaning.Algorithm != "", ToPatch: c.diff,
			Binary: map[string]search.BinaryMode{"text": search.BinaryAsText, "without-match": search.BinaryUnmatched}[c.binaryFiles],
		},
		Stats: c.stats, CountsLines: c.lineView && !c.onlyMatching, Colour: output.ColourMode(c.colour),
		Quiet: c.quiet, Silent: c.silent, Hints: !c.quiet && !c.silent, Warns: !c.quiet && !c.silent, NoPath: c.noPath && isNullDevice(os.Stdin),
		ShowsLines:  !c.offsets && !c.countMatches && !c.hex && !c.meaning.NULLines,
		SkipsFutile: c.lineView && c.list != listOthers && c.stats == "" && len(c.conditions.And)+len(c.conditions.Not) == 0,
		Raw:         c.raw, LineBuffered: c.lineBuffered, Progress: !c.noProgress && !c.quiet,
	}
	cmd.Format = func(q *search.Query, list *patterns.List) (output.Format, error) {
		format, err := c.chooseFormat(&cmd.Request, c.style(terminal), q, list.Names)
		if !c.listFiles && (c.limit == 0 || c.emptyRange) {
			cmd.Request.View = search.OpenFiles
		}
		return format, err
	}
	if !c.quiet {
		cmd.Request.Output = os.Stdout
	}
	if c.total && !c.quiet {
		cmd.Conclude = func(s *search.Summary, _ time.Duration) (string, error) { return fmt.Sprintln(s.Matches), nil }
	}
	if c.compare {
		c.askToCompare(cmd)
	}
	return cmd
}

func (c *config) askToCompare(cmd *Command) {
	cmd.Compare = slices.DeleteFunc(c.algorithms, func(name string) bool { return name == "auto" })
	if len(cmd.Compare) == 0 {
		for _, a := range algos.All() {
			cmd.Compare = append(cmd.Compare, a.Name)
		}
	}
	if c.json {
		cmd.Stats = "json"
	}
	if c.limit == 0 || c.emptyRange {
		cmd.Request.View = search.OpenFiles
	}
}

func (c *config) compile(list [][]byte) (*search.Query, error) {
	q, err := search.Compile(list, c.meaning)
	if err != nil {
		return nil, err
	}
	if q, err = q.Where(c.conditions); errors.Is(err, search.ErrLineCondition) {
		err = fmt.Errorf("%w; --per-file judges it on the whole file", err)
	}
	return q, err
}
