package trace

import (
	"fmt"

	"github.com/spoor/spoor/algos"
)

func leftToRight(t *Trace, s *Step, w work) {
	for i := range w.comparisons {
		t.compare(s, i)
	}
}

func rightToLeft(t *Trace, s *Step, w work) {
	for i := range w.comparisons {
		t.compare(s, len(t.Pattern)-1-i)
	}
	if s.Match {
		s.Known = len(t.Pattern) - w.comparisons
	}
}

func kmpTables(t *Trace) []table {
	return []table{t.byPosition("Prefix function: the longest proper prefix that is also a suffix of the pattern up to here", "border", t.tables.Border)}
}

func kmpReason(t *Trace, s Step) string {
	matched := s.Looks[len(s.Looks)-1].Index
	if s.Match {
		matched++
	}
	if matched == 0 {
		return "nothing had matched"
	}
	return fmt.Sprintf("%d matched, and border[%d] = %d of them still match", matched, matched-1, t.tables.Border[matched-1])
}

func boyerMooreTables(t *Trace) []table {
	return []table{
		t.byByte("Bad character: from the pattern's end back to the byte's rightmost place", "distance"),
		t.byPosition("Good suffix: the shift after a mismatch at this position", "shift", t.tables.GoodSuffix),
	}
}

func boyerMooreReason(t *Trace, s Step) string {
	if s.Match {
		return fmt.Sprintf("the pattern's period; by Galil's rule its first %d bytes are then known to match", len(t.Pattern)-s.Shift)
	}
	matched := len(s.Looks) - 1
	failed := s.Looks[matched].Index
	b := t.Text[s.Offset+failed]
	distance := int(t.tables.Shift[b])
	return fmt.Sprintf("the larger of bad character %d (distance %d for %s, less %d matched) and good suffix %d",
		distance-matched, distance, glyph(b), matched, t.tables.GoodSuffix[failed])
}

func horspoolTables(t *Trace) []table {
	return []table{t.byByte("Shifts, by the text byte under the pattern's last position", "shift")}
}

func horspoolReason(t *Trace, s Step) string {
	return "the table's entry for " + glyph(t.Text[s.Offset+len(t.Pattern)-1]) + ", the window's last byte"
}

func rabinKarpTables(t *Trace) []table {
	return []table{{"Hash: the bytes as digits of a number, modulo a prime", [][]string{{"pattern", fmt.Sprintf("%016x", t.tables.Hash)}}}}
}

func rabinKarpPreface(t *Trace, s Step) string {
	// The rolled hash of a window is the hash that it would have as a pattern.
	hash := algos.TablesOf(t.Algorithm.Prepare(t.window(s))).Hash
	if !s.HashHit {
		return fmt.Sprintf("The window's hash %016x is not the pattern's.", hash)
	}
	return fmt.Sprintf("The window's hash %016x is the pattern's.", hash)
}

func rabinKarpReason(t *Trace, s Step) string {
	return "the hash rolls on, and " + glyph(t.Text[s.Offset]) + " leaves it"
}
