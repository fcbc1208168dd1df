package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
)

// extents finds where the matches of a line start and end. One DFA reads
// forwards to the end of the leftmost-longest match, and a second reads
// backwards from there to its start.
type extents struct {
	alphabet          *alphabet
	forward, backward extentDFA
	doomed            []uint32
}

// An extentDFA reads symbols. A state's key is a head, then groups of NFA nodes,
// each ended by groupEnd. The matches under way in a group started at one
// position, and earlier groups started earlier; a node is in the first group that
// reaches it only. So when a group matches, all after it can be dropped.
//
// The very first group is different: it holds nodes that are known to lead to
// no match. See extents.each.
type extentDFA struct {
	cache
	stepper
	starts [sides]state // with no doomed nodes; zero until needed
	next   []uint32
}

// The head of a key.
const (
	keySide    = iota // before the next symbol
	keySeeding        // 1 while new matches may start
	keyMatch          // the expression that matched before the last symbol, plus one
	keyGroups
)

const groupEnd = 1<<32 - 1

// A transition to a state that has a match, or no hope of one, is marked.
const (
	hasMatch state = 1 << 30
	hopeless state = 1 << 29
	marks          = special | hasMatch | hopeless
)

// longOvershoot is how far reading past a match's end is let go to waste.
const longOvershoot = 64

func newExtents(p *plan, counts *algos.Counts) *extents {
	dfa := func(n *nfa) extentDFA {
		return extentDFA{cache: newCache(len(p.alphabet.example), p.cacheSize/2, counts), stepper: newStepper(n, p.alphabet)}
	}
	return &extents{alphabet: p.alphabet, forward: dfa(p.forward), backward: dfa(p.backward)}
}

// each calls visit with the matches in a line, given without its ending.
//
// To know that a match is the longest, the DFA reads on until nothing is under
// way, and the next search reads that text again: quadratic for a|a*b on aaaa….
// But the nodes that were under way at the match's end led to no match, so they
// are carried into the next search as doomed, where they absorb any equal node.
// Text is then read again only for a node that is new there.
func (e *extents) each(line []byte, visit func(algos.Match) bool) bool {
	e.doomed = e.doomed[:0]
	found := false
	for from := 0; from < len(line); found = true {
		m, ok := e.findEnd(line, from)
		if !ok {
			break
		}
		m.Start = e.findStart(line, from, m.End)
		from = m.End
		if !visit(m) {
			return false
		}
	}
	return found || e.visitEmpty(line, visit)
}

func (e *extents) visitEmpty(line []byte, visit func(algos.Match) bool) bool {
	before := edge
	for at := 0; ; {
		over, size := e.alphabet.first(line[at:])
		if expression := e.forward.seed(before, over).empty; expression != noMatch {
			return visit(algos.Match{Start: at, End: at, Pattern: int(expression)})
		}
		if size == 0 {
			return true
		}
		at, before = at+size, e.forward.sideOf(over)
	}
}

// findEnd returns the end and the expression of the leftmost-longest match that
// starts at or after from and is not empty.
func (e *extents) findEnd(line []byte, from int) (m algos.Match, found bool) {
	d, a := &e.forward, e.alphabet
	last, _ := a.last(line[:from])
	s := d.enter(d.sideOf(last), e.doomed, true)
	atEnd, afterEnd := s, s // the states on either side of the match's end
	at := from
	for {
		var over symbol
		size := 1
		if at < len(line) && line[at] < utf8.RuneSelf {
			over = a.ascii[line[at]]
		} else {
			over, size = a.first(line[at:])
		}
		next := d.table[s+state(over)]
		if next == unknown {
			kept := [...]state{s, atEnd, afterEnd}
			next = d.fill(over, kept[:])
			s, atEnd, afterEnd = kept[0], kept[1], kept[2]
		}
		if next&hasMatch != 0 {
			m.End, found, atEnd, afterEnd = at, true, s, next&^marks
		}
		if next&hopeless != 0 {
			break
		}
		s, at = next&^marks, at+size
	}
	d.counts.Steps += int64(at - from)
	if !found {
		return m, false
	}
	m.Pattern = int(d.key(afterEnd)[keyMatch]) - 1
	if len(e.doomed) > 0 || at-m.End > longOvershoot {
		e.doomed = d.appendDoomed(e.doomed[:0], atEnd, line[m.End:])
	}
	return m, true
}

// findStart returns the least position, from on, where a match that ends at end starts.
func (e *extents) findStart(line []byte, from, end int) (start int) {
	d, a := &e.backward, e.alphabet
	following, _ := a.first(line[end:])
	s := d.enter(d.sideOf(following), nil, false)
	for at := end; ; {
		var over symbol
		size := 1
		if at > 0 && line[at-1] < utf8.RuneSelf {
			over = a.ascii[line[at-1]]
		} else {
			over, size = a.last(line[:at])
		}
		next := d.table[s+state(over)]
		if next == unknown {
			next = d.fill(over, []state{s})
		}
		if next&hasMatch != 0 {
			start = at
		}
		if next&hopeless != 0 || at <= from {
			return start
		}
		s, at = next&^marks, at-size
	}
}

// enter returns a state to begin in: one that lets matches start anywhere, or
// else only here.
func (d *extentDFA) enter(before side, doomed []uint32, anywhere bool) state {
	if len(doomed) == 0 && d.starts[before] != 0 {
		return d.starts[before]
	}
	if d.full() {
		d.clear(nil)
	}
	d.next = append(append(append(d.next[:0], uint32(before), 1, 0), doomed...), groupEnd)
	if !anywhere {
		d.next[keySeeding], d.next = 0, append(d.next, uint32(d.start), groupEnd)
	}
	s := d.intern(d.next)
	if len(doomed) == 0 {
		d.starts[before] = s
	}
	return s
}

func (d *extentDFA) clear(kept []state) {
	live := make([]*state, len(kept))
	for i := range kept {
		live[i] = &kept[i]
	}
	d.reset(live...)
	d.starts = [sides]state{}
}

// fill works out and stores the transition from kept[0] over a symbol. If that
// empties the cache, it renames the kept states.
func (d *extentDFA) fill(over symbol, kept []state) state {
	if d.full() {
		d.clear(kept)
	}
	key := d.key(kept[0])
	before, seeding := side(key[keySide]), key[keySeeding] == 1 && over != endOfLine
	var seed seedMove
	if seeding {
		seed = d.seed(before, over)
	}
	d.begin()
	next := append(d.next[:0], uint32(d.sideOf(over)), 0, 0)
	live, mark := false, state(0)
	for groups, first := key[keyGroups:], true; len(groups) > 0 && mark == 0; first = false {
		end, from := slices.Index(groups, groupEnd), len(next)
		var expression int32
		next, expression = d.advance(next, groups[:end], before, over)
		groups = groups[end+1:]
		if first || len(next) > from {
			slices.Sort(next[from:])
			next, live = append(next, groupEnd), !first
		}
		if expression != noMatch && !first {
			next[keyMatch], mark, seeding = uint32(expression+1), hasMatch, false
		}
	}
	if from := len(next); seeding {
		for _, node := range seed.nodes {
			next = d.keep(next, node)
		}
		next[keySeeding] = 1
		if len(next) > from {
			slices.Sort(next[from:])
			next = append(next, groupEnd)
		}
	} else if !live {
		mark |= hopeless
	}
	d.next = next
	to := d.intern(next) | mark
	d.table[kept[0]+state(over)] = to
	return to
}

// appendDoomed appends the nodes of the state at a match's end that were seen to
// lead nowhere: those of the groups up to the one that matched. rest is the line
// from there on.
func (d *extentDFA) appendDoomed(doomed []uint32, s state, rest []byte) []uint32 {
	key := d.key(s)
	over, _ := d.alphabet.first(rest)
	d.begin()
	for groups, first := key[keyGroups:], true; len(groups) > 0; first = false {
		end := slices.Index(groups, groupEnd)
		doomed = append(doomed, groups[:end]...)
		var expression int32
		d.next, expression = d.advance(d.next[:0], groups[:end], side(key[keySide]), over)
		if expression != noMatch && !first {
			break
		}
		groups = groups[end+1:]
	}
	slices.Sort(doomed)
	return doomed
}
