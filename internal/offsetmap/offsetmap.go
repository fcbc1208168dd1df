// Package offsetmap leads from positions in rewritten text (decoded, folded,
// normalised, unwrapped) back to offsets in what it was made from.
package offsetmap

import "sort"

// A run is a series of units that each turned stored bytes into text bytes at
// the same rate, such as ASCII letters in UTF-16, two to one.
type run struct {
	text, stored           int64 // where the run starts
	textWidth, storedWidth int32 // of one unit

	// A mixed run has no one textWidth, and at most 32 units. Each has two bits
	// here, the first lowest, that say how many bytes of text it made.
	widths uint64
}

// A Map records how a text was made, left to right. The zero Map is empty, and
// starts at position 0 and offset 0. A nil Map records nothing.
type Map struct {
	runs         []run
	text, stored int64 // the end so far
}

// Reset empties m, so that text position 0 stands for the given offset.
func (m *Map) Reset(stored int64) {
	*m = Map{runs: m.runs[:0], stored: stored}
}

// Add records count units, each of which made textWidth bytes of text, at
// least one, out of storedWidth bytes.
func (m *Map) Add(textWidth, storedWidth, count int) {
	if m == nil || count == 0 {
		return
	}
	if textWidth == storedWidth {
		textWidth, storedWidth, count = 1, 1, count*textWidth
	}
	next := run{m.text, m.stored, int32(textWidth), int32(storedWidth), 0}
	if n := len(m.runs); n == 0 || !m.runs[n-1].leadsTo(next) {
		m.runs = append(m.runs, next)
	}
	m.text += int64(textWidth) * int64(count)
	m.stored += int64(storedWidth) * int64(count)
}

// MixedUnits is the most units that AddMixed takes.
const MixedUnits = 32

// AddMixed records count units of storedWidth bytes that made length bytes of
// text in all, one to three each. widths holds those, two bits a unit, the first
// lowest. Text such as Russian would otherwise take a run for every word.
func (m *Map) AddMixed(widths uint64, storedWidth, count, length int) {
	m.runs = append(m.runs, run{m.text, m.stored, 0, int32(storedWidth), widths})
	m.text += int64(length)
	m.stored += int64(storedWidth) * int64(count)
}

func (r run) leadsTo(next run) bool {
	return r.textWidth == next.textWidth && r.storedWidth == next.storedWidth &&
		(next.text-r.text)*int64(r.storedWidth) == (next.stored-r.stored)*int64(r.textWidth)
}

// Skip records stored bytes that made no text.
func (m *Map) Skip(stored int) {
	if m != nil {
		m.stored += int64(stored)
	}
}

// Len returns the number of runs, which is what the memory of m depends on.
func (m *Map) Len() int { return len(m.runs) }

// Start returns the offset of the text byte at pos.
func (m *Map) Start(pos int64) int64 {
	if pos >= m.text {
		return m.stored
	}
	r, unit, inside := m.locate(pos)
	return unit + min(inside, max(int64(r.storedWidth)-1, 0))
}

// End returns the offset just past the unit that made the text byte at pos-1.
func (m *Map) End(pos int64) int64 {
	r, unit, _ := m.locate(pos - 1)
	return unit + int64(r.storedWidth)
}

// locate returns the run that holds pos, the offset of its unit, and how far
// into that unit it lies.
func (m *Map) locate(pos int64) (r run, unit, inside int64) {
	r = m.runs[m.index(pos)]
	distance, width := pos-r.text, int64(r.textWidth)
	if r.widths != 0 {
		unit = r.stored
		for widths := r.widths; widths != 0 && distance >= int64(widths&3); widths >>= 2 {
			distance, unit = distance-int64(widths&3), unit+int64(r.storedWidth)
		}
		return r, unit, distance
	}
	return r, r.stored + distance/width*int64(r.storedWidth), distance % width
}

func (m *Map) index(pos int64) int {
	return max(0, sort.Search(len(m.runs), func(i int) bool { return m.runs[i].text > pos })-1)
}

// Forget drops what m knows of the positions before pos.
func (m *Map) Forget(pos int64) { m.CopyFrom(m, pos) }

// CopyFrom makes m a copy of what other knows of positions from pos on.
func (m *Map) CopyFrom(other *Map, pos int64) {
	*m = Map{append(m.runs[:0], other.runs[other.index(pos):]...), other.text, other.stored}
}

// Extend adds what a later copy of the same Map knows.
func (m *Map) Extend(later *Map) {
	for _, r := range later.runs {
		if len(m.runs) == 0 || r.text > m.runs[len(m.runs)-1].text {
			m.runs = append(m.runs, r)
		}
	}
	m.text, m.stored = later.text, later.stored
}
