package dialect

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
)

func parseSpoor(args []string, terminal bool) (_ *Command, err error) {
	c := newConfig()
	table := c.table()
	if c.given, c.operands, err = table.Read(args); err != nil {
		return nil, err
	}
	if path := os.Getenv("SPOOR_CONFIG"); path != "" && c.find("no-config") == "" {
		if err := c.addDefaults(table, path); err != nil {
			return nil, fmt.Errorf("SPOOR_CONFIG: %s: %w", path, Cause(err))
		}
	}
	if err := table.Apply(c.given); err != nil {
		return nil, err
	}
	if c.document != "" {
		text, err := document(table, c.document, c.walk.Types)
		return &Command{Document: text}, err
	}
	if err := checkConflicts(c.given); err != nil {
		return nil, err
	}
	if err := c.settleOwn(); err != nil {
		return nil, err
	}
	return c.command(terminal), nil
}

// addDefaults puts the flags of a file before those given, but for any that contradict them.
func (c *config) addDefaults(table *flags.Table, path string) error {
	args, err := readArguments(path)
	if err != nil {
		return err
	}
	defaults, operands, err := table.Read(args)
	if err == nil && len(operands) > 0 {
		err = fmt.Errorf("%q is no flag (valid: one argument a line, as in --type=go)", operands[0])
	}
	if err == nil && len(defaults) > 0 {
		err = newConfig().check(args)
	}
	c.given = append(slices.DeleteFunc(defaults, func(d flags.Given) bool {
		return slices.ContainsFunc(c.given, func(g flags.Given) bool { return checkConflicts([]flags.Given{d, g}) != nil })
	}), c.given...)
	return err
}

// check tries some arguments alone, so that a bad value is traced to their file.
func (c *config) check(args []string) error {
	table := c.table()
	given, _, _ := table.Read(args) // they have been read once
	return table.Apply(given)
}

// readArguments reads a file that has one a line, and # for comments.
func readArguments(path string) (args []string, err error) {
	lines, err := readLines(path)
	for _, line := range lines {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			args = append(args, line)
		}
	}
	return args, err
}

// readLines reads a list as people save it, as one of patterns is read.
func readLines(path string) (lines []string, err error) {
	list, err := patterns.Read([]patterns.Source{{Text: path, IsFile: true}}, patterns.Options{})
	if unread, ok := errors.AsType[*patterns.Error](err); ok {
		return nil, &unread.PathError
	}
	for _, line := range list.Patterns {
		lines = append(lines, string(line))
	}
	return lines, err
}

// lineFlags returns the flags that switch to the line view.
func lineFlags() []string {
	return []string{
		"lines", "line-number", "byte-offset", "only-matching", "invert-match", "count", "files-with-matches",
		"files-without-match", "after-context", "before-context", "context", "null-data", "initial-tab", "replace",
	}
}

// A conflict is some flags, each of which contradicts all of some others.
type conflict struct {
	flags, exclude []string
}

func conflicts() []conflict {
	lines, regexes := lineFlags(), []string{"extended-regexp", "basic-regexp", "perl-regexp"}
	// Whether a file has a match makes sense for bytes too; lines do not.
	lineOutput := slices.DeleteFunc(lineFlags(), func(name string) bool { return strings.HasPrefix(name, "files-with") })
	formats, syntaxes := []string{"offsets", "count-matches", "json", "bed"}, append([]string{"fixed-strings"}, regexes...)
	near := []string{"errors", "mismatches", "iupac", "both-strands"}
	return []conflict{
		{append([]string{"around", "range", "fasta", "compare"}, formats...), lines},
		{[]string{"hex"}, slices.Concat(lineOutput, near, []string{"ignore-case", "smart-case", "word-regexp", "line-regexp", "normalize", "encoding", "fasta", "multiline"})},
		{formats, formats},
		{syntaxes, syntaxes},
		{append([]string{"hex", "range"}, near...), regexes},
		{near, []string{"multiline", "normalize", "compare"}},
		{[]string{"errors"}, []string{"mismatches"}},
		{[]string{"multiline"}, []string{"fasta", "bed", "normalize", "range"}},
		{[]string{"range"}, []string{"no-overlap"}},
		{[]string{"mmap"}, []string{"no-mmap"}},
		{[]string{"simd"}, []string{"no-simd"}},
		{[]string{"replace"}, []string{"invert-match"}},
		{[]string{"diff"}, []string{"only-matching", "count", "files-with-matches", "files-without-match", "null-data", "after-context", "before-context", "context"}},
		{[]string{"total"}, []string{"files-with-matches", "files-without-match"}},
		{[]string{"compare"}, []string{"offsets", "count-matches", "bed", "quiet", "files", "stats", "and", "not", "archives"}},
		{[]string{"files"}, slices.Concat(formats, lines, []string{"regexp", "file"})},
	}
}

// checkConflicts refuses flags that contradict each other.
func checkConflicts(given []flags.Given) error {
	var distinct []flags.Given
	for _, g := range given {
		if !slices.ContainsFunc(distinct, func(other flags.Given) bool { return other.Flag == g.Flag }) {
			distinct = append(distinct, g)
		}
	}
	if len(distinct) < 2 {
		return nil
	}
	for _, rule := range conflicts() {
		for _, one := range distinct {
			for _, other := range distinct {
				if one.Flag != other.Flag && slices.Contains(rule.flags, one.Long) && slices.Contains(rule.exclude, other.Long) {
					return fmt.Errorf("%s and %s cannot be used together", one.Spelling, other.Spelling)
				}
			}
		}
	}
	return nil
}

// checkNeeds refuses flags that make sense only with others.
func (c *config) checkNeeds() error {
	switch {
	case c.diff && c.replacement == nil:
		return errors.New("--diff needs --replace")
	case c.total && !c.count && !c.countMatches:
		return errors.New("--total needs -c or --count-matches")
	case c.bed && !c.reading.FASTA:
		return errors.New("--bed needs --fasta")
	case len(c.algorithms) > 1 && !c.compare:
		return errors.New("--algo takes a list, or all, only with --compare")
	}
	return nil
}

// settleOwn fills in what spoor's flags imply.
func (c *config) settleOwn() error {
	if err := c.checkNeeds(); err != nil {
		return err
	}
	if !c.takePattern() {
		return errors.New("no pattern given (usage: spoor [flags] PATTERN [PATH...]; see spoor --help)")
	}
	if len(c.operands) == 0 && !c.walk.All && !c.listFiles && !term.IsTerminal(int(os.Stdin.Fd())) {
		c.operands, c.noPath = []string{search.StandardInput}, true
	}
	c.lineView = c.find(lineFlags()...) != ""
	around := 80
	if c.hex {
		c.meaning.Syntax, c.binaryFiles, around = search.Hex, "text", 8
	}
	if c.matches.Around == unset {
		c.matches.Around = around
	}
	if c.reading.FASTA && !c.keepCase {
		c.meaning.Case = search.IgnoreCase
	}
	if len(c.algorithms) == 1 && !c.compare && c.algorithms[0] != "auto" {
		c.meaning.Algorithm = c.algorithms[0]
	}
	c.asStored = c.asStored || c.hex
	c.settle()
	return nil
}
