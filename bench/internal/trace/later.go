package trace

import (
	"bytes"
	"fmt"
	"strconv"
)

// sundayLooks has to place the step itself: the cursor stops one past an
// alignment, and makes the rest of the shift when it is fed the byte for it.
func sundayLooks(t *Trace, s *Step, w work) {
	s.Offset = t.cursor.Offset - 1
	leftToRight(t, s, w)
	if s.Offset+len(t.Pattern) < len(t.Text) {
		s.Looks = append(s.Looks, Look{len(t.Pattern), Read})
	}
}

func sundayTables(t *Trace) []table {
	return []table{t.byByte("Shifts, by the text byte just past the window", "shift")}
}

func sundayReason(t *Trace, s Step) string {
	if past := s.Offset + len(t.Pattern); past < len(t.Text) {
		return "the table's entry for " + glyph(t.Text[past]) + ", the byte past the window"
	}
	return "no byte follows the window, so the search ends"
}

// rightPartMatched reports whether a step of Two-Way got as far as the left part.
func (t *Trace) rightPartMatched(s Step) bool {
	return bytes.Equal(t.window(s)[t.tables.Cut:], t.Pattern[t.tables.Cut:])
}

func twoWayLooks(t *Trace, s *Step, w work) {
	if n := len(t.Steps); n > 0 && t.rightPartMatched(t.Steps[n-1]) {
		s.Known = t.tables.Kept
	}
	for i := max(t.tables.Cut, s.Known); i < len(t.Pattern) && len(s.Looks) < w.comparisons; i++ {
		t.compare(s, i)
	}
	for i := t.tables.Cut - 1; len(s.Looks) < w.comparisons; i-- {
		t.compare(s, i)
	}
}

func twoWayTables(t *Trace) []table {
	return []table{{"The critical cut, the shift once the right part has matched, and the bytes that are then known", [][]string{
		{"left", word(t.Pattern[:t.tables.Cut])}, {"right", word(t.Pattern[t.tables.Cut:])},
		{"shift", strconv.Itoa(t.tables.FullShift)}, {"known", strconv.Itoa(t.tables.Kept)},
	}}}
}

func twoWayReason(t *Trace, s Step) string {
	switch {
	case !t.rightPartMatched(s):
		return "the cut moves past the byte that differed"
	case t.tables.Kept > 0:
		return fmt.Sprintf("the right part matched, so by the period, which keeps %d known", t.tables.Kept)
	}
	return "the right part matched, and the pattern has no shorter period"
}

// readThenCompare reads the window's last bytes forward, and compares from its start.
func readThenCompare(t *Trace, s *Step, w work) {
	for i := len(t.Pattern) - w.steps; i < len(t.Pattern); i++ {
		s.Looks = append(s.Looks, Look{i, Read})
	}
	leftToRight(t, s, w)
}

func (t *Trace) maskTable(title string) []table {
	rows := [][]string{append([]string{"pattern"}, glyphs(t.Pattern)...)}
	add := func(label string, b byte) {
		row := []string{label}
		for i := range t.Pattern {
			row = append(row, strconv.Itoa(int(t.tables.Masks[b]>>i&1)))
		}
		rows = append(rows, row)
	}
	for _, b := range t.letters() {
		add(glyph(b), b)
	}
	add("other", t.foreign())
	return []table{{title, rows}}
}

func shiftOrTables(t *Trace) []table { return t.maskTable("Masks: 0 where the pattern has this byte") }

func shiftOrPreface(t *Trace, s Step) string {
	state := bytes.Repeat([]byte{'1'}, len(t.Pattern))
	for i := range state {
		if bytes.HasSuffix(t.window(s), t.Pattern[:i+1]) {
			state[i] = '0'
		}
	}
	return fmt.Sprintf("The state is %s, with a 0 for each prefix that ends here.", state)
}

func readBackward(t *Trace, s *Step, w work) {
	for i := range w.steps {
		s.Looks = append(s.Looks, Look{len(t.Pattern) - 1 - i, Read})
	}
}

// suffixRead returns the end of the window that a step read.
func (t *Trace) suffixRead(s Step) []byte { return t.window(s)[len(t.Pattern)-len(s.Looks):] }

func bndmTables(t *Trace) []table { return t.maskTable("Masks: 1 where the pattern has this byte") }

func bndmPreface(t *Trace, s Step) string {
	switch read := t.suffixRead(s); {
	case s.Match:
		return "The whole window occurs in the pattern."
	case bytes.Contains(t.Pattern, read):
		return word(read) + " occurs only at the pattern's start, with nothing before it."
	default:
		return word(read) + " occurs nowhere in the pattern."
	}
}

func bndmReason(t *Trace, s Step) string {
	if s.Shift == len(t.Pattern) {
		return "no shorter end of the window starts the pattern"
	}
	return word(t.window(s)[s.Shift:]) + " is the longest end of the window that starts the pattern"
}

func bomTables(t *Trace) []table {
	rows := [][]string{{"state"}}
	for state := range t.tables.Oracle {
		rows[0] = append(rows[0], strconv.Itoa(state))
	}
	for _, b := range t.letters() {
		row := []string{glyph(b)}
		for _, next := range t.tables.Oracle {
			if to, ok := next[b]; ok {
				row = append(row, strconv.Itoa(to))
			} else {
				row = append(row, ".")
			}
		}
		rows = append(rows, row)
	}
	return []table{{"The factor oracle of the reversed pattern: the next state, by byte", rows}}
}

func bomPreface(t *Trace, s Step) string {
	path, state, read := "0", 0, t.suffixRead(s)
	for i := len(read) - 1; i >= 0; i-- {
		next, ok := t.tables.Oracle[state][read[i]]
		if !ok {
			return fmt.Sprintf("The oracle goes %s, and has no way on for %s.", path, glyph(read[i]))
		}
		path, state = path+" → "+strconv.Itoa(next), next
	}
	return "The oracle goes " + path + ", through the whole window."
}

func bomReason(t *Trace, s Step) string {
	if s.Match {
		return "the next match may overlap this one"
	}
	return word(t.suffixRead(s)) + " is not in the pattern, so the window moves past its first byte"
}

func (t *Trace) runLength() int { return len(t.Pattern) - len(t.tables.RunShift) + 1 }

func hashQTables(t *Trace) []table {
	runs, shifts := []string{"run"}, []string{"shift"}
	for at, shift := range t.tables.RunShift {
		runs, shifts = append(runs, word(t.Pattern[at:][:t.runLength()])), append(shifts, strconv.Itoa(int(shift)))
	}
	title := fmt.Sprintf("Shifts, by the hash of the window's last %s", counted(t.runLength(), "byte", "bytes"))
	return []table{{title, [][]string{append(runs, "other"), append(shifts, strconv.Itoa(len(t.tables.RunShift)))}}}
}

func hashQPreface(t *Trace, s Step) string {
	run := word(t.window(s)[len(t.Pattern)-t.runLength():])
	if s.HashHit {
		return run + " has the hash of the pattern's last run."
	}
	return run + " does not have the hash of the pattern's last run."
}

func hashQReason(_ *Trace, s Step) string {
	if s.HashHit {
		return "to the next run with that hash, or past them all"
	}
	return "the table's entry for that hash"
}
