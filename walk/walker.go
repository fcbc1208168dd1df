package walk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Options chooses what a walk lists. The zero value is a search tool's
// default: no hidden entries, nothing that is ignored, no links.
type Options struct {
	// Hidden includes entries whose name starts with a dot, except .git.
	Hidden bool
	// NoIgnore reads no ignore files.
	NoIgnore bool
	// All is grep's -r: it includes hidden and ignored entries, and .git.
	// Globs and Filters still apply.
	All bool
	// Follow follows symbolic links, reports loops, and lists FIFOs and
	// devices too. Together with All it is grep's -R.
	Follow bool
	// MaxDepth limits the descent: 1 is the root's own entries, 0 no limit.
	MaxDepth int
	// Globs are ripgrep's -g. The last glob that matches an entry decides,
	// whether or not the entry is hidden or ignored; a leading '!' leaves it
	// out. Once any glob lacks the '!', files that match none are left out.
	Globs []string
	// A glob may start with ./ or be absolute. FoldedGlobs come after them, and
	// ignore the case of ASCII letters.
	FoldedGlobs []string
	// Types choose among the files that no glob has decided on.
	Types []TypeRule
	// MaxFileSize leaves out files of that many bytes or more; 0 is no limit.
	MaxFileSize int64
	// Archives lists files that are named like archives, unless they are left out by name.
	Archives bool
	// OneFileSystem enters no folder on another device than the root's.
	OneFileSystem bool

	// Unread names the kinds of ignore file that are not read.
	Unread IgnoreKinds
	// IgnoreFiles are more such files, of the lowest rank. Their rules start from
	// the current directory, and hold even under NoIgnore.
	IgnoreFiles []string
	// AnyGitignore heeds .gitignore files outside a repository too.
	AnyGitignore bool
	// FoldIgnores has all ignore rules ignore the case of ASCII letters.
	FoldIgnores bool
	// QuietRules leaves out the errors that wrap ErrBadRules.
	QuietRules bool
	// Ripgrep follows ripgrep where that departs from git: it reads .rgignore files
	// and braces in rules, takes any .git for a repository, and never asks what git
	// tracks. Hidden includes .git, and any ! rule brings back a hidden entry.
	Ripgrep bool

	// Filters are grep's --include, --exclude and --exclude-dir, in
	// command-line order.
	Filters []Filter
	// Threads bounds the goroutines that read directories, the caller of
	// Next among them. Below 2, none is started.
	Threads int
}

// IgnoreKinds is a set of kinds of ignore file.
type IgnoreKinds uint8

// The kinds.
const (
	PlainIgnores   IgnoreKinds = 1 << iota // .ignore
	GitIgnores                             // .gitignore, and the next two
	ExcludeIgnores                         // .git/info/exclude
	GlobalIgnores                          // git's core.excludesFile
	ParentIgnores                          // any above the root
)

// A Walker holds prepared options. It is read-only, so it can serve many walks
// at once.
type Walker struct {
	options      Options
	ignoring     bool
	globs, types *overrides // nil when there are none
	extra        *ruleSet   // of the IgnoreFiles
	filters      filters
	problems     []error // with those, for each walk to report
}

// New prepares the options, and reads no file but the IgnoreFiles. A malformed
// glob or an unknown type is an error.
func New(opts Options) (w *Walker, err error) {
	w = &Walker{options: opts, ignoring: !opts.NoIgnore && !opts.All}
	if w.globs, err = parseOverrides(&opts); err != nil {
		return nil, err
	}
	if w.types, err = parseTypes(opts.Types); err != nil {
		return nil, err
	}
	if w.filters, err = parseFilters(opts.Filters); err != nil {
		return nil, err
	}
	for _, path := range opts.IgnoreFiles {
		if w.extra == nil {
			w.extra = new(ruleSet)
		}
		text, err := os.ReadFile(path)
		if err != nil && !opts.QuietRules {
			w.problems = append(w.problems, &fs.PathError{Op: "read", Path: path, Err: fmt.Errorf("%w: %w", ErrBadRules, errors.Unwrap(err))})
		}
		w.extra.addFile(path, string(text), &opts, opts.FoldIgnores, func(err error) { w.problems = append(w.problems, err) })
	}
	return w, nil
}

// Admits reports whether the Filters let through a path that the user named.
// As in grep, a filter may match the whole operand or any part that follows a
// slash. No other option applies to operands.
func (w *Walker) Admits(operand string, isDir bool) bool {
	// The empty root is not named by anyone, so nothing excludes it.
	return operand == "" || w.filters.of(isDir).admitOperand(operand, w.options.Archives && isPacked(operand))
}
