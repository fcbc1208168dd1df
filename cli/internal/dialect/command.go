// Package dialect turns arguments into a Command. A dialect is a table of flags
// that fill in a config, and the defaults that it starts from.
package dialect

import (
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
)

// A Command is what the arguments ask for, whatever their dialect.
type Command struct {
	Document string // help and the like, to print in place of a search

	Patterns []patterns.Source
	Lists    patterns.Options
	Meaning  search.Options
	Request  search.Request
	Format   func(*search.Query) output.Format

	Compare     bool   // run every algorithm, in place of a search
	Stats       string // the format of the report on the search or the comparison; empty if there is none
	CountsLines bool   // what counts as a match is a selected line
	Colour      output.ColourMode

	Quiet       bool // the first match ends the search
	Silent      bool // unreadable files go unmentioned
	Hints       bool // say why results may be missing or misleading
	ShowsLines  bool // results depend on where lines end
	SkipsFutile bool // as in grep, nothing is read if no line could be selected

	Raw, LineBuffered, Progress bool
}

// Parse reads the arguments of spoor. Its output goes to a terminal, or not.
func Parse(args []string, terminal bool) (*Command, error) {
	c := newConfig()
	table := c.table()
	var err error
	if c.given, c.operands, err = table.Parse(args); err != nil {
		return nil, err
	}
	if c.document != "" {
		return &Command{Document: document(table, c.document)}, nil
	}
	if err := c.settle(); err != nil {
		return nil, err
	}
	return c.command(terminal), nil
}

func (c *config) command(terminal bool) *Command {
	cmd := &Command{
		Patterns: c.patterns, Meaning: c.meaning,
		Lists: patterns.Options{
			Encoding: c.reading.Encoding, AsStored: c.asStored, AnyBytes: c.binaryFiles == "text",
			Hex: c.hex, Bounded: c.meaning.Boundary != search.Anywhere, Label: c.label,
		},
		Request: search.Request{
			Paths: c.operands, Label: c.label, Walk: c.walk, NoDirectories: c.maxDepth == 0, Source: c.reading,
			Matches: c.matches, Lines: c.lines, Threads: c.threads,
			SinglePass: c.stats != "" && c.meaning.Algorithm != "",
		},
		Compare: c.compare, Stats: c.stats, CountsLines: c.lineView && !c.onlyMatching, Colour: output.ColourMode(c.colour),
		Quiet: c.quiet, Silent: c.silent, Hints: !c.quiet && !c.silent,
		ShowsLines:  !c.offsets && !c.countMatches && !c.hex && !c.meaning.NULLines,
		SkipsFutile: c.lineView && c.list != listOthers && c.stats == "",
		Raw:         c.raw, LineBuffered: c.lineBuffered, Progress: !c.noProgress && !c.quiet,
	}
	switch c.binaryFiles {
	case "text":
		cmd.Request.Binary = search.BinaryAsText
	case "without-match":
		cmd.Request.Binary = search.BinaryUnmatched
	}
	if !c.compare {
		cmd.Format = c.chooseFormat(&cmd.Request, c.style(terminal))
	} else if c.json {
		cmd.Stats = "json"
	}
	if !c.listFiles && (c.limit == 0 || c.emptyRange) {
		cmd.Request.View = search.OpenFiles
	}
	return cmd
}
