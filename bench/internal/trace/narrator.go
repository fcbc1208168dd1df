package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A narrator knows one algorithm well enough to put its steps into words.
type narrator struct {
	// looks says which bytes a step looked at, given how many of them. It is nil
	// for KMP, which is followed by the byte.
	looks  func(t *Trace, s *Step, w work)
	tables func(t *Trace) []table // nil if it has none
	// preface tells what was read before any comparing; nil if nothing is.
	preface func(t *Trace, s Step) string
	reason  func(t *Trace, s Step) string // for the shift
}

// work is what the counts show of one step.
type work struct{ comparisons, steps int }

var narrators = map[string]narrator{
	"bf":       {leftToRight, nil, nil, func(*Trace, Step) string { return "brute force tries every alignment" }},
	"kmp":      {nil, kmpTables, nil, kmpReason},
	"bm":       {rightToLeft, boyerMooreTables, nil, boyerMooreReason},
	"bmh":      {rightToLeft, horspoolTables, nil, horspoolReason},
	"rk":       {leftToRight, rabinKarpTables, rabinKarpPreface, rabinKarpReason},
	"sunday":   {sundayLooks, sundayTables, nil, sundayReason},
	"two-way":  {twoWayLooks, twoWayTables, nil, twoWayReason},
	"shift-or": {readThenCompare, shiftOrTables, shiftOrPreface, func(*Trace, Step) string { return "every bit moves on with the next byte" }},
	"bndm":     {readBackward, bndmTables, bndmPreface, bndmReason},
	"bom":      {readBackward, bomTables, bomPreface, bomReason},
	"hash-q":   {readThenCompare, hashQTables, hashQPreface, hashQReason},
}

// glyph shows a byte in at most two columns.
func glyph(b byte) string {
	switch {
	case b == ' ':
		return "␣"
	case b < ' ' || b > '~':
		return fmt.Sprintf("%02x", b)
	}
	return string(rune(b))
}

func glyphs(bytes []byte) []string {
	shown := make([]string, len(bytes))
	for i, b := range bytes {
		shown[i] = glyph(b)
	}
	return shown
}

func word(bytes []byte) string { return strings.Join(glyphs(bytes), "") }

// A table is one of an algorithm's tables. Each row starts with its label.
type table struct {
	Title string
	Rows  [][]string
}

func (t *Trace) shownTables() []table {
	if t.narrator.tables == nil {
		return nil
	}
	return t.narrator.tables(t)
}

func (t *Trace) byPosition(title, label string, entries []int32) table {
	positions, values := []string{"position"}, []string{label}
	for i, entry := range entries {
		positions, values = append(positions, strconv.Itoa(i)), append(values, strconv.Itoa(int(entry)))
	}
	return table{title, [][]string{positions, append([]string{"pattern"}, glyphs(t.Pattern)...), values}}
}

// letters returns the pattern's distinct bytes, in order.
func (t *Trace) letters() []byte { return slices.Compact(slices.Sorted(slices.Values(t.Pattern))) }

// foreign returns a byte that the pattern lacks. It is too short to have all.
func (t *Trace) foreign() (b byte) {
	for slices.Contains(t.Pattern, b) {
		b++
	}
	return b
}

func (t *Trace) byByte(title, label string) table {
	bytes, values := []string{"byte"}, []string{label}
	for _, b := range t.letters() {
		bytes, values = append(bytes, glyph(b)), append(values, strconv.Itoa(int(t.tables.Shift[b])))
	}
	return table{title, [][]string{append(bytes, "other"), append(values, strconv.Itoa(int(t.tables.Shift[t.foreign()])))}}
}

func (t *Trace) window(s Step) []byte { return t.Text[s.Offset:][:len(t.Pattern)] }

// outcome says what a step found out.
func (t *Trace) outcome(s Step) string {
	var words []string
	if t.narrator.preface != nil {
		words = append(words, t.narrator.preface(t, s))
	}
	switch last, compared := s.lastComparison(); {
	case s.Match:
		words = append(words, fmt.Sprintf("Match at offset %d.", s.Offset))
	case !compared:
	case last.Result == Equal:
		words = append(words, "The text ends.")
	default:
		words = append(words, fmt.Sprintf("Text %s differs from pattern %s at position %d.", glyph(t.Text[s.Offset+last.Index]), glyph(t.Pattern[last.Index]), last.Index))
	}
	return strings.Join(words, " ")
}

// reason explains the shift that the matcher made.
func (t *Trace) reason(s Step) string {
	if s.Shift == 0 {
		return ""
	}
	return fmt.Sprintf("Shift by %d: %s.", s.Shift, t.narrator.reason(t, s))
}

func (t *Trace) heading() string {
	title := strings.ToUpper(t.Algorithm.Title[:1]) + t.Algorithm.Title[1:]
	if t.Chosen {
		title += " (auto's choice for this length, without the vector filter)"
	}
	return title
}

// unit names what the steps are counted in: reads, if any is no comparison.
func (t *Trace) unit() string {
	for _, s := range t.Steps {
		if slices.ContainsFunc(s.Looks, func(l Look) bool { return l.Result == Read }) {
			return "read"
		}
	}
	return "comparison"
}

func (t *Trace) total() string {
	total := fmt.Sprintf("Total: %s, %s", counted(int(t.Counts.Comparisons), "comparison", "comparisons"), counted(len(t.Offsets), "match", "matches"))
	if len(t.Offsets) > 0 {
		total += " at " + strings.Trim(fmt.Sprint(t.Offsets), "[]")
	}
	if t.Algorithm.Name == "rk" || t.Counts.HashHits > 0 {
		total += fmt.Sprintf("; %s, %d false", counted(int(t.Counts.HashHits), "hash hit", "hash hits"), t.Counts.FalseHits)
	}
	return total + "; " + counted(int(t.Counts.Reads()), "read", "reads")
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
