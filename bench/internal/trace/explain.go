package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spoor/spoor/algos"
)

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

// A table is one of an algorithm's tables. Each row starts with its label.
type table struct {
	Title string
	Rows  [][]string
}

func (t *Trace) shownTables() []table {
	switch t.Algorithm.Name {
	case "kmp":
		return []table{t.byPosition("Prefix function: the longest proper prefix that is also a suffix of the pattern up to here", "border", t.tables.Border)}
	case "bmh":
		return []table{t.byByte("Shifts, by the text byte under the pattern's last position", "shift")}
	case "bm":
		return []table{
			t.byByte("Bad character: from the pattern's end back to the byte's rightmost place", "distance"),
			t.byPosition("Good suffix: the shift after a mismatch at this position", "shift", t.tables.GoodSuffix),
		}
	case "rk":
		return []table{{"Hash: the bytes as digits of a number, modulo a prime", [][]string{{"pattern", fmt.Sprintf("%016x", t.tables.Hash)}}}}
	}
	return nil
}

func (t *Trace) byPosition(title, label string, entries []int32) table {
	positions, values := []string{"position"}, []string{label}
	for i, entry := range entries {
		positions, values = append(positions, strconv.Itoa(i)), append(values, strconv.Itoa(int(entry)))
	}
	return table{title, [][]string{positions, append([]string{"pattern"}, glyphs(t.Pattern)...), values}}
}

func (t *Trace) byByte(title, label string) table {
	bytes, values := []string{"byte"}, []string{label}
	for _, b := range slices.Compact(slices.Sorted(slices.Values(t.Pattern))) {
		bytes, values = append(bytes, glyph(b)), append(values, strconv.Itoa(int(t.tables.Shift[b])))
	}
	return table{title, [][]string{append(bytes, "other"), append(values, strconv.Itoa(len(t.Pattern)))}}
}

// known returns how many bytes at the pattern's start were taken as equal
// without a comparison.
func (t *Trace) known(s Step) int {
	switch {
	case t.Algorithm.Name == "kmp":
		return s.Comparisons[0].Index
	case s.Match:
		return len(t.Pattern) - len(s.Comparisons)
	}
	return 0
}

// outcome says how a step's comparisons ended.
func (t *Trace) outcome(s Step) string {
	var words []string
	if t.Algorithm.Name == "rk" {
		// The rolled hash of a window is the hash that it would have as a pattern.
		hash := algos.TablesOf(t.Algorithm.Prepare(t.Text[s.Offset:][:len(t.Pattern)])).Hash
		if !s.HashHit {
			return fmt.Sprintf("The window's hash %016x is not the pattern's.", hash)
		}
		words = append(words, fmt.Sprintf("The window's hash %016x is the pattern's.", hash))
	}
	switch last := s.Comparisons[len(s.Comparisons)-1]; {
	case s.Match:
		words = append(words, fmt.Sprintf("Match at offset %d.", s.Offset))
	case last.Equal:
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
	why := "brute force tries every alignment"
	switch t.Algorithm.Name {
	case "kmp":
		why = t.borderReason(s)
	case "bm":
		why = t.boyerMooreReason(s)
	case "bmh":
		why = "the table's entry for " + glyph(t.Text[s.Offset+len(t.Pattern)-1]) + ", the window's last byte"
	case "rk":
		why = "the hash rolls on, and " + glyph(t.Text[s.Offset]) + " leaves it"
	}
	return fmt.Sprintf("Shift by %d: %s.", s.Shift, why)
}

func (t *Trace) borderReason(s Step) string {
	matched := s.Comparisons[len(s.Comparisons)-1].Index
	if s.Match {
		matched++
	}
	if matched == 0 {
		return "nothing had matched"
	}
	return fmt.Sprintf("%d matched, and border[%d] = %d of them still match", matched, matched-1, t.tables.Border[matched-1])
}

func (t *Trace) boyerMooreReason(s Step) string {
	if s.Match {
		return fmt.Sprintf("the pattern's period; by Galil's rule its first %d bytes are then known to match", len(t.Pattern)-s.Shift)
	}
	matched := len(s.Comparisons) - 1
	failed := s.Comparisons[matched].Index
	b := t.Text[s.Offset+failed]
	distance := int(t.tables.Shift[b])
	return fmt.Sprintf("the larger of bad character %d (distance %d for %s, less %d matched) and good suffix %d",
		distance-matched, distance, glyph(b), matched, t.tables.GoodSuffix[failed])
}

func (t *Trace) heading() string {
	title := strings.ToUpper(t.Algorithm.Title[:1]) + t.Algorithm.Title[1:]
	if t.Chosen {
		title += " (auto's choice for this length, without the vector filter)"
	}
	return title
}

func (t *Trace) total() string {
	total := fmt.Sprintf("Total: %s, %s", counted(int(t.Counts.Comparisons), "comparison", "comparisons"), counted(len(t.Offsets), "match", "matches"))
	if len(t.Offsets) > 0 {
		total += " at " + strings.Trim(fmt.Sprint(t.Offsets), "[]")
	}
	if t.Algorithm.Name == "rk" {
		total += fmt.Sprintf("; %s, %d false", counted(int(t.Counts.HashHits), "hash hit", "hash hits"), t.Counts.FalseHits)
	}
	return total
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
