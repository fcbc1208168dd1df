package output

import (
	"os"
	"strings"

	"github.com/fatih/color"
)

// A paint is what goes before and after coloured text. The zero paint is none.
type paint struct {
	on, off string
}

// paintOf asks the library for its sequences once, so that rows cost no formatting.
func paintOf(attributes ...color.Attribute) paint {
	c := color.New(attributes...)
	c.EnableColor()
	on, off, _ := strings.Cut(c.Sprint("|"), "|")
	return paint{on, off}
}

func (p paint) around(s string) string { return p.on + s + p.off }

// A ColourMode is auto, always or never.
type ColourMode string

// On reports whether output to a terminal, or to something else, is coloured.
func (m ColourMode) On(terminal bool) bool {
	return m == "always" || m == "auto" && terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// ReportPalette returns the colours of a report, which only a terminal gets.
func (m ColourMode) ReportPalette(terminal bool) Palette {
	if terminal && m.On(terminal) {
		return MatchPalette()
	}
	return Palette{}
}

// A Palette holds the colours of all formats. The zero Palette has none.
type Palette struct {
	path, line, offset, separator, faint, bold paint

	match, contextMatch paint
	selected, context   paint // whole lines
	removed, added      paint // in a diff
	swapIfInverted      bool
}

// MatchPalette returns the colours of the match view and the reports.
func MatchPalette() Palette {
	return Palette{
		path: paintOf(color.FgMagenta), line: paintOf(color.FgGreen), offset: paintOf(color.FgYellow),
		separator: paintOf(color.FgCyan), match: paintOf(color.Bold, color.FgRed),
		removed: paintOf(color.FgRed), added: paintOf(color.FgGreen),
		faint: paintOf(color.Faint), bold: paintOf(color.Bold),
	}
}

// GrepPalette returns the colours of GNU grep, down to its escape sequences,
// as changed by a value of GREP_COLORS.
func GrepPalette(changes string) Palette {
	codes := map[string]string{"ms": "01;31", "mc": "01;31", "fn": "35", "ln": "32", "bn": "32", "se": "36"}
	var p Palette
	erase := "\x1b[K"
	for change := range strings.SplitSeq(changes, ":") {
		name, code, hasCode := strings.Cut(change, "=")
		if strings.Trim(code, "0123456789;") != "" || name == "" && hasCode {
			break // grep stops at the first mistake, too
		}
		switch {
		case name == "rv":
			p.swapIfInverted = true
		case name == "ne":
			erase = ""
		case name == "mt" && hasCode:
			codes["ms"], codes["mc"] = code, code
		case hasCode:
			codes[name] = code
		}
	}
	for name, target := range map[string]*paint{
		"ms": &p.match, "mc": &p.contextMatch, "sl": &p.selected, "cx": &p.context,
		"fn": &p.path, "ln": &p.line, "bn": &p.offset, "se": &p.separator,
	} {
		if code := codes[name]; code != "" {
			*target = paint{"\x1b[" + code + "m" + erase, "\x1b[m" + erase}
		}
	}
	return p
}
