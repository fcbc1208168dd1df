package dialect

import (
	"maps"
	"slices"
	"strings"

	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/internal/buildinfo"
	"github.com/spoor/spoor/walk"
)

const (
	tagline  = "find every occurrence of a pattern, and say exactly where it is"
	synopsis = "spoor [flags] PATTERN [PATH...]"

	overview = `PATTERN is literal text unless -E, -G, -P or --hex says otherwise. Each match is a row, [PATH:]LINE:COLUMN:OFFSET:TEXT. ` +
		`A directory is searched recursively, leaving out hidden, ignored and binary files. ` +
		`With no PATH, spoor reads standard input, or searches the current directory if that is a terminal. ` +
		`The exit status is 0 on a match, 1 on none, and 2 on an error.`

	seeAlso = `\fBgrep\fR(1), and \fBspoor\-bench \-\-help\fR for the laboratory.`
)

func examples() [][2]string {
	return [][2]string{
		{"spoor timeout app.log", "every match, with its offset"},
		{"spoor -n -C2 timeout app.log", "grep's lines, with context"},
		{"spoor -iw todo src", "a word in a tree, in either case"},
		{"spoor -Eo '[0-9]+ ms' app.log", "a regular expression's matches"},
		{"spoor --hex 'ff d8 ff ??' disk.img", "raw bytes, with a wildcard"},
		{"spoor --algo kmp --stats abcac demo.txt", "one algorithm's comparisons"},
		{"spoor --compare --fasta GATTACA genome.fa", "all algorithms on your data"},
	}
}

func environment() [][2]string {
	return [][2]string{
		{"NO_COLOR", "if set, --color=auto gives no colour; so does TERM=dumb"},
		{"GREP_COLORS", "the colours of the line view, as in GNU grep"},
		{"SPOOR_CONFIG", "a file of default flags: one argument a line, and # for comments"},
		{"SPOOR_SIMD", "caps the vector unit: avx512, avx2, neon or none"},
		{"TMPDIR", "where a stream is kept if a line of it is very long, or it has to be read twice"},
	}
}

// document returns the text that --help, --version, --generate or --type-list asks for.
func document(t *flags.Table, name string, types []walk.TypeRule) (string, error) {
	if name == "types" {
		return typeList(types)
	}
	return map[string]func() string{
		"help": t.Help, "version": func() string { return "spoor " + buildinfo.Version() + "\n" },
		"man": t.ManPage, "markdown": t.Reference,
		"complete-bash": t.Bash, "complete-zsh": t.Zsh, "complete-fish": t.Fish,
	}[name](), nil
}

func typeList(rules []walk.TypeRule) (string, error) {
	types, err := walk.Types(rules)
	var b strings.Builder
	for _, name := range slices.Sorted(maps.Keys(types)) {
		b.WriteString(name + ": " + strings.Join(slices.Sorted(slices.Values(types[name])), ", ") + "\n")
	}
	return b.String(), err
}
