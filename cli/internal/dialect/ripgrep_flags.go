package dialect

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

func (c *ripgrep) table() *flags.Table {
	return &flags.Table{
		Program: "rg", Tagline: "spoor, standing in for ripgrep", Synopsis: "rg [OPTIONS] PATTERN [PATH...]", Exact: true,
		Overview: "PATTERN is a regular expression in ripgrep's syntax. Each flag means what ripgrep's manual says, and has the same negation. " +
			"--pre, --pre-glob, --hyperlink-format and --generate are refused.",
		Topics: []flags.Topic{
			{Title: "Searching", Flags: c.searchFlags(), Brief: true},
			{Title: "Choosing files", Flags: c.filterFlags(), Brief: true},
			{Title: "Output", Flags: c.outputFlags(), Brief: true},
			{Title: "Modes", Flags: c.modeFlags(), Brief: true},
			{Title: "Taken, though they change nothing here", Flags: c.idleFlags(), Brief: true},
		},
	}
}

// toggle returns a flag and its negation. That of --no-x is --x.
func toggle(short byte, long string, set func(on bool)) []flags.Flag {
	negation, negative := strings.CutPrefix(long, "no-")
	if !negative {
		negation = "no-" + long
	}
	return []flags.Flag{{Short: short, Long: long, Help: long, Set: flags.Does(func() { set(true) })}, {Long: negation, Set: flags.Does(func() { set(false) })}}
}

// toggles returns those for some variables.
func toggles(all ...switchable) (list []flags.Flag) {
	for _, s := range all {
		list = append(list, toggle(s.short, s.long, func(on bool) { *s.variable = on })...)
	}
	return list
}

type switchable struct {
	short    byte
	long     string
	variable *bool
}

func valued(short byte, long string, set flags.Setter) flags.Flag {
	return flags.Flag{Short: short, Long: long, Value: "VALUE", Set: set}
}

func refused(long string) flags.Flag {
	return valued(0, long, func(value string) error {
		if value == "" || value == "none" {
			return nil
		}
		return errors.New("spoor, which stands in for rg here, does not have this flag")
	})
}

func (c *ripgrep) searchFlags() []flags.Flag {
	engine := func(name string) func(bool) {
		return func(on bool) {
			if c.engine = "default"; on {
				c.engine = name
			}
		}
	}
	list := []flags.Flag{
		valued('e', "regexp", flags.Takes(func(v string) { c.patterns = append(c.patterns, patterns.Source{Text: v}) })),
		valued('f', "file", flags.Takes(func(v string) { c.patterns = append(c.patterns, patterns.Source{Text: v, IsFile: true}) })),
		{Short: 's', Long: "case-sensitive", Set: flags.Sets(&c.meaning.Case, search.MatchCase)},
		{Short: 'i', Long: "ignore-case", Set: flags.Sets(&c.meaning.Case, search.IgnoreCase)},
		{Short: 'S', Long: "smart-case", Set: flags.Sets(&c.meaning.Case, search.SmartCase)},
		{Short: 'w', Long: "word-regexp", Set: flags.Sets(&c.meaning.Boundary, search.WholeWord)},
		{Short: 'x', Long: "line-regexp", Set: flags.Sets(&c.meaning.Boundary, search.WholeLine)},
		valued('m', "max-count", number(&c.limit, math.MaxInt)),
		valued('j', "threads", number(&c.request.Threads, math.MaxInt)),
		valued('E', "encoding", c.setEncoding),
		{Long: "no-encoding", Set: func(string) error { return c.setEncoding("auto") }},
		valued(0, "engine", oneOf(&c.engine, []string{"default", "pcre2", "auto"})),
		{Long: "null-data", Set: flags.Does(func() { c.meaning.NULLines, c.crlf = true, false })},
		{Long: "stop-on-nonmatch", Set: flags.Does(func() { c.format.StopAtGap, c.meaning.Multiline = true, false })},
	}
	return append(list, concat(
		toggles(switchable{'F', "fixed-strings", &c.fixed}, switchable{'v', "invert-match", &c.format.Invert},
			switchable{'z', "search-zip", &c.request.Source.Decompress}, switchable{0, "multiline-dotall", &c.dotAll},
			switchable{0, "no-unicode", &c.noUnicode}, switchable{0, "no-pcre2-unicode", &c.noUnicode}),
		toggle('U', "multiline", func(on bool) { c.meaning.Multiline, c.format.StopAtGap = on, c.format.StopAtGap && !on }),
		toggle(0, "crlf", func(on bool) { c.crlf, c.meaning.NULLines = on, c.meaning.NULLines && !on }),
		toggle('a', "text", func(on bool) { c.text, c.binary = on, false }),
		toggle('P', "pcre2", engine("pcre2")), toggle(0, "auto-hybrid-regex", engine("auto")),
		toggle(0, "mmap", func(on bool) {
			if c.request.Source.Mapping = source.MapNever; on {
				c.request.Source.Mapping = source.MapAuto
			}
		}),
	)...)
}

func concat(lists ...[]flags.Flag) []flags.Flag { return slices.Concat(lists...) }

func (c *ripgrep) setEncoding(name string) (err error) {
	s := &c.request.Source
	if s.Encoding, s.Raw = nil, name == "none"; name != "none" && name != "auto" {
		if s.Encoding, err = source.LookupEncoding(name); err != nil {
			return fmt.Errorf("grep config error: unknown encoding: %s", name)
		}
	}
	return nil
}

func (c *ripgrep) filterFlags() []flags.Flag {
	w := &c.request.Walk
	list := append(typeFlags(w, 'T'),
		valued(0, "type-clear", addTypeRule(w, walk.ClearType)),
		valued('g', "glob", flags.Takes(func(v string) { w.Globs = append(w.Globs, v) })),
		valued(0, "ignore-file", flags.Takes(func(v string) { w.IgnoreFiles = append(w.IgnoreFiles, v) })),
		flags.Flag{Short: 'd', Long: "max-depth", Alias: "maxdepth", Value: "NUM", Set: number(&c.maxDepth, math.MaxInt)},
		flags.Flag{Short: 'u', Long: "unrestricted", Set: c.unrestrict},
		refused("pre"), refused("pre-glob"),
	)
	unread := func(kinds walk.IgnoreKinds) func(bool) {
		return func(on bool) {
			if w.Unread &^= kinds; on {
				w.Unread |= kinds
			}
		}
	}
	return concat(list,
		toggles(switchable{'L', "follow", &w.Follow}, switchable{'.', "hidden", &w.Hidden}, switchable{0, "glob-case-insensitive", &c.foldGlobs},
			switchable{0, "ignore-file-case-insensitive", &w.FoldIgnores}, switchable{0, "no-ignore-files", &c.noIgnoreFiles},
			switchable{0, "no-require-git", &w.AnyGitignore}, switchable{0, "one-file-system", &w.OneFileSystem}),
		toggle(0, "binary", func(on bool) { c.binary, c.text = on, false }),
		toggle(0, "no-ignore", unread(allIgnores)), toggle(0, "no-ignore-dot", unread(walk.PlainIgnores)),
		toggle(0, "no-ignore-exclude", unread(walk.ExcludeIgnores)), toggle(0, "no-ignore-global", unread(walk.GlobalIgnores)),
		toggle(0, "no-ignore-parent", unread(walk.ParentIgnores)), toggle(0, "no-ignore-vcs", unread(walk.GitIgnores)),
	)
}

const allIgnores = walk.PlainIgnores | walk.GitIgnores | walk.ExcludeIgnores | walk.GlobalIgnores | walk.ParentIgnores

func (c *ripgrep) unrestrict(string) error {
	switch c.unrestricted++; c.unrestricted {
	case 1:
		c.request.Walk.Unread = allIgnores
	case 2:
		c.request.Walk.Hidden = true
	case 3:
		c.binary, c.text = true, false
	default:
		return errors.New("flag can only be repeated up to 3 times")
	}
	return nil
}

func (c *ripgrep) outputFlags() []flags.Flag {
	f := &c.format
	context := func(variable *int) flags.Setter {
		return func(value string) error {
			f.Everything = false
			return number(variable, math.MaxInt)(value)
		}
	}
	list := []flags.Flag{
		valued('A', "after-context", context(&f.After)), valued('B', "before-context", context(&f.Before)), valued('C', "context", context(&c.context)),
		{Long: "passthru", Alias: "passthrough", Set: flags.Does(func() { f.Everything, f.After, f.Before, c.context = true, unset, unset, 0 })},
		valued(0, "color", oneOf(&c.colour, []string{"never", "auto", "always", "ansi"})),
		valued(0, "colors", flags.Takes(func(v string) { c.colours = append(c.colours, v) })),
		valued(0, "context-separator", flags.Takes(func(v string) { f.GroupSeparator = new(unescaped(v)) })),
		{Long: "no-context-separator", Set: flags.Sets(&f.GroupSeparator, nil)},
		valued(0, "field-context-separator", flags.Takes(func(v string) { f.ContextField = unescaped(v) })),
		valued(0, "field-match-separator", flags.Takes(func(v string) { f.MatchField = unescaped(v) })),
		valued(0, "path-separator", c.setPathSeparator),
		{Short: 'n', Long: "line-number", Set: flags.Sets(&c.numbers, new(true))},
		{Short: 'N', Long: "no-line-number", Set: flags.Sets(&c.numbers, new(false))},
		{Short: 'H', Long: "with-filename", Set: flags.Sets(&c.showPaths, new(true))},
		{Short: 'I', Long: "no-filename", Set: flags.Sets(&c.showPaths, new(false))},
		valued('M', "max-columns", number(&f.MaxColumns, math.MaxInt)),
		{Short: '0', Long: "null", Set: flags.Sets(&c.style.NULPaths, true)},
		{Short: 'o', Long: "only-matching", Set: flags.Sets(&f.OnlyMatching, true)},
		{Short: 'p', Long: "pretty", Set: flags.Does(func() { c.colour, c.heading, c.numbers = "always", new(true), new(true) })},
		{Short: 'q', Long: "quiet", Set: flags.Sets(&c.quiet, true)},
		valued('r', "replace", flags.Takes(func(v string) { c.replacement = &v })),
		valued(0, "sort", c.sort(false)), valued(0, "sortr", c.sort(true)),
		{Long: "vimgrep", Set: flags.Sets(&f.PerMatch, true)},
		refused("hyperlink-format"),
	}
	return concat(list,
		toggles(switchable{'b', "byte-offset", &f.Offsets}, switchable{0, "include-zero", &c.includeZero}, switchable{0, "trim", &f.Trim},
			switchable{0, "max-columns-preview", &f.Preview}, switchable{0, "line-buffered", &c.lineBuffered}, switchable{0, "stats", &c.stats},
			switchable{0, "no-messages", &c.silent}, switchable{0, "no-ignore-messages", &c.silentIgnores}),
		toggle(0, "column", func(on bool) { c.columns = &on }), toggle(0, "heading", func(on bool) { c.heading = &on }),
		toggle(0, "block-buffered", func(bool) { c.lineBuffered = false }),
		toggle(0, "sort-files", func(bool) { c.request.Order, c.request.Reversed = search.AsListed, false }),
	)
}

// unescaped takes \t, \x00 and the like for what they stand for.
func unescaped(text string) string {
	var out []byte
	for text != "" {
		r, _, rest, err := strconv.UnquoteChar(strings.Replace(text, `\0`, `\x00`, 1), 0)
		switch {
		case text[0] != '\\' || err != nil || !strings.ContainsAny(text[1:2], `0tnrx\`):
			out, text = append(out, text[0]), text[1:]
		case text[1] == '0':
			out, text = append(out, 0), text[2:]
		default:
			out, text = append(out, byte(r)), text[len(strings.Replace(text, `\0`, `\x00`, 1))-len(rest):]
		}
	}
	return string(out)
}

func (c *ripgrep) setPathSeparator(value string) error {
	if c.style.PathSeparator = unescaped(value); len(c.style.PathSeparator) > 1 {
		return fmt.Errorf("a path separator must be exactly one byte, but the given separator is %d bytes: %s", len(c.style.PathSeparator), value)
	}
	return nil
}

func (c *ripgrep) sort(reversed bool) flags.Setter {
	return func(by string) error {
		orders := map[string]search.Order{"none": search.AsListed, "path": search.ByPath, "modified": search.ByModified, "accessed": search.ByAccessed, "created": search.ByCreated}
		if c.request.Order, c.request.Reversed = orders[by], reversed; by == "path" && !reversed {
			c.request.Order = search.AsListed // which a directory always is
		}
		return oneOf(new(string), []string{"none", "path", "modified", "accessed", "created"})(by)
	}
}

func (c *ripgrep) modeFlags() (list []flags.Flag) {
	for _, f := range []flags.Flag{{Short: 'c', Long: "count"}, {Long: "count-matches"}, {Short: 'l', Long: "files-with-matches"}, {Long: "files-without-match"}, {Long: "json"}} {
		f.Set = flags.Sets(&c.mode, f.Long)
		list = append(list, f)
	}
	return append(list,
		flags.Flag{Long: "no-json", Set: flags.Does(func() { c.mode = strings.TrimPrefix(c.mode, "json") })},
		flags.Flag{Long: "files", Set: flags.Sets(&c.mode, "files")},
		flags.Flag{Long: "type-list", Set: flags.Sets(&c.document, "types")},
		flags.Flag{Short: 'h', Long: "help", Set: flags.Sets(&c.document, "help")},
		flags.Flag{Short: 'V', Long: "version", Set: flags.Sets(&c.document, "version")},
		flags.Flag{Long: "pcre2-version", Set: flags.Sets(&c.document, "pcre2")},
		flags.Flag{Long: "no-config", Help: "skip RIPGREP_CONFIG_PATH"},
		refused("generate"),
	)
}

func (c *ripgrep) idleFlags() []flags.Flag {
	size := func(value string) error { return setSize(new(int64))(value) }
	return []flags.Flag{
		valued(0, "dfa-size-limit", size), valued(0, "regex-size-limit", size), valued(0, "hostname-bin", nil),
		{Long: "debug"}, {Long: "trace"}, {Long: "no-pre"},
	}
}
