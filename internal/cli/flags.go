package cli

import (
	"errors"
	"math"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// A flag is a row of the table from which come the parser, the help, the manual
// page, the completions and the flag reference.
type flag struct {
	short byte
	long  string
	alias string // another long name
	help  string // empty for a flag that exists only to be refused

	value    string   // its name in the help; empty if the flag takes none
	choices  []string // the values to offer
	strict   bool     // no other value is valid
	implicit string   // the value if none is attached, which makes it optional

	selectsLines bool // it switches to the line view
	set          setter
}

type setter func(c *config, value string) error

// A topic is a group of flags.
type topic struct {
	title string
	flags []flag
}

func does(action func(*config)) setter {
	return func(c *config, _ string) error {
		action(c)
		return nil
	}
}

func takes(action func(*config, string)) setter {
	return func(c *config, value string) error {
		action(c, value)
		return nil
	}
}

func number(most int, field func(*config) *int) setter {
	return func(c *config, value string) (err error) {
		*field(c), err = parseNumber(value, 0, most)
		return err
	}
}

func filter(kind walk.FilterKind) setter {
	return takes(func(c *config, glob string) {
		c.walk.Filters = append(c.walk.Filters, walk.Filter{Kind: kind, Glob: glob})
	})
}

// flagTable is a function so that it costs nothing at package initialisation.
func flagTable() []topic {
	return []topic{
		{"Patterns", patternFlags()},
		{"The match view (the default)", matchViewFlags()},
		{"The line view (grep's output)", lineViewFlags()},
		{"Output", outputFlags()},
		{"Directories", directoryFlags()},
		{"Input", inputFlags()},
		{"Algorithms and speed", algorithmFlags()},
		{"About spoor", aboutFlags()},
	}
}

func patternFlags() []flag {
	return []flag{
		{short: 'e', long: "regexp", value: "PATTERN", help: "search for PATTERN; may be given many times",
			set: takes(func(c *config, v string) { c.patterns = append(c.patterns, patternSource{v, false}) })},
		{short: 'f', long: "file", value: "FILE", help: "search for each line of FILE; - is standard input",
			set: takes(func(c *config, v string) { c.patterns = append(c.patterns, patternSource{v, true}) })},
		{short: 'F', long: "fixed-strings", help: "patterns are literal text (the default)",
			set: does(func(c *config) { c.meaning.Syntax = search.Literal })},
		{short: 'E', long: "extended-regexp", help: "patterns are extended regular expressions",
			set: does(func(c *config) { c.meaning.Syntax = search.Extended })},
		{short: 'G', long: "basic-regexp", help: "patterns are basic regular expressions",
			set: does(func(c *config) { c.meaning.Syntax = search.Basic })},
		{short: 'P', long: "perl-regexp", set: func(*config, string) error {
			return errors.New(`Perl's regular expressions are not supported; -E knows \d, \p{...} and \xNN`) //nolint:staticcheck // a name
		}},
		{long: "hex", help: "patterns are bytes in hex, with ?? for any byte; implies -a -U",
			set: does(func(c *config) { c.hex = true })},
		{short: 'i', long: "ignore-case", help: "ignore letter case, by Unicode simple folding",
			set: does(func(c *config) { c.meaning.Case = search.IgnoreCase })},
		{short: 'S', long: "smart-case", help: "ignore case unless a pattern has an upper-case letter",
			set: does(func(c *config) { c.meaning.Case = search.SmartCase })},
		{long: "no-ignore-case", help: "match letter case (the default)",
			set: does(func(c *config) { c.meaning.Case, c.keepCase = search.MatchCase, true })},
		{short: 'w', long: "word-regexp", help: "match whole words only",
			set: does(func(c *config) { c.meaning.Boundary = max(c.meaning.Boundary, search.WholeWord) })},
		{short: 'x', long: "line-regexp", help: "match whole lines only",
			set: does(func(c *config) { c.meaning.Boundary = search.WholeLine })},
		{long: "normalize", help: "match composed and decomposed accents alike",
			set: does(func(c *config) { c.meaning.Normalize = true })},
	}
}

func matchViewFlags() []flag {
	return []flag{
		{long: "around", value: "BYTES", help: "text on each side of a match (default 80; with --hex, 8)",
			set: number(search.MaxAround, func(c *config) *int { return &c.matches.Around })},
		{long: "offsets", help: "print only the offset of each match",
			set: does(func(c *config) { c.offsets = true })},
		{long: "count-matches", help: "print only the number of matches",
			set: does(func(c *config) { c.countMatches = true })},
		{long: "json", help: "print one JSON object for each match",
			set: does(func(c *config) { c.json = true })},
		{long: "no-overlap", help: "drop matches that overlap an earlier one, as grep -o does",
			set: does(func(c *config) { c.matches.NoOverlap = true })},
		{long: "range", value: "START:END", help: "only matches at these offsets, as in 512M:1G; either side is optional",
			set: (*config).setRange},
		{long: "fasta", help: "search each FASTA record's sequence as one string, in either case",
			set: does(func(c *config) { c.reading.FASTA = true })},
	}
}

func lineViewFlags() []flag {
	flags := []flag{
		{short: 'p', long: "lines", help: "print matching lines; each flag down to -z implies this"},
		{short: 'n', long: "line-number", help: "put its number before each line",
			set: does(func(c *config) { c.lines.Numbers = true })},
		{short: 'b', long: "byte-offset", help: "put its offset before each line, or with -o each match",
			set: does(func(c *config) { c.lines.Offsets = true })},
		{short: 'o', long: "only-matching", help: "print only the matches, one to a line",
			set: does(func(c *config) { c.onlyMatching = true })},
		{short: 'v', long: "invert-match", help: "select the lines that do not match",
			set: does(func(c *config) { c.lines.Invert = true })},
		{short: 'c', long: "count", help: "print only the number of selected lines",
			set: does(func(c *config) { c.count = true })},
		{short: 'l', long: "files-with-matches", help: "print only the names of files with a selected line",
			set: does(func(c *config) { c.list = listMatching })},
		{short: 'L', long: "files-without-match", help: "print only the names of files with none",
			set: does(func(c *config) { c.list = listOthers })},
		{short: 'A', long: "after-context", value: "NUM", help: "print NUM lines after each selected line",
			set: number(math.MaxInt, func(c *config) *int { return &c.lines.After })},
		{short: 'B', long: "before-context", value: "NUM", help: "print NUM lines before each selected line",
			set: number(math.MaxInt, func(c *config) *int { return &c.lines.Before })},
		{short: 'C', long: "context", value: "NUM", help: "print NUM lines on both sides; -NUM is the same",
			set: number(math.MaxInt, func(c *config) *int { return &c.context })},
		{short: 'z', long: "null-data", help: "lines end in a zero byte, not a newline",
			set: does(func(c *config) { c.meaning.NULLines, c.reading.NULs = true, true })},
	}
	for i := range flags {
		flags[i].selectsLines = true
	}
	return append(flags,
		flag{long: "group-separator", value: "TEXT", help: "print TEXT between groups of context (default --)",
			set: takes(func(c *config, v string) { c.groupSeparator = &v })},
		flag{long: "no-group-separator", help: "print nothing between them",
			set: does(func(c *config) { c.groupSeparator = nil })})
}

func outputFlags() []flag {
	return []flag{
		{short: 'm', long: "max-count", value: "NUM", help: "stop each input after NUM rows, or NUM selected lines",
			set: (*config).setLimit},
		{short: 'q', long: "quiet", alias: "silent", help: "print nothing, and stop at the first match",
			set: does(func(c *config) { c.quiet = true })},
		{short: 's', long: "no-messages", help: "say nothing of unreadable files, and give no hints",
			set: does(func(c *config) { c.silent = true })},
		{short: 'H', long: "with-filename", help: "always print the path",
			set: does(func(c *config) { c.showPaths = new(true) })},
		{short: 'h', long: "no-filename", help: "never print the path",
			set: does(func(c *config) { c.showPaths = new(false) })},
		{long: "label", value: "NAME", help: "call standard input NAME",
			set: takes(func(c *config, v string) { c.label = v })},
		{short: 'Z', long: "null", help: "put a zero byte after each path, as xargs -0 expects",
			set: does(func(c *config) { c.nulPaths = true })},
		{long: "color", alias: "colour", value: "WHEN", choices: []string{"auto", "always", "never"}, strict: true, implicit: "auto",
			help: "colour the output: auto (the default), always or never",
			set:  takes(func(c *config, v string) { c.colour = v })},
		{long: "raw", help: "let control bytes through, even to a terminal",
			set: does(func(c *config) { c.raw = true })},
		{long: "line-buffered", help: "write results at once; from a live pipe, they always are",
			set: does(func(c *config) { c.lineBuffered = true })},
		{long: "no-progress", help: "show no progress line during a long search",
			set: does(func(c *config) { c.noProgress = true })},
	}
}

func directoryFlags() []flag {
	return []flag{
		{long: "hidden", help: "search hidden files and folders too, except .git",
			set: does(func(c *config) { c.walk.Hidden = true })},
		{long: "no-ignore", help: "search what .gitignore and .ignore files name too",
			set: does(func(c *config) { c.walk.NoIgnore = true })},
		{short: 'r', long: "recursive", help: "leave out nothing, as grep -r does",
			set: does(func(c *config) { c.walk.All = true })},
		{short: 'R', long: "dereference-recursive", help: "like -r, and follow symbolic links",
			set: does(func(c *config) { c.walk.All, c.walk.Follow = true, true })},
		{short: 'g', long: "glob", value: "GLOB", help: "search only paths that match GLOB; !GLOB leaves them out",
			set: takes(func(c *config, v string) { c.walk.Globs = append(c.walk.Globs, v) })},
		{long: "include", value: "GLOB", help: "search only files whose name matches GLOB", set: filter(walk.Include)},
		{long: "exclude", value: "GLOB", help: "leave out files whose name matches GLOB", set: filter(walk.Exclude)},
		{long: "exclude-dir", value: "GLOB", help: "leave out folders whose name matches GLOB", set: filter(walk.ExcludeDir)},
		{long: "max-depth", value: "NUM", help: "go at most NUM levels into a directory",
			set: number(math.MaxInt, func(c *config) *int { return &c.maxDepth })},
		{long: "files", help: "list the files that would be searched; takes no pattern",
			set: does(func(c *config) { c.listFiles = true })},
	}
}

func inputFlags() []flag {
	return []flag{
		{short: 'a', long: "text", help: "treat binary files as text",
			set: does(func(c *config) { c.binaryFiles = "text" })},
		{short: 'I', long: "skip-binary", help: "treat binary files as having no match",
			set: does(func(c *config) { c.binaryFiles = "without-match" })},
		{long: "binary-files", value: "TYPE", choices: []string{"binary", "text", "without-match"}, strict: true,
			help: "binary (the default), text (-a) or without-match (-I)",
			set:  takes(func(c *config, v string) { c.binaryFiles = v })},
		{short: 'U', long: "binary", help: "take bytes as they are: no byte-order marks, UTF-16 or CRLF",
			set: does(func(c *config) { c.asStored = true })},
		{long: "encoding", value: "NAME", help: "decode input that has no byte-order mark from NAME, such as gbk",
			choices: []string{"utf-8", "utf-16le", "utf-16be", "windows-1251", "windows-1252", "gbk", "big5", "shift_jis", "euc-kr"},
			set:     (*config).setEncoding},
		{long: "decompress", help: "search inside gzip, zstd, bzip2 and xz files",
			set: does(func(c *config) { c.reading.Decompress = true })},
	}
}

func algorithmFlags() []flag {
	names := []string{"auto"}
	for _, a := range algos.All() {
		names = append(names, a.Name)
	}
	return []flag{
		{long: "algo", value: "NAME", choices: names, help: "auto (the default), or as in the textbook: bf, kmp, bm, bmh or rk",
			set: (*config).setAlgorithm},
		{long: "stats", value: "FORMAT", choices: []string{"text", "json"}, strict: true, implicit: "text",
			help: "report comparisons and time on standard error, as text or json",
			set:  takes(func(c *config, v string) { c.stats = v })},
		{long: "compare", help: "run every algorithm on the input, and print a table",
			set: does(func(c *config) { c.compare = true })},
		{long: "simd", help: "put the vector filter in front of a named algorithm too",
			set: does(func(c *config) { c.meaning.Filter = algos.FilterOn })},
		{long: "no-simd", help: "use no vector filter",
			set: does(func(c *config) { c.meaning.Filter = algos.FilterOff })},
		{short: 'j', long: "threads", value: "NUM", help: "use at most NUM threads (default: one for each core)",
			set: number(math.MaxInt, func(c *config) *int { return &c.threads })},
		{long: "mmap", help: "memory-map every file that can be",
			set: does(func(c *config) { c.reading.Mapping = source.MapAlways })},
		{long: "no-mmap", help: "read every file; by default, the faster way is measured",
			set: does(func(c *config) { c.reading.Mapping = source.MapNever })},
	}
}

func aboutFlags() []flag {
	return []flag{
		{long: "help", help: "print this help", set: does(func(c *config) { c.document = help })},
		{short: 'V', long: "version", help: "print the version", set: does(func(c *config) { c.document = version })},
		{long: "generate", value: "WHAT", strict: true, choices: []string{"man", "complete-bash", "complete-zsh", "complete-fish", "markdown"},
			help: "print the manual page (man), completions (complete-bash, complete-zsh, complete-fish) or the flag reference (markdown)",
			set: takes(func(c *config, v string) {
				c.document = map[string]func() string{
					"man": manPage, "complete-bash": bashCompletion, "complete-zsh": zshCompletion,
					"complete-fish": fishCompletion, "markdown": flagReference,
				}[v]
			})},
	}
}
