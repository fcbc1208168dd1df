package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/internal/buildinfo"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// ripgrepBuffer is how much ripgrep reads at once, and judges to be binary or not.
const ripgrepBuffer = 64 << 10

// A ripgrep is what the arguments of rg ask for.
type ripgrep struct {
	document, mode string

	patterns                       []patterns.Source
	meaning                        search.Options
	engine                         string
	fixed, dotAll, noUnicode, crlf bool

	request                  search.Request
	maxDepth, unrestricted   int
	text, binary             bool
	foldGlobs, noIgnoreFiles bool
	implicit                 bool // no path was given

	style                                output.Style
	format                               output.RipgrepFormat
	limit, context                       int
	colour                               string
	colours                              []string
	replacement                          *string
	numbers, columns, heading, showPaths *bool // nil where the circumstances decide

	quiet, silent, silentIgnores, stats, includeZero, lineBuffered bool
}

func parseRipgrep(args []string, terminal bool) (*Command, error) {
	c := &ripgrep{engine: "default", colour: "auto", maxDepth: unset, limit: unset}
	c.format = output.RipgrepFormat{MatchField: ":", ContextField: "-", GroupSeparator: new("--"), Terminator: '\n'}
	c.style.Ending = "\n"
	c.format.Before, c.format.After = unset, unset
	table := c.table()
	var warnings []string
	given, operands, err := table.Read(args)
	if path := os.Getenv("RIPGREP_CONFIG_PATH"); path != "" && err == nil && !slices.ContainsFunc(given, func(g flags.Given) bool { return g.Long == "no-config" }) {
		defaults, unread := readArguments(path)
		if unread != nil {
			warnings = append(warnings, "failed to read the file specified in RIPGREP_CONFIG_PATH: "+ripgrepProblem(path, unread))
		}
		given, operands, err = table.Read(append(defaults, args...))
	}
	if err = cmp.Or(err, table.Apply(given)); err != nil {
		return nil, err
	}
	switch c.document {
	case "":
	case "version":
		return &Command{Document: "ripgrep 15.2.0 (spoor " + buildinfo.Version() + ", standing in for it)\n\nfeatures:+pcre2\n"}, nil
	case "pcre2":
		return &Command{Document: "PCRE2's syntax is available, from spoor " + buildinfo.Version() + "\n"}, nil
	default:
		text, err := document(table, c.document, c.request.Walk.Types)
		return &Command{Document: text}, err
	}
	if len(c.patterns) == 0 && c.mode != "files" {
		if len(operands) == 0 {
			return nil, errors.New("ripgrep requires at least one pattern to execute a search")
		}
		c.patterns, operands = []patterns.Source{{Text: operands[0]}}, operands[1:]
	}
	c.settleRequest(operands)
	if err := c.settleFormat(terminal); err != nil {
		return nil, err
	}
	cmd := &Command{
		Warnings: warnings, Patterns: c.patterns, Lists: patterns.Options{AsStored: true, DropsCR: true, Label: "<stdin>"}, Meaning: c.meaning, Request: c.request,
		Compile: c.compile, Conclude: c.conclude, Quiet: c.quiet && c.format.Tally == nil, Silent: c.silent, Raw: true, LineBuffered: c.lineBuffered,
	}
	cmd.Format = func(q *search.Query, _ *patterns.List) (output.Format, error) { return c.chooseFormat(&cmd.Request, q) }
	return cmd, nil
}

// isReadable reports whether standard input is a file, a pipe or a socket.
func isReadable(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && (info.Mode().IsRegular() || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0)
}

func (c *ripgrep) settleRequest(operands []string) {
	r, w := &c.request, &c.request.Walk
	r.Paths, r.Label, r.Output = operands, "<stdin>", os.Stdout
	if c.implicit = len(operands) == 0; c.implicit && c.mode != "files" && isReadable(os.Stdin) &&
		!slices.Contains(c.patterns, patterns.Source{Text: search.StandardInput, IsFile: true}) {
		r.Paths, c.implicit = []string{search.StandardInput}, false
	}
	w.Ripgrep, w.NoIgnore, w.MaxDepth, r.NoDirectories = true, w.Unread == allIgnores, max(0, c.maxDepth), c.maxDepth == 0
	if c.foldGlobs {
		w.Globs, w.FoldedGlobs = nil, append(w.Globs, w.FoldedGlobs...)
	}
	if c.noIgnoreFiles {
		w.IgnoreFiles = nil
	}
	w.QuietRules = c.silentIgnores
	r.Source.NoGuess, r.Source.TextOffsets, r.Source.NULs = true, true, c.meaning.NULLines
	r.Zeros, r.WalkedBinary = search.ZeroRule{Buffer: ripgrepBuffer, StopsWalked: true, KeepsLines: true}, c.binary
	if c.text {
		r.Binary = search.BinaryAsText
	}
	if c.meaning.Locale, c.meaning.KeepCR = algos.UnicodeLocale, !c.crlf; c.noUnicode && c.engine == "pcre2" {
		c.meaning.Locale = algos.CLocale
	}
}

func (c *ripgrep) settleFormat(terminal bool) (err error) {
	f, s := &c.format, &c.style
	or := func(flag *bool, otherwise bool) bool { return flag == nil && otherwise || flag != nil && *flag }
	f.Columns = or(c.columns, f.PerMatch)
	f.Numbers = or(c.numbers, c.mode == "json" || f.Columns || f.PerMatch || terminal && !slices.Equal(c.request.Paths, []string{search.StandardInput}))
	for _, side := range []*int{&f.Before, &f.After} {
		if *side == unset {
			*side = c.context
		}
	}
	if f.Limit = int64(max(0, c.limit)); f.Before+f.After == 0 {
		f.GroupSeparator = nil
	}
	switch {
	case c.crlf:
		s.Ending = "\r\n"
	case c.meaning.NULLines:
		f.Terminator, s.Ending = 0, "\x00"
	}
	if f.PastLimit = !f.Everything; c.mode == "files" {
		c.patterns, s.Ending = nil, "\n"
	}
	switch {
	case c.mode == "count" && f.OnlyMatching:
		c.mode = "count-matches"
	case c.mode == "count-matches" && f.Invert:
		c.mode = "count"
	}
	if c.mode == "json" || c.stats && c.mode != "files" {
		f.Tally = new(output.Tally)
	}
	s.Raw, s.Heading = true, !f.PerMatch && or(c.heading, terminal)
	switch {
	case or(c.showPaths, f.PerMatch || len(c.request.Paths) > 1):
		s.Paths = output.AllPaths
	case c.showPaths == nil:
		s.Paths = output.WalkedPaths
	}
	palette, err := output.RipgrepPalette(c.colours)
	if c.colour == "ansi" || output.ColourMode(c.colour).On(terminal && !f.PerMatch && os.Getenv("TERM") != "") {
		s.Palette = palette
	}
	return err
}

// chooseFormat returns the format that the flags ask for, and has the request
// work out what that shows, and no more.
func (c *ripgrep) chooseFormat(r *search.Request, q *search.Query) (format output.Format, err error) {
	f := c.format
	f.WalkedBinary = c.binary
	if c.replacement != nil {
		f.Template, err = output.ParseTemplate(*c.replacement, q, true)
	}
	r.View, r.Lines, f.Crosses = search.ListLines, f.LineOptions, q.Crosses()
	f.Empty = len(q.Patterns()) == 1 && len(q.Patterns()[0]) == 0 && c.meaning.Boundary == search.Anywhere
	r.Lines.Offsets = f.Offsets || f.Tally != nil
	switch {
	case c.mode == "files":
		r.View, format = search.ListFiles, output.Paths(c.style, true)
	case c.mode == "json" && !c.quiet:
		format = output.RipgrepJSON(c.style, f)
	case c.mode != "" || c.quiet:
		format = c.summaryFormat(r, q, f)
	default:
		if format = output.Ripgrep(c.style, f); !c.text {
			r.Binary = search.BinarySummarized
		}
	}
	if c.quiet && c.mode == "files" {
		format = output.Nothing
	}
	if c.mode != "files" && (c.limit == 0 || len(q.Patterns()) == 0 && !f.Invert) {
		r.Paths, r.NoDirectories, c.implicit = nil, true, false // as nothing can match
	}
	return format, err
}

func (c *ripgrep) summaryFormat(r *search.Request, q *search.Query, f output.RipgrepFormat) output.Format {
	zeros := map[bool]output.Zeros{true: output.AllZeros}[c.includeZero]
	format, counts := output.Counts(c.style, zeros), strings.HasPrefix(c.mode, "count") && !c.quiet
	switch {
	case c.quiet:
		format = output.Nothing
	case !counts:
		format = output.Paths(c.style, c.mode == "files-with-matches")
	}
	r.Lines = search.LineOptions{Invert: f.Invert, Limit: f.Limit, StopAtGap: f.StopAtGap, Offsets: f.Tally != nil}
	matchesWanted := counts && (c.mode == "count-matches" || f.Crosses && !f.Invert)
	switch {
	case f.Tally != nil || matchesWanted && (q.Traits().Empty || f.Limit > 0 || f.StopAtGap):
		return output.Counting(f, matchesWanted, format)
	case matchesWanted:
		r.View, r.Matches = search.CountMatches, search.MatchOptions{NoOverlap: true}
	case counts:
		r.View = search.CountLines
	default:
		r.View, r.Lines.Limit = search.CountLines, 1
	}
	return format
}

func (c *ripgrep) conclude(s *search.Summary, wall time.Duration) (text string, err error) {
	if c.mode == "files-without-match" {
		s.Matches = s.Files - s.Matching
	}
	if c.implicit && c.mode != "files" && s.Files+s.Binary == 0 && !c.silent {
		err = errors.New("No files were searched, which means ripgrep probably applied a filter you didn't expect.") //nolint:staticcheck // its words
	}
	switch {
	case c.mode == "json":
		text = c.format.Tally.JSON(wall)
	case c.format.Tally != nil:
		text = c.format.Tally.Text(wall)
	}
	return text, err
}

func ripgrepRefusal(err error) string {
	if unread, ok := errors.AsType[*patterns.Error](err); ok {
		return ripgrepProblem(unread.Path, unread.Err)
	}
	switch bad, ok := errors.AsType[*flags.Error](err); {
	case !ok:
		return err.Error()
	case bad.Mistake == flags.BadValue:
		return "error parsing flag " + bad.Error()
	case bad.Mistake == flags.Unknown:
		return "unrecognized flag " + bad.Spelling
	}
	return err.Error()
}

func ripgrepProblem(path string, err error) string {
	err = Cause(err)
	errno, ofSystem := errors.AsType[syscall.Errno](err)
	switch {
	case errors.Is(err, walk.ErrLoop):
		return "File system loop found: " + path + " points to an ancestor"
	case ofSystem:
		return fmt.Sprintf("%s: %s (os error %d)", path, capitalized(errno), errno)
	case errors.Is(err, source.ErrIsDirectory):
		return path + ": Is a directory (os error 21)"
	}
	return path + ": " + strings.TrimPrefix(err.Error(), walk.ErrBadRules.Error()+": ")
}
