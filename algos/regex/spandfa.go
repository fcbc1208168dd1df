package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/algos/simd"
)

// A spanDFA finds where a match ends, or read backwards, where it starts.
//
// A state's key is a head, then groups of NFA nodes, each ended by groupEnd. The
// matches under way in a group started at one position, and earlier groups started
// earlier; a node is in the first group that reaches it only. So when a group
// matches, all after it can be dropped.
//
// The very first group is different: it holds nodes that are known to lead to
// no match. See dfaFinder.
type spanDFA struct {
	cache
	stepper
	speller speller
	unit    simd.Unit
	skips   bool // it reads forwards, and so has a use for loops

	starts [2][syntax.Sides]state // by whether they seed; zero until needed
	loops  []simd.Set             // the bytes that some states stay the same on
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

// A transition that calls for more than a step is marked. Each mark is above any
// state, so one test leaves the inner loop.
const (
	hasMatch state = 1 << 30 // a match ends before the symbol
	hopeless state = 1 << 29 // none is under way, and none may start
	idle     state = 1 << 28 // none is under way
	staying  state = 1 << 27 // it is one of the state's loop
	marks          = special | hasMatch | hopeless | idle | staying
)

func newSpanDFA(p *plan, n *nfa, counts *algos.Counts) *spanDFA {
	forward := n == p.forward
	// A row has a column for indirect, which stays unknown, and one for the state's loop.
	return &spanDFA{
		cache: newCache(int(p.alphabet.indirect)+2, p.cacheSize/2, counts), stepper: newStepper(n, p.alphabet, forward && p.prefersFirst()),
		speller: speller{alphabet: p.alphabet}, unit: p.unit, skips: forward,
	}
}

// A reading is the progress of a spanDFA through a text.
type reading struct {
	at       int
	state    state
	found    int   // where the best match so far ends, or -1
	matching state // the one after that
	sawEnd   bool  // more text could have changed the outcome
}

// begin starts a reading. If it seeds, matches may start anywhere, and otherwise only here.
func (d *spanDFA) begin(r *reading, at int, before symbol, seeds int) {
	side := d.sideOf(before)
	if d.starts[seeds][side] == 0 {
		d.next = append(d.next[:0], uint32(side), uint32(seeds), 0, groupEnd)
		if seeds == 0 {
			d.next = append(d.next, uint32(d.start), groupEnd)
		}
		d.starts[seeds][side] = d.intern(d.next)
	}
	r.at, r.state, r.found, r.matching, r.sawEnd = at, d.starts[seeds][side], -1, 0, false
}

// forward reads on up to a position, or through the first transition with one of
// some marks. It reports whether it came to such a one.
func (d *spanDFA) forward(r *reading, text []byte, until int, stop state) (stopped bool) {
	direct, steps := &d.alphabet.direct, -r.at
	at, s, within := r.at, r.state, text[:min(until, len(text))]
	for !stopped {
		next, size := unknown, 1
		for table := d.table; at < len(within); at++ {
			if next = table[s+state(direct[within[at]])]; next >= staying {
				break
			}
			s, next = next, unknown
		}
		if at >= until {
			break
		}
		if next == unknown {
			var over symbol
			over, size = d.speller.next(text, at)
			r.state, r.sawEnd = s, size == 0
			next = d.transition(r, over)
		}
		s = next &^ marks
		if next&staying != 0 && next&stop == 0 {
			end := d.unit.Skip(within, min(at+size, len(within)), &d.loops[d.table[s+state(d.columns-1)]])
			if end > at+size {
				steps, at, size = steps-(end-at)*7/8, end-1, 1 // a vector does the work of many steps
			}
		}
		if next&hasMatch != 0 {
			r.found, r.matching = at, s
		}
		at, stopped = at+max(1, size), next&stop != 0
	}
	d.counts.Steps += int64(steps + at)
	r.at, r.state = at, s
	return stopped
}

// backward reads from right to left while there is hope, but not past floor.
func (d *spanDFA) backward(r *reading, text []byte, floor int) {
	for direct, terminator := &d.alphabet.direct, d.alphabet.Terminator; ; {
		at, s := r.at, r.state
		for table := d.table; at > floor && text[at-1] != terminator; at-- {
			next := table[s+state(direct[text[at-1]])]
			if next >= staying {
				break
			}
			s = next
		}
		d.counts.Steps += int64(r.at - at)
		r.at, r.state = at, s
		over, size := d.speller.previous(text, r.at)
		next := d.transition(r, over)
		if next&hasMatch != 0 {
			r.found = r.at
		}
		if next&hopeless != 0 || r.at <= floor {
			return
		}
		r.state, r.at = next&^marks, r.at-size
		d.counts.Steps++
	}
}

// transition returns that from the state of a reading, with its marks. If that
// empties the cache, it renames the reading's states.
func (d *spanDFA) transition(r *reading, over symbol) state {
	if next := d.table[r.state+state(over)]; next != unknown {
		return next
	}
	d.makeRoom(r)
	next := d.fill(r.state, over)
	if next&^hasMatch == r.state && d.skips && d.table[r.state+state(d.columns-1)] == unknown {
		d.findLoop(r.state, next)
	}
	return d.table[r.state+state(over)]
}

func (d *spanDFA) makeRoom(r *reading) {
	if !d.full() {
		return
	}
	if r.matching == 0 {
		d.reset(&r.state)
	} else {
		d.reset(&r.state, &r.matching)
	}
	d.starts, d.loops = [2][syntax.Sides]state{}, d.loops[:0]
}

// fewSymbols is the most for which a loop over all that is not ASCII is looked for.
const fewSymbols = 64

// findLoop gathers all bytes on which a state has the same transition to itself,
// so that a vector can skip them: most of a text, for [^"]* or .*.
func (d *spanDFA) findLoop(s, same state) {
	a := d.alphabet
	stays := func(over symbol) bool {
		next := &d.table[s+state(over)]
		if *next == unknown {
			d.fill(s, over)
			next = &d.table[s+state(over)]
		}
		if *next&^staying == same {
			*next |= staying
		}
		return *next == same|staying
	}
	wide := a.indirect <= fewSymbols && !a.bytes
	// Where an assertion decides, a match that was skipped to could end inside a character.
	wide = wide && (same == s || !d.asserts)
	for _, part := range [][2]rune{{utf8.RuneSelf, utf8.MaxRune}, {strayOr(utf8.RuneSelf), strayOr(0xff)}} {
		wide = wide && !slices.ContainsFunc(a.symbols[a.interval(part[0]):a.interval(part[1])+1], func(over symbol) bool { return !stays(over) })
	}
	var set simd.Set
	for b, over := range a.direct {
		if over != a.indirect && stays(over) || b >= utf8.RuneSelf && wide {
			set.Add(byte(b))
		}
	}
	d.table[s+state(d.columns-1)], d.loops = state(len(d.loops)), append(d.loops, set)
}

// fill works out and stores a transition.
func (d *spanDFA) fill(from state, over symbol) state {
	key := d.key(from)
	before, seeding := syntax.Side(key[keySide]), key[keySeeding] == 1
	var seed seedMove
	if seeding {
		seed = d.seed(before, over)
	}
	d.stepper.begin()
	d.next = append(d.next[:0], uint32(d.sideOf(over)), 0, 0)
	matched, live := int32(noMatch), false
	for groups, doomed := key[keyGroups:], true; len(groups) > 0 && matched == noMatch; doomed = false {
		end, start := slices.Index(groups, groupEnd), len(d.next)
		d.next, matched = d.advance(d.next, groups[:end], before, over)
		if groups = groups[end+1:]; doomed || len(d.next) > start {
			d.endGroup(start)
			live = !doomed
		}
	}
	if start := len(d.next); seeding && matched == noMatch {
		for _, node := range seed.nodes {
			d.next = d.keep(d.next, node)
		}
		if matched = seed.empty; len(d.next) > start {
			d.endGroup(start)
			live = true
		}
	}
	mark := state(0)
	if matched != noMatch {
		d.next[keyMatch], mark = uint32(matched+1), hasMatch
	}
	if seeding = seeding && matched == noMatch && over != edge; seeding {
		d.next[keySeeding] = 1
	}
	switch {
	case !live && seeding:
		mark |= idle
	case !live:
		mark |= hopeless
	}
	to := d.intern(d.next) | mark
	d.table[from+state(over)] = to
	return to
}

func (d *spanDFA) endGroup(start int) {
	if !d.ordered {
		slices.Sort(d.next[start:])
	}
	d.next = append(d.next, groupEnd)
}

// appendNodes appends those of all groups of a state.
func (d *spanDFA) appendNodes(nodes []uint32, s state) []uint32 {
	nodes = append(nodes, d.key(s)[keyGroups:]...)
	return slices.DeleteFunc(nodes, func(n uint32) bool { return n == groupEnd })
}

// doom adds to the nodes that a reading knows to lead to no match.
func (d *spanDFA) doom(r *reading, nodes []uint32) {
	d.makeRoom(r)
	key := d.key(r.state)
	d.stepper.begin()
	d.next = append(d.next[:0], key[:keyGroups]...)
	for _, node := range nodes {
		d.next = d.keep(d.next, node)
	}
	start := keyGroups
	for _, node := range key[keyGroups:] {
		if node != groupEnd {
			d.next = d.keep(d.next, node)
		} else if start == keyGroups || len(d.next) > start {
			d.endGroup(start)
			start = len(d.next)
		}
	}
	r.state = d.intern(d.next)
}
