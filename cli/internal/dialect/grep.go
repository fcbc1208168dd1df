package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/internal/buildinfo"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

const (
	grepSynopsis = "grep [OPTION]... PATTERNS [FILE]..."
	grepUsage    = "Usage: " + grepSynopsis + "\nTry 'grep --help' for more information."

	// grepBuffer is how much GNU grep reads at once, and judges to be binary or not.
	grepBuffer = 96 << 10
)

// grep returns the dialect of GNU grep, with some flags before those given.
func grep(implied []string) Dialect {
	parse := func(args []string, terminal bool) (*Command, error) {
		return parseGrep(append(implied, args...), terminal)
	}
	return Dialect{"grep", parse, grepRefusal, grepProblem}
}

// grepTable takes grep's flags out of spoor's own table, where they mean the same.
func (c *config) grepTable() *flags.Table {
	const shared = "regexp file fixed-strings extended-regexp basic-regexp perl-regexp ignore-case no-ignore-case word-regexp line-regexp " +
		"line-number byte-offset only-matching invert-match count files-with-matches files-without-match after-context before-context context " +
		"initial-tab null-data group-separator no-group-separator max-count quiet no-messages with-filename no-filename label null color " +
		"line-buffered recursive dereference-recursive directories devices include exclude exclude-from exclude-dir " +
		"text skip-binary binary-files binary help version y"
	list := []flags.Flag{{Long: "fixed-regexp", Set: flags.Sets(&c.meaning.Syntax, search.Literal)}, {Short: 'u', Long: "unix-byte-offsets"}}
	for _, topic := range c.table().Topics {
		for _, f := range topic.Flags {
			if f.Since = 0; slices.Contains(strings.Fields(shared), f.Long) {
				f.Long = strings.Replace(f.Long, "skip-binary", "I", 1) // grep has no long name for it
				list = append(list, f)
			}
		}
	}
	list[0].Since = 1 // so that --fixed is not ambiguous
	_, posix := os.LookupEnv("POSIXLY_CORRECT")
	return &flags.Table{
		Program: "grep", Tagline: "spoor, standing in for GNU grep", Synopsis: grepSynopsis, Digits: 'C', InOrder: posix,
		Overview: "PATTERNS are basic regular expressions, one a line. Each flag means what grep's manual says. " +
			"The exit status is 0 if a line is selected, 1 if none is, and 2 on an error.",
		Topics: []flags.Topic{{Title: "Flags", Flags: list, Brief: true}},
	}
}

func parseGrep(args []string, terminal bool) (_ *Command, err error) {
	c := newConfig()
	c.meaning = search.Options{Syntax: search.Basic, Locale: grepLocale()}
	c.colour, c.directories, c.lineView, c.raw = "never", "read", true, true
	table := c.grepTable()
	if c.given, c.operands, err = table.Read(args); err != nil {
		return nil, err
	}
	if err := table.Apply(c.given); err != nil {
		return nil, err
	}
	var syntaxes []string
	for _, g := range c.given {
		if strings.HasSuffix(g.Long, "-regexp") && g.Short != 'w' && g.Short != 'x' || g.Long == "fixed-strings" {
			syntaxes = append(syntaxes, g.Long[:4])
		}
	}
	switch {
	case len(slices.Compact(syntaxes)) > 1:
		return nil, errors.New("conflicting matchers specified")
	case c.document == "version":
		return &Command{Document: "spoor " + buildinfo.Version() + ", standing in for grep (GNU grep) 3.8\n"}, nil
	case c.document != "":
		return &Command{Document: table.Help()}, nil
	case !c.takePattern():
		return nil, errNoPattern
	case len(c.operands) == 0 && !c.walk.All:
		c.operands = []string{search.StandardInput}
	}
	c.asStored = true
	c.settle()
	return c.grepCommand(terminal), nil
}

var errNoPattern = errors.New("no pattern")

func (c *config) grepCommand(terminal bool) *Command {
	c.onlyUTF8 = c.meaning.Locale == algos.UTF8Locale && c.binaryFiles != "text"
	c.unmentioned = c.binaryFiles == "without-match" || isNullDevice(os.Stdout)
	cmd := c.command(terminal)
	if old := os.Getenv("GREP_COLOR"); old != "" && strings.Trim(old, "0123456789;") == "" {
		if c.oldColour = "mt=" + old; cmd.Colour.On(terminal) && !strings.Contains(os.Getenv("GREP_COLORS"), "mt=") {
			cmd.Warnings = append(cmd.Warnings, "warning: GREP_COLOR='"+old+"' is deprecated; use GREP_COLORS='"+c.oldColour+"'")
		}
	}
	if c.find("unix-byte-offsets") != "" {
		cmd.Warnings = append(cmd.Warnings, "warning: --unix-byte-offsets (-u) is obsolete")
	}
	cmd.Hints, cmd.Progress, cmd.Warns, cmd.Lists.AnyBytes = false, false, true, true
	cmd.Drains = c.list != listNone && !c.quiet && c.limit == unset && slices.Contains(c.operands, search.StandardInput)
	r := &cmd.Request
	if r.Zeros.Buffer, r.ReportsOutput = grepBuffer, true; c.count || c.list != listNone || c.limit == 0 || c.limit == 1 {
		r.Output = nil // it could not feed on itself
	}
	compile := cmd.Compile
	cmd.Compile = func(list [][]byte) (*search.Query, error) {
		q, err := compile(list)
		if c.meaning.Syntax == search.Perl && (len(list) > 0 && slices.Contains(list[0], '\n') ||
			slices.ContainsFunc(list, func(p []byte) bool { return !slices.Equal(p, list[0]) })) {
			return nil, errors.New("the -P option only supports a single pattern")
		}
		if bad, ok := errors.AsType[standardError](err); ok {
			return nil, c.eachBadExpression(bad)
		}
		return q, err
	}
	return cmd
}

// A standardError can be worded as grep would.
type standardError interface {
	error
	Standard() string
}

// eachBadExpression words the errors of all expressions, each with its file and
// line if it has them, given the first.
func (c *config) eachBadExpression(first standardError) error {
	var problems []string
	for _, s := range c.patterns {
		lines := strings.Split(s.Text, "\n")
		if info, err := os.Stat(s.Text); s.IsFile && (err != nil || !info.Mode().IsRegular()) {
			continue // a stream has been used up
		} else if s.IsFile {
			lines, _ = readLines(s.Text) // it has been read once
		}
		for i, line := range lines {
			_, err := search.Compile([][]byte{[]byte(line)}, c.meaning)
			bad, ok := errors.AsType[standardError](err)
			switch {
			case !ok:
			case s.IsFile && bad.Standard() != "stack overflow":
				problems = append(problems, fmt.Sprintf("%s:%d: %s", s.Text, i+1, bad.Standard()))
			default:
				problems = append(problems, bad.Standard())
			}
		}
	}
	return errors.New(cmp.Or(strings.Join(problems, "\ngrep: "), first.Standard()))
}

// grepLocale tells UTF-8 from bytes as the C library would. To that, a locale which
// is not installed is the C locale.
func grepLocale() algos.Locale {
	const folder = "/usr/lib/locale/"
	language, codeset, _ := strings.Cut(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")), ".")
	codeset, _, _ = strings.Cut(strings.ReplaceAll(strings.ToLower(cmp.Or(codeset, language)), "-", ""), "@")
	exists := func(path string) bool {
		_, err := os.Stat(path)
		return err == nil
	}
	if codeset == "utf8" && (language == "C" || os.Getenv("LOCPATH") != "" || exists(folder+"locale-archive") || exists(folder+language+".utf8") || !exists(folder)) {
		return algos.UTF8Locale
	}
	return algos.CLocale
}

func grepRefusal(err error) string {
	if unread, ok := errors.AsType[*patterns.Error](err); ok {
		return grepProblem(unread.Path, unread.Err)
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok && strings.HasPrefix(err.Error(), "write error") {
		return "write error: " + capitalized(errno)
	}
	bad, ok := errors.AsType[*flags.Error](err)
	switch {
	case errors.Is(err, errNoPattern):
		return output.Unnamed + grepUsage
	case !ok:
		return err.Error()
	case bad.Mistake == flags.BadValue:
		return grepBadValue(bad)
	case !strings.HasPrefix(bad.Spelling, "--"):
		return map[flags.Mistake]string{flags.Unknown: "invalid option", flags.NoValue: "option requires an argument"}[bad.Mistake] +
			" -- '" + bad.Spelling[1:] + "'\n" + grepUsage
	}
	return fmt.Sprintf(map[flags.Mistake]string{
		flags.Unknown: "unrecognized option '%s'", flags.Ambiguous: "option '%s' is ambiguous",
		flags.NoValue: "option '%s' requires an argument", flags.NeedlessValue: "option '%s' doesn't allow an argument",
	}[bad.Mistake], bad.Spelling) + "\n" + grepUsage
}

func grepBadValue(bad *flags.Error) string {
	switch name := bad.Given.Long; {
	case strings.HasSuffix(name, "context"):
		return bad.Given.Argument + ": invalid context length argument"
	case name == "max-count":
		return "invalid max count"
	case name == "binary-files":
		return "unknown binary-files type"
	case name == "devices":
		return "unknown devices method"
	case name == "exclude-from":
		return grepProblem(bad.Given.Argument, errors.Unwrap(bad.Cause))
	}
	return bad.Error()
}

func grepProblem(path string, err error) string {
	err = Cause(err)
	_, ofSystem := errors.AsType[syscall.Errno](err)
	switch {
	case errors.Is(err, walk.ErrLoop):
		return path + ": warning: recursive directory loop"
	case errors.Is(err, search.ErrBacktracking):
		return path + ": exceeded PCRE's backtracking limit"
	case ofSystem, errors.Is(err, source.ErrIsDirectory):
		return path + ": " + capitalized(err)
	}
	return path + ": " + err.Error()
}

func isNullDevice(f *os.File) bool {
	info, err := f.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err == nil && os.SameFile(info, null)
}
