package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// shownBytes is how much text a step shows, unless the pattern needs more.
const shownBytes = 40

// WriteText prints the tables, each step and the total.
func (t *Trace) WriteText(w io.Writer) error {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n\n", t.heading())
	for _, table := range t.shownTables() {
		fmt.Fprintf(&out, "%s\n", table.Title)
		width := 2
		for _, row := range table.Rows {
			width = max(width, widest(row[1:]))
		}
		for _, row := range table.Rows {
			writeRow(&out, row[0], row[1:], width)
		}
		out.WriteString("\n")
	}
	out.WriteString("Under the pattern: = equal, x different, . known to be equal without a comparison")
	unit := t.unit()
	if unit == "read" {
		out.WriteString(", ^ read")
	}
	out.WriteString("\n\n")
	width, total := widest(glyphs(slices.Concat(t.Pattern, t.Text))), 0
	for i, step := range t.Steps {
		total += len(step.Looks)
		fmt.Fprintf(&out, "Step %d, offset %d: %s, %d so far\n", i+1, step.Offset, counted(len(step.Looks), unit, unit+"s"), total)
		t.draw(&out, step, width)
		fmt.Fprintf(&out, "  %s\n\n", strings.TrimSpace(t.outcome(step)+" "+t.reason(step)))
	}
	out.WriteString(t.total() + "\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// draw lays the pattern under the part of the text around it.
func (t *Trace) draw(out *strings.Builder, step Step, width int) {
	shown := max(shownBytes, len(t.Pattern)+2)
	from := max(0, min(step.Offset-(shown-len(t.Pattern))/2, len(t.Text)-shown))
	to := min(from+shown, len(t.Text))
	text, indent := glyphs(t.Text[from:to]), make([]string, step.Offset-from)
	if from > 0 {
		text, indent = slices.Insert(text, 0, "…"), append(indent, "")
	}
	if to < len(t.Text) {
		text = append(text, "…")
	}
	marks := make([]string, len(t.Pattern)+1) // Sunday looks past the window
	for i := range step.Known {
		marks[i] = "."
	}
	for _, l := range step.Looks {
		marks[l.Index] = map[Result]string{Equal: "=", Different: "x", Read: "^"}[l.Result]
	}
	writeRow(out, "text", text, width)
	writeRow(out, "pattern", slices.Concat(indent, glyphs(t.Pattern)), width)
	if len(step.Looks) > 0 {
		writeRow(out, "", slices.Concat(indent, marks), width)
	}
}

func widest(cells []string) (width int) {
	for _, cell := range cells {
		width = max(width, utf8.RuneCountInString(cell))
	}
	return width
}

func writeRow(out *strings.Builder, label string, cells []string, width int) {
	line := fmt.Sprintf("  %-8s", label)
	for _, cell := range cells {
		line += fmt.Sprintf(" %*s", width, cell)
	}
	out.WriteString(strings.TrimRight(line, " ") + "\n")
}
