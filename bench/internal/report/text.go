package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	textWidth  = 100
	widestCell = 32
)

// WriteText prints the summary tables and the findings.
func (d Document) WriteText(w io.Writer) error {
	var out strings.Builder
	for _, t := range d.Summary {
		fmt.Fprintf(&out, "%s\n%s\n", t.Title, t.text())
	}
	for _, finding := range d.Findings {
		out.WriteString(bullet(finding))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// text aligns words to the left and numbers to the right.
func (t Table) text() string {
	lines, widths := make([][]string, 1+len(t.Rows)), make([]int, len(t.Columns))
	for i, column := range t.Columns {
		lines[0] = append(lines[0], column.Title)
		for r, row := range t.Rows {
			lines[r+1] = append(lines[r+1], Shorten(row[i].format(column.Unit), widestCell))
		}
		for _, line := range lines {
			widths[i] = max(widths[i], uniseg.StringWidth(line[i]))
		}
	}
	var out strings.Builder
	for _, line := range lines {
		for i, cell := range line {
			padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell))
			if t.Columns[i].Unit == Words {
				line[i] = cell + padding
			} else {
				line[i] = padding + cell
			}
		}
		out.WriteString(strings.TrimRight("  "+strings.Join(line, "  "), " ") + "\n")
	}
	return out.String()
}

func bullet(sentence string) string {
	done, line := "", "-"
	for word := range strings.SplitSeq(sentence, " ") {
		if len(line)+1+len(word) > textWidth {
			done, line = done+line+"\n", " "
		}
		line += " " + word
	}
	return done + line + "\n"
}
