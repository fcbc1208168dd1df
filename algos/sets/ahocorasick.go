package sets

import (
	"bytes"
	"slices"
)

// AhoCorasick is Knuth-Morris-Pratt for a whole set. The patterns share a
// trie, and a state's failure link is its longest proper suffix in that trie,
// so one step for each text byte finds them all.
//
// Aho and Corasick, "Efficient String Matching: An Aid to Bibliographic
// Search", Communications of the ACM 18(6), 1975.
//
//	Preparation  time and space linear in the patterns' total length
//	Search       n steps, and one more for each match
//
// This automaton holds the patterns reversed and reads the text backwards. A
// state then lists the patterns that start at a position, not those that end
// there, which is the order that matches are reported in.
//
// States are numbered breadth first. A search spends nearly all its time in the
// first few levels, so only those get a full row of transitions; a deeper
// state takes 13 bytes.
type AhoCorasick struct {
	patterns [][]byte
	longest  int

	class   [256]uint8 // bytes that are in no pattern share a column
	columns uint32
	dense   uint32   // states below this have a row
	rows    []handle // the next state, by state and column

	label      []byte   // the column of the edge into a state
	firstChild []uint32 // a state's children end where the next state's begin
	fail       []uint32
	output     []int32 // the longest pattern that a state stands for, or -1
	shorter    []int32 // for each pattern, the longest one that it starts with, or -1
}

// A handle names a state for the search loop. Usually it is the index of the
// state's row. A state that has output, or no row, is its number plus special.
type handle = uint32

const special handle = 1 << 31

// denseEntries is the ceiling on rows: 4 MiB, which take milliseconds to
// build (BenchmarkSet in package bench).
const denseEntries = 1 << 20

// A span holds the patterns that pass through one state, as a range of keys.
type span struct{ from, to int32 }

// NewAhoCorasick prepares patterns, none of which is empty. It grows the trie a
// level at a time, by sorting each state's patterns on their next byte, as a
// radix sort would.
func NewAhoCorasick(patterns [][]byte) *AhoCorasick {
	a := &AhoCorasick{patterns: patterns, shorter: make([]int32, len(patterns))}
	states := 1 + a.assignColumns()
	a.dense = min(uint32(states), denseEntries/a.columns)
	a.rows = make([]handle, 0, a.dense*a.columns)
	a.label, a.fail = make([]byte, 1, states), make([]uint32, 1, states)
	a.output, a.firstChild = append(make([]int32, 0, states), -1), append(make([]uint32, 0, states+1), 1)

	keys, spare := make([]key, len(patterns)), make([]key, len(patterns))
	for i := range keys {
		keys[i] = key(i)
	}
	// No level has more states than there are patterns.
	level, next := append(make([]span, 0, len(keys)), span{0, int32(len(keys))}), make([]span, 0, len(keys))
	for depth, state := 1, uint32(0); len(level) > 0; depth++ {
		// In a loop of its own, the waits for the patterns' bytes overlap.
		for _, through := range level {
			for i := through.from; i < through.to; i++ {
				keys[i] = a.keyAt(keys[i].pattern(), depth)
			}
		}
		for _, through := range level {
			sortKeys(keys[through.from:through.to], spare)
			next = a.addChildren(state, keys, through, next)
			a.finish(state)
			state++
		}
		level, next = next, level[:0]
	}
	return a
}

// A key sorts patterns at one level: by the column of their byte there, then
// those that end there first, then by index.
type key uint64

const goesOn key = 1 << 32

func (k key) column() byte   { return byte(k >> 33) }
func (k key) pattern() int32 { return int32(uint32(k)) }

func (a *AhoCorasick) keyAt(pattern int32, depth int) key {
	p := a.patterns[pattern]
	k := key(a.class[p[len(p)-depth]])<<33 | key(pattern)
	if len(p) > depth {
		k |= goesOn
	}
	return k
}

// sortKeys sorts keys that are in order of index already.
func sortKeys(keys, spare []key) {
	if len(keys) < 64 {
		slices.Sort(keys)
		return
	}
	var starts [512 + 1]int32
	for _, k := range keys {
		starts[k>>32+1]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	for _, k := range keys {
		spare[starts[k>>32]] = k
		starts[k>>32]++
	}
	copy(keys, spare)
}

// addChildren gives a state a child for each column among its sorted keys, and
// appends their spans.
func (a *AhoCorasick) addChildren(state uint32, keys []key, through span, spans []span) []span {
	for i := through.from; i < through.to; {
		column, ending := keys[i].column(), int32(-1)
		if keys[i]&goesOn == 0 {
			ending = keys[i].pattern() // the first of any duplicates
		}
		for i < through.to && keys[i].column() == column && keys[i]&goesOn == 0 {
			i++
		}
		from := i
		for i < through.to && keys[i].column() == column {
			i++
		}
		a.addChild(state, column, ending)
		spans = append(spans, span{from, i})
	}
	return spans
}

// assignColumns returns the total length of the patterns.
func (a *AhoCorasick) assignColumns() (total int) {
	var used [256]bool
	for _, p := range a.patterns {
		total, a.longest = total+len(p), max(a.longest, len(p))
		for _, b := range p {
			used[b] = true
		}
	}
	if slices.Contains(used[:], false) {
		a.columns = 1
	}
	for b := range used {
		if used[b] {
			a.class[b] = uint8(a.columns)
			a.columns++
		}
	}
	return total
}

// addChild adds a state below parent. ending is the pattern that it completes,
// or -1. Its failure link leads to a lower level, which is finished already.
func (a *AhoCorasick) addChild(parent uint32, column byte, ending int32) {
	fail := uint32(0)
	if parent != 0 {
		fail = a.stateOf(a.follow(a.fail[parent], column))
	}
	output := a.output[fail]
	if ending >= 0 {
		a.shorter[ending], output = output, ending
	}
	a.label, a.fail, a.output = append(a.label, column), append(a.fail, fail), append(a.output, output)
}

// finish closes a state's list of children, and gives it a row if it is due
// one: that of its failure link, with its own edges on top.
func (a *AhoCorasick) finish(state uint32) {
	a.firstChild = append(a.firstChild, uint32(len(a.label)))
	switch {
	case state == 0:
		a.rows = a.rows[:a.columns]
	case state < a.dense:
		a.rows = append(a.rows, a.rows[a.fail[state]*a.columns:][:a.columns]...)
	default:
		return
	}
	for child := a.firstChild[state]; child < a.firstChild[state+1]; child++ {
		a.rows[state*a.columns+uint32(a.label[child])] = a.handleOf(child)
	}
}

func (a *AhoCorasick) handleOf(state uint32) handle {
	if state >= a.dense || a.output[state] >= 0 {
		return state + special
	}
	return state * a.columns
}

func (a *AhoCorasick) stateOf(h handle) uint32 {
	if h >= special {
		return h - special
	}
	return h / a.columns
}

// follow takes one step from a state.
func (a *AhoCorasick) follow(state uint32, column byte) handle {
	for ; state >= a.dense; state = a.fail[state] {
		first, end := a.firstChild[state], a.firstChild[state+1]
		if end == first+1 { // by far the most common case this deep
			if a.label[first] == column {
				return first + special
			}
		} else if i := bytes.IndexByte(a.label[first:end], column); i >= 0 {
			return first + uint32(i) + special
		}
	}
	return a.rows[state*a.columns+uint32(column)]
}

// step takes one step from a handle.
func (a *AhoCorasick) step(h handle, b byte) handle {
	if h >= special {
		return a.follow(h-special, a.class[b])
	}
	return a.rows[h+uint32(a.class[b])]
}
