package dialect

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// table is made on demand, so that it costs nothing at package initialisation.
func (c *config) table() *flags.Table {
	return &flags.Table{
		Program: "spoor", Tagline: tagline, Synopsis: synopsis, Overview: overview, SeeAlso: seeAlso,
		Examples: examples(), Environment: environment(), Digits: 'C',
		Topics: []flags.Topic{
			{Title: "Patterns", Flags: c.patternFlags()},
			{Title: "Conditions, distances and sequences", Flags: c.conditionFlags()},
			{Title: "The match view (the default)", Flags: c.matchViewFlags()},
			{Title: "The line view (grep's output)", Flags: c.lineViewFlags()},
			{Title: "Output", Flags: c.outputFlags()},
			{Title: "Directories", Flags: c.directoryFlags()},
			{Title: "Input", Flags: c.inputFlags()},
			{Title: "Algorithms and speed", Flags: c.algorithmFlags()},
			{Title: "About spoor", Flags: c.aboutFlags()},
		},
	}
}

func (c *config) patternFlags() []flags.Flag {
	return []flags.Flag{
		{Short: 'e', Long: "regexp", Value: "PATTERN", Help: "search for PATTERN; may be given many times",
			Set: flags.Takes(func(v string) { c.patterns = append(c.patterns, patterns.Source{Text: v}) })},
		{Short: 'f', Long: "file", Value: "FILE", Help: "search for each line of FILE; - is standard input",
			Set: flags.Takes(func(v string) { c.patterns = append(c.patterns, patterns.Source{Text: v, IsFile: true}) })},
		{Short: 'F', Long: "fixed-strings", Help: "patterns are literal text (the default)",
			Set: flags.Sets(&c.meaning.Syntax, search.Literal)},
		{Short: 'E', Long: "extended-regexp", Help: "patterns are extended regular expressions",
			Set: flags.Sets(&c.meaning.Syntax, search.Extended)},
		{Short: 'G', Long: "basic-regexp", Help: "patterns are basic regular expressions",
			Set: flags.Sets(&c.meaning.Syntax, search.Basic)},
		{Short: 'P', Long: "perl-regexp", Help: "patterns are Perl's regular expressions, as in PCRE2",
			Set: flags.Sets(&c.meaning.Syntax, search.Perl)},
		{Long: "hex", Help: "patterns are bytes in hex, with ?? for any byte; implies -a -U",
			Set: flags.Sets(&c.hex, true)},
		{Short: 'i', Long: "ignore-case", Help: "ignore letter case, by Unicode simple folding",
			Set: flags.Sets(&c.meaning.Case, search.IgnoreCase)},
		{Short: 'S', Long: "smart-case", Help: "ignore case unless a pattern has an upper-case letter",
			Set: flags.Sets(&c.meaning.Case, search.SmartCase)},
		{Long: "no-ignore-case", Help: "match letter case (the default)",
			Set: flags.Does(func() { c.meaning.Case, c.keepCase = search.MatchCase, true })},
		{Short: 'w', Long: "word-regexp", Help: "match whole words only",
			Set: flags.Does(func() { c.meaning.Boundary = max(c.meaning.Boundary, search.WholeWord) })},
		{Short: 'x', Long: "line-regexp", Help: "match whole lines only",
			Set: flags.Sets(&c.meaning.Boundary, search.WholeLine)},
		{Long: "normalize", Help: "match composed and decomposed accents alike",
			Set: flags.Sets(&c.meaning.Normalize, true)},
		{Long: "multiline", Since: 1, Help: "let a match cross line ends",
			Set: flags.Sets(&c.meaning.Multiline, true)},
		{Short: 'y', Long: "y", Set: flags.Sets(&c.meaning.Case, search.IgnoreCase)}, // grep's old name for -i
	}
}

func (c *config) conditionFlags() []flags.Flag {
	return []flags.Flag{
		{Long: "and", Since: 1, Value: "PATTERN", Help: "keep only lines that also match PATTERN",
			Set: flags.Takes(func(v string) { c.conditions.And = append(c.conditions.And, []byte(v)) })},
		{Long: "not", Since: 1, Value: "PATTERN", Help: "drop lines that match PATTERN",
			Set: flags.Takes(func(v string) { c.conditions.Not = append(c.conditions.Not, []byte(v)) })},
		{Long: "per-file", Since: 1, Help: "judge --and and --not on the whole file",
			Set: flags.Sets(&c.conditions.PerFile, true)},
		{Long: "errors", Since: 1, Value: "K", Help: "allow K characters to be wrong, missing or extra",
			Set: c.setDistance(search.Errors)},
		{Long: "mismatches", Since: 1, Value: "K", Help: "allow K characters to be wrong",
			Set: c.setDistance(search.Mismatches)},
		{Long: "fasta", Help: "search each FASTA or FASTQ record's sequence as one string, in either case",
			Set: flags.Sets(&c.reading.FASTA, true)},
		{Long: "iupac", Since: 1, Help: "read the pattern's ambiguity codes, such as N",
			Set: flags.Sets(&c.meaning.IUPAC, true)},
		{Long: "both-strands", Since: 1, Help: "find the reverse complement too",
			Set: flags.Sets(&c.meaning.BothStrands, true)},
		{Long: "bed", Since: 1, Help: "with --fasta, print BED",
			Set: flags.Sets(&c.bed, true)},
	}
}

func (c *config) matchViewFlags() []flags.Flag {
	return []flags.Flag{
		{Long: "around", Value: "BYTES", Help: "text on each side of a match (default 80; with --hex, 8)",
			Set: number(&c.matches.Around, search.MaxAround)},
		{Long: "offsets", Help: "print only the offset of each match",
			Set: flags.Sets(&c.offsets, true)},
		{Long: "count-matches", Help: "print only the number of matches",
			Set: flags.Sets(&c.countMatches, true)},
		{Long: "json", Help: "print one JSON object for each match",
			Set: flags.Sets(&c.json, true)},
		{Long: "no-overlap", Help: "drop matches that overlap an earlier one, as grep -o does",
			Set: flags.Sets(&c.matches.NoOverlap, true)},
		{Long: "range", Value: "START:END", Help: "only matches at these offsets, as in 512M:1G; either side is optional",
			Set: c.setRange},
	}
}

func (c *config) lineViewFlags() []flags.Flag {
	return []flags.Flag{
		{Short: 'p', Long: "lines", Help: "print matching lines; each flag down to -z implies this"},
		{Short: 'n', Long: "line-number", Help: "put its number before each line",
			Set: flags.Sets(&c.lines.Numbers, true)},
		{Short: 'b', Long: "byte-offset", Help: "put its offset before each line, or with -o each match",
			Set: flags.Sets(&c.lines.Offsets, true)},
		{Short: 'o', Long: "only-matching", Help: "print only the matches, one to a line",
			Set: flags.Sets(&c.onlyMatching, true)},
		{Short: 'v', Long: "invert-match", Help: "select the lines that do not match",
			Set: flags.Sets(&c.lines.Invert, true)},
		{Short: 'c', Long: "count", Help: "print only the number of selected lines",
			Set: flags.Sets(&c.count, true)},
		{Short: 'l', Long: "files-with-matches", Help: "print only the names of files with a selected line",
			Set: flags.Sets(&c.list, listMatching)},
		{Short: 'L', Long: "files-without-match", Help: "print only the names of files with none",
			Set: flags.Sets(&c.list, listOthers)},
		{Short: 'A', Long: "after-context", Value: "NUM", Help: "print NUM lines after each selected line",
			Set: number(&c.lines.After, math.MaxInt)},
		{Short: 'B', Long: "before-context", Value: "NUM", Help: "print NUM lines before each selected line",
			Set: number(&c.lines.Before, math.MaxInt)},
		{Short: 'C', Long: "context", Value: "NUM", Help: "print NUM lines on both sides; -NUM is the same",
			Set: number(&c.context, math.MaxInt)},
		{Short: 'T', Long: "initial-tab", Since: 1, Help: "align numbers, and put a tab before each line",
			Set: flags.Sets(&c.tabs, true)},
		{Long: "replace", Since: 1, Value: "TEXT", Help: "print each match as TEXT, with $0, $1, ${name} and $$; no file is changed",
			Set: flags.Takes(func(v string) { c.replacement = &v })},
		{Short: 'z', Long: "null-data", Help: "lines end in a zero byte, not a newline",
			Set: flags.Does(func() { c.meaning.NULLines, c.reading.NULs = true, true })},
		{Long: "diff", Since: 1, Help: "print what --replace would change, for git apply",
			Set: flags.Sets(&c.diff, true)},
		{Long: "group-separator", Value: "TEXT", Help: "print TEXT between groups of context (default --)",
			Set: flags.Takes(func(v string) { c.groupSeparator = &v })},
		{Long: "no-group-separator", Help: "print nothing between them",
			Set: flags.Sets(&c.groupSeparator, nil)},
	}
}

func (c *config) outputFlags() []flags.Flag {
	return []flags.Flag{
		{Short: 'm', Long: "max-count", Value: "NUM", Help: "stop each input after NUM rows, or NUM selected lines",
			Set: c.setLimit},
		{Short: 'q', Long: "quiet", Alias: "silent", Help: "print nothing, and stop at the first match",
			Set: flags.Sets(&c.quiet, true)},
		{Short: 's', Long: "no-messages", Help: "say nothing of unreadable files, and give no hints",
			Set: flags.Sets(&c.silent, true)},
		{Short: 'H', Long: "with-filename", Help: "always print the path",
			Set: flags.Sets(&c.showPaths, new(true))},
		{Short: 'h', Long: "no-filename", Help: "never print the path",
			Set: flags.Sets(&c.showPaths, new(false))},
		{Long: "heading", Since: 1, Help: "print each path once, above its rows",
			Set: flags.Sets(&c.heading, true)},
		{Long: "total", Since: 1, Help: "with -c or --count-matches, print one sum",
			Set: flags.Sets(&c.total, true)},
		{Long: "label", Value: "NAME", Help: "call standard input NAME",
			Set: flags.Takes(func(v string) { c.label = v })},
		{Short: 'Z', Long: "null", Help: "put a zero byte after each path, as xargs -0 expects",
			Set: flags.Sets(&c.nulPaths, true)},
		{Long: "color", Alias: "colour", Value: "WHEN", Choices: colourModes(), Implicit: "auto",
			Help: "colour the output: auto (the default), always or never",
			Set:  c.setColour},
		{Long: "raw", Help: "let control bytes through, even to a terminal",
			Set: flags.Sets(&c.raw, true)},
		{Long: "line-buffered", Help: "write results at once; from a live pipe, they always are",
			Set: flags.Sets(&c.lineBuffered, true)},
		{Long: "no-progress", Help: "show no progress line during a long search",
			Set: flags.Sets(&c.noProgress, true)},
	}
}

func (c *config) directoryFlags() []flags.Flag {
	devices := []string{"read", "skip"}
	return slices.Concat([]flags.Flag{
		{Long: "hidden", Help: "search hidden files and folders too, except .git",
			Set: flags.Sets(&c.walk.Hidden, true)},
		{Long: "no-ignore", Help: "search what .gitignore and .ignore files name too",
			Set: flags.Sets(&c.walk.NoIgnore, true)},
		{Short: 'r', Long: "recursive", Help: "leave out nothing, as grep -r does",
			Set: func(string) error { return c.setDirectories("recurse") }},
		{Short: 'R', Long: "dereference-recursive", Help: "like -r, and follow symbolic links",
			Set: flags.Does(func() { c.walk.All, c.walk.Follow, c.directories = true, true, "recurse" })},
		{Short: 'g', Long: "glob", Value: "GLOB", Help: "search only paths that match GLOB; !GLOB leaves them out",
			Set: flags.Takes(func(v string) { c.walk.Globs = append(c.walk.Globs, v) })},
	}, typeFlags(&c.walk, 0), []flags.Flag{
		{Long: "type-list", Since: 1, Help: "list the types", Set: flags.Sets(&c.document, "types")},
		{Long: "include", Value: "GLOB", Help: "search only files whose name matches GLOB", Set: c.filter(walk.Include)},
		{Long: "exclude", Value: "GLOB", Help: "leave out files whose name matches GLOB", Set: c.filter(walk.Exclude)},
		{Long: "exclude-dir", Value: "GLOB", Help: "leave out folders whose name matches GLOB", Set: c.filter(walk.ExcludeDir)},
		{Long: "exclude-from", Since: 1, Value: "FILE", Help: "--exclude each line of FILE", Set: c.excludeFrom},
		{Short: 'd', Long: "directories", Since: 1, Value: "ACTION", Choices: directoryActions(), Help: "read, recurse (-r) or skip them",
			Set: c.setDirectories},
		{Short: 'D', Long: "devices", Since: 1, Value: "ACTION", Choices: devices, Help: "read or skip devices, FIFOs and sockets",
			Set: oneOf(&c.devices, devices)},
		{Long: "max-depth", Value: "NUM", Help: "go at most NUM levels into a directory",
			Set: number(&c.maxDepth, math.MaxInt)},
		{Long: "files", Help: "list the files that would be searched; takes no pattern",
			Set: flags.Sets(&c.listFiles, true)},
	})
}

func (c *config) inputFlags() []flags.Flag {
	return []flags.Flag{
		{Short: 'a', Long: "text", Help: "treat binary files as text",
			Set: flags.Sets(&c.binaryFiles, "text")},
		{Short: 'I', Long: "skip-binary", Help: "treat binary files as having no match",
			Set: flags.Sets(&c.binaryFiles, "without-match")},
		{Long: "binary-files", Value: "TYPE", Choices: binaryModes(),
			Help: "binary (the default), text (-a) or without-match (-I)",
			Set:  oneOf(&c.binaryFiles, binaryModes())},
		{Short: 'U', Long: "binary", Help: "take bytes as they are: no byte-order marks, UTF-16 or CRLF",
			Set: flags.Sets(&c.asStored, true)},
		{Long: "encoding", Value: "NAME", Help: "decode input that has no byte-order mark from NAME, such as gbk",
			Choices: []string{"utf-8", "utf-16le", "utf-16be", "windows-1251", "windows-1252", "gbk", "big5", "shift_jis", "euc-kr"},
			Set:     c.setEncoding},
		{Long: "decompress", Help: "search inside gzip, zstd, bzip2, xz, lzma, lz4 and brotli files",
			Set: flags.Sets(&c.reading.Decompress, true)},
		{Long: "archives", Since: 1, Help: "do that, and search the members of tar and zip files",
			Set: flags.Sets(&c.reading.Archives, true)},
	}
}

func (c *config) algorithmFlags() []flags.Flag {
	names, statsFormats := []string{"auto"}, []string{"text", "json"}
	for _, a := range algos.Registry() {
		names = append(names, a.Name)
	}
	return []flags.Flag{
		{Long: "algo", Value: "NAME", Choices: names, Help: "auto (the default), or as in the textbook: " + strings.Join(names[1:], ", "),
			Set: c.setAlgorithms},
		{Long: "stats", Value: "FORMAT", Choices: statsFormats, Implicit: "text",
			Help: "report comparisons and time on standard error, as text or json",
			Set:  oneOf(&c.stats, statsFormats)},
		{Long: "compare", Help: "run the first five on the input, or a list in --algo, or all; print a table",
			Set: flags.Sets(&c.compare, true)},
		{Long: "simd", Help: "put the vector filter in front of a named algorithm too",
			Set: flags.Sets(&c.meaning.Filter, algos.FilterOn)},
		{Long: "no-simd", Help: "use no vector filter",
			Set: flags.Sets(&c.meaning.Filter, algos.FilterOff)},
		{Short: 'j', Long: "threads", Value: "NUM", Help: "use at most NUM threads (default: one for each core)",
			Set: number(&c.threads, math.MaxInt)},
		{Long: "mmap", Help: "memory-map every file that can be",
			Set: flags.Sets(&c.reading.Mapping, source.MapAlways)},
		{Long: "no-mmap", Help: "read every file; by default, the faster way is measured",
			Set: flags.Sets(&c.reading.Mapping, source.MapNever)},
	}
}

func (c *config) aboutFlags() []flags.Flag {
	documents := []string{"man", "complete-bash", "complete-zsh", "complete-fish", "markdown"}
	return []flags.Flag{
		{Long: "as", Since: 1, Value: "TOOL", Choices: standIns(), Help: "stand in for grep, egrep, fgrep or rg; it has to come first",
			Set: func(string) error { return errors.New("it has to be the first argument") }},
		{Long: "no-config", Since: 1, Help: "skip the file that SPOOR_CONFIG names"},
		{Long: "help", Help: "print this help", Set: flags.Sets(&c.document, "help")},
		{Short: 'V', Long: "version", Help: "print the version", Set: flags.Sets(&c.document, "version")},
		{Long: "generate", Value: "WHAT", Choices: documents,
			Help: "print the manual page (man), completions (complete-bash, complete-zsh, complete-fish) or the flag reference (markdown)",
			Set:  oneOf(&c.document, documents)},
	}
}
