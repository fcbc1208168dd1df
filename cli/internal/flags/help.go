package flags

import (
	"fmt"
	"iter"
	"strings"
)

// documented yields the flags of a topic that people should know of.
func (t Topic) documented() iter.Seq[Flag] {
	return func(yield func(Flag) bool) {
		for _, f := range t.Flags {
			if f.Help != "" && !yield(f) {
				return
			}
		}
	}
}

// names lists the flags of a topic.
func (t Topic) names() string {
	var names []string
	for _, f := range t.Flags {
		switch {
		case len(f.Long) == 1: // it has no long name
			names = append(names, "-"+f.Long)
		case !strings.HasPrefix(f.Long, "no-") || f.Short != 0 || f.Help != "":
			names = append(names, strings.Join(f.spellings(), "/"))
		}
	}
	return strings.Join(names, " ")
}

// usage returns a flag as it is typed, as in "-A, --after-context NUM".
func (f Flag) usage() string {
	usage := "--" + f.Long
	if f.Short != 0 {
		usage = fmt.Sprintf("-%c, %s", f.Short, usage)
	}
	switch {
	case f.Implicit != "":
		return usage + "[=" + f.Value + "]"
	case f.Value != "":
		return usage + " " + f.Value
	}
	return usage
}

// Help returns what --help prints.
func (t *Table) Help() string {
	const flagWidth = 28
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n", t.Program, t.Tagline)
	if len(t.Examples) > 0 {
		b.WriteString("\nExamples:\n")
	}
	for _, e := range t.Examples {
		fmt.Fprintf(&b, "  %-43s%s\n", e[0], e[1])
	}
	fmt.Fprintf(&b, "\nUsage: %s\n\n  %s\n", t.Synopsis, wrap(t.Overview, 2))
	for _, topic := range t.Topics {
		fmt.Fprintf(&b, "\n%s:\n", topic.Title)
		if topic.Brief {
			fmt.Fprintf(&b, "  %s\n", wrap(topic.names(), 2))
			continue
		}
		for f := range topic.documented() {
			usage := f.usage()
			if f.Short == 0 {
				usage = "    " + usage
			}
			fmt.Fprintf(&b, "  %-*s %s\n", flagWidth-1, usage, wrap(f.Help, 2+flagWidth))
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

// ManPage returns the manual page, in roff.
func (t *Table) ManPage() string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`).Replace
	var b strings.Builder
	entry := func(term, meaning string) { fmt.Fprintf(&b, ".TP\n\\fB%s\\fR\n\\&%s\n", roff(term), roff(meaning)) }
	fmt.Fprintf(&b, ".TH %s 1 \"\" %s \"User Commands\"\n.nh\n.ad l\n.SH NAME\n%[2]s \\- %s\n", strings.ToUpper(t.Program), t.Program, t.Tagline)
	fmt.Fprintf(&b, ".SH SYNOPSIS\n%s\n.SH DESCRIPTION\n%s\n.SH EXAMPLES\n", t.Synopsis, roff(t.Overview))
	for _, e := range t.Examples {
		entry(e[0], e[1])
	}
	b.WriteString(".SH OPTIONS\n")
	for _, topic := range t.Topics {
		fmt.Fprintf(&b, ".SS %s\n", roff(topic.Title))
		for f := range topic.documented() {
			entry(f.usage(), f.Help)
		}
	}
	b.WriteString(".SH ENVIRONMENT\n")
	for _, e := range t.Environment {
		entry(e[0], e[1])
	}
	b.WriteString(".SH SEE ALSO\n" + t.SeeAlso + "\n")
	return b.String()
}

// Reference returns the flag reference, in Markdown.
func (t *Table) Reference() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# Flags\n\n<!-- Made by: go run . --generate markdown > docs/flags.md -->\n\n    %s\n\n%s\n\n", t.Synopsis, wrap(t.Overview, 0))
	b.WriteString(wrap("Arguments parse as GNU's do: flags may follow operands, short ones combine (`-inA3`), and `--` ends them. "+
		"A long flag may be cut to a prefix that no other has, and that keeps its meaning when flags are added.", 0) + "\n")
	for _, topic := range t.Topics {
		fmt.Fprintf(&b, "\n## %s\n\n| flag | meaning |\n| --- | --- |\n", topic.Title)
		for f := range topic.documented() {
			fmt.Fprintf(&b, "| `%s` | %s |\n", f.usage(), f.Help)
		}
	}
	b.WriteString("\n## Environment\n\n| variable | meaning |\n| --- | --- |\n")
	for _, e := range t.Environment {
		fmt.Fprintf(&b, "| `%s` | %s |\n", e[0], e[1])
	}
	return b.String()
}
