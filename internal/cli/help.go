package cli

import (
	"fmt"
	"iter"
	"strings"

	"github.com/spoor/spoor/internal/buildinfo"
)

const (
	tagline  = "find every occurrence of a pattern, and say exactly where it is"
	synopsis = "spoor [flags] PATTERN [PATH...]"

	overview = `PATTERN is literal text unless -E, -G or --hex says otherwise. Each match is a row, [PATH:]LINE:COLUMN:OFFSET:TEXT. ` +
		`A directory is searched recursively, leaving out hidden, ignored and binary files. ` +
		`With no PATH, spoor reads standard input, or searches the current directory if that is a terminal. ` +
		`The exit status is 0 on a match, 1 on none, and 2 on an error.`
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
		{"SPOOR_SIMD", "caps the vector unit: avx512, avx2, neon or none"},
		{"TMPDIR", "where a very long line, or the input of --compare, is kept if it comes from a stream"},
	}
}

func version() string {
	return "spoor " + buildinfo.Version() + "\n"
}

// documented yields the flags of a topic that people should know of.
func (t topic) documented() iter.Seq[flag] {
	return func(yield func(flag) bool) {
		for _, f := range t.flags {
			if f.help != "" && !yield(f) {
				return
			}
		}
	}
}

// usage returns a flag as it is typed, as in "-A, --after-context NUM".
func (f flag) usage() string {
	usage := "--" + f.long
	if f.short != 0 {
		usage = fmt.Sprintf("-%c, %s", f.short, usage)
	}
	switch {
	case f.implicit != "":
		return usage + "[=" + f.value + "]"
	case f.value != "":
		return usage + " " + f.value
	}
	return usage
}

func help() string {
	const flagWidth = 28
	var b strings.Builder
	fmt.Fprintf(&b, "spoor: %s\n\nExamples:\n", tagline)
	for _, e := range examples() {
		fmt.Fprintf(&b, "  %-43s%s\n", e[0], e[1])
	}
	fmt.Fprintf(&b, "\nUsage: %s\n\n  %s\n", synopsis, wrap(overview, 2))
	for _, t := range flagTable() {
		fmt.Fprintf(&b, "\n%s:\n", t.title)
		for f := range t.documented() {
			usage := f.usage()
			if f.short == 0 {
				usage = "    " + usage
			}
			fmt.Fprintf(&b, "  %-*s %s\n", flagWidth-1, usage, wrap(f.help, 2+flagWidth))
		}
	}
	return b.String()
}

// wrap breaks text that starts at a column into lines of 80.
func wrap(text string, column int) string {
	var b strings.Builder
	at := column
	for word := range strings.FieldsSeq(text) {
		switch {
		case at == column:
		case at+1+len(word) > 80:
			b.WriteString("\n" + strings.Repeat(" ", column))
			at = column
		default:
			b.WriteByte(' ')
			at++
		}
		b.WriteString(word)
		at += len(word)
	}
	return b.String()
}

func manPage() string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`).Replace
	var b strings.Builder
	entry := func(term, meaning string) { fmt.Fprintf(&b, ".TP\n\\fB%s\\fR\n\\&%s\n", roff(term), roff(meaning)) }
	fmt.Fprintf(&b, ".TH SPOOR 1 \"\" spoor \"User Commands\"\n.nh\n.ad l\n.SH NAME\nspoor \\- %s\n", tagline)
	fmt.Fprintf(&b, ".SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.SH EXAMPLES\n", synopsis, roff(overview))
	for _, e := range examples() {
		entry(e[0], e[1])
	}
	b.WriteString(".SH OPTIONS\n")
	for _, t := range flagTable() {
		fmt.Fprintf(&b, ".SS %s\n", roff(t.title))
		for f := range t.documented() {
			entry(f.usage(), f.help)
		}
	}
	b.WriteString(".SH ENVIRONMENT\n")
	for _, e := range environment() {
		entry(e[0], e[1])
	}
	b.WriteString(".SH SEE ALSO\n\\fBgrep\\fR(1), and \\fBspoor\\-bench \\-\\-help\\fR for the laboratory.\n")
	return b.String()
}

func flagReference() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# Flags\n\n<!-- Made by: go run . --generate markdown > docs/flags.md -->\n\n    %s\n\n%s\n\n", synopsis, wrap(overview, 0))
	b.WriteString(wrap("Arguments parse as GNU's do: flags may follow operands, short ones combine (`-inA3`), and `--` ends them. "+
		"A long flag may be cut to a prefix that no other has; scripts should spell it out, since flags get added.", 0) + "\n")
	for _, t := range flagTable() {
		fmt.Fprintf(&b, "\n## %s\n\n| flag | meaning |\n| --- | --- |\n", t.title)
		for f := range t.documented() {
			fmt.Fprintf(&b, "| `%s` | %s |\n", f.usage(), f.help)
		}
	}
	b.WriteString("\n## Environment\n\n| variable | meaning |\n| --- | --- |\n")
	for _, e := range environment() {
		fmt.Fprintf(&b, "| `%s` | %s |\n", e[0], e[1])
	}
	return b.String()
}
