package walk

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
	// Filters are grep's --include, --exclude and --exclude-dir, in
	// command-line order.
	Filters []Filter
	// Threads bounds the goroutines that read directories, the caller of
	// Next among them. Below 2, none is started.
	Threads int
}

// A Walker holds prepared options. It is read-only, so it can serve many walks
// at once.
type Walker struct {
	hidden   bool
	gitDir   bool // whether .git is listed
	ignoring bool
	follow   bool
	maxDepth int
	threads  int
	globs    *overrides // nil when there are none
	filters  filters
}

// New prepares the options, without any I/O. A malformed glob is an error.
func New(opts Options) (*Walker, error) {
	globs, err := parseOverrides(opts.Globs)
	if err != nil {
		return nil, err
	}
	filters, err := parseFilters(opts.Filters)
	if err != nil {
		return nil, err
	}
	return &Walker{
		hidden:   opts.Hidden || opts.All,
		gitDir:   opts.All,
		ignoring: !opts.NoIgnore && !opts.All,
		follow:   opts.Follow,
		maxDepth: opts.MaxDepth,
		threads:  opts.Threads,
		globs:    globs,
		filters:  filters,
	}, nil
}

// Admits reports whether the Filters let through a path that the user named.
// As in grep, a filter may match the whole operand or any part that follows a
// slash. No other option applies to operands.
func (w *Walker) Admits(operand string, isDir bool) bool {
	// The empty root is not named by anyone, so nothing excludes it.
	return operand == "" || w.filters.of(isDir).admitOperand(operand)
}
