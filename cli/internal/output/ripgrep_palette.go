package output

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A look is how ripgrep paints one kind of field.
type look struct {
	foreground, background           string
	bold, italic, underline, intense bool
}

// RipgrepPalette returns the colours of ripgrep, down to its escape sequences, as
// changed by values of --colors.
func RipgrepPalette(changes []string) (Palette, error) {
	looks := map[string]*look{"path": {foreground: "magenta"}, "line": {foreground: "green"}, "column": {}, "match": {foreground: "red", bold: true}}
	for _, change := range changes {
		parts := append(strings.Split(strings.ToLower(change), ":"), "")
		if l := looks[parts[0]]; l == nil || len(parts) > 4 || len(parts) < 3 || !l.change(parts[1], parts[2]) {
			return Palette{}, fmt.Errorf("invalid color spec %q (valid: path, line, column or match; then fg, bg, style or none; as in match:fg:blue)", change)
		}
	}
	p := Palette{path: looks["path"].paint(), line: looks["line"].paint(), offset: looks["column"].paint()}
	if match := looks["match"]; *match != (look{}) {
		p.match = match.paint()
	}
	return p, nil
}

func (l *look) change(attribute, value string) (valid bool) {
	style, off := strings.CutPrefix(value, "no")
	switch setting := map[string]*bool{"bold": &l.bold, "italic": &l.italic, "underline": &l.underline, "intense": &l.intense}[style]; {
	case attribute == "none":
		*l = look{}
	case attribute == "style" && setting != nil:
		*setting = !off
	case attribute == "fg" && l.colour("3", value) != "":
		l.foreground = value
	case attribute == "bg" && l.colour("4", value) != "":
		l.background = value
	default:
		return false
	}
	return true
}

// colour returns the escape sequence for a name, a number or three, or "".
func (l *look) colour(layer, name string) string {
	if i := slices.Index([]string{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"}, name); i >= 0 {
		if !l.intense {
			return "\x1b[" + layer + strconv.Itoa(i) + "m"
		}
		name = strconv.Itoa(8 + i)
	}
	numbers := strings.Split(name, ",")
	for i, number := range numbers {
		digits, base := number, 10
		if hex, ok := strings.CutPrefix(number, "0x"); ok {
			digits, base = hex, 16
		}
		n, err := strconv.ParseUint(digits, base, 8)
		if numbers[i] = strconv.Itoa(int(n)); err != nil || len(numbers) != 1 && len(numbers) != 3 {
			return ""
		}
	}
	return "\x1b[" + layer + map[int]string{1: "8;5;", 3: "8;2;"}[len(numbers)] + strings.Join(numbers, ";") + "m"
}

func (l *look) paint() paint {
	const reset = "\x1b[0m"
	on := reset
	for i, set := range []bool{l.bold, l.italic, l.underline} {
		if set {
			on += "\x1b[" + "134"[i:i+1] + "m"
		}
	}
	return paint{on + l.colour("3", l.foreground) + l.colour("4", l.background), reset}
}
