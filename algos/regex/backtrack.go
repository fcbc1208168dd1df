package regex

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/lines"
)

// A backtracker follows one path through an NFA at a time, and keeps the ways
// not taken on a stack. It alone can match every operator, and on short text it is
// the fastest way to a match's groups. But its time can be exponential, so it
// runs on a budget.
type backtracker struct {
	*plan
	*nfa
	speller speller

	text     []byte
	previous int // where the last match ended
	budget   int // steps left

	slots, best []int
	stack       []frame
	calls       []int // for each: the node to return to, then the slots at the time

	furthest int // that was read
	skipTo   int // what (*SKIP) asked for

	deadEnds  map[place]bool
	patience  int // the steps that a search takes before it notes those
	noteBelow int // the budget at which this search does
}

// mostFrames bounds the stack, at 24 bytes each.
const mostFrames = 1 << 21

type frameKind uint8

const (
	retry   frameKind = iota // node at a position
	giveUp                   // as retry, for each position from before at back to floor
	restore                  // the slot node had the value at
	barrier                  // the enter node was passed at a position
	skipped                  // (*SKIP) was
	tried                    // a fork or a loop was, while dead ends are noted
)

type frame struct {
	kind      frameKind
	node      int32
	at, floor int
}

// A goal says which match a search is after: one that ends at a position, or one of these.
type goal = int

const (
	firstMatch goal = -1 - iota
	longestMatch
)

// The outcomes of a search, beside the index of an expression and noMatch.
const outOfBudget = noMatch - 1

func newBacktracker(p *plan) *backtracker {
	n := p.exact()
	b := &backtracker{plan: p, nfa: n, speller: speller{alphabet: p.alphabet}, slots: make([]int, n.slots), patience: math.MaxInt}
	if p.power == backtracking && b.canNoteDeadEnds() {
		b.patience = forgetfulSteps
	}
	return b
}

// run searches from a node and a position. After a match, best has its slots.
func (b *backtracker) run(i int32, at int, g goal) (outcome int) {
	slots := b.slots
	for s := range slots {
		slots[s] = -1
	}
	b.slots[0], b.stack, b.calls, b.skipTo, outcome = at, b.stack[:0], b.calls[:0], -1, noMatch
	if b.noteBelow = max(b.budget, 0) - b.patience; b.deadEnds != nil {
		b.deadEnds = nil
	}
	for {
		i, at = b.advance(i, at)
		b.furthest = max(b.furthest, at)
		if b.budget < 0 || len(b.stack)+len(b.calls) > mostFrames {
			return outOfBudget
		}
		if i >= 0 && (g == firstMatch || g == at || g == longestMatch && (outcome == noMatch || at > b.best[1])) {
			b.slots[1], outcome = at, int(b.nodes[i].arg)
			b.best = append(b.best[:0], b.slots...)
			if over, _ := b.speller.next(b.text, at); g != longestMatch || over == edge {
				return outcome
			}
		}
		if i, at = b.back(); i < 0 {
			return outcome
		}
	}
}

// advance follows a path until it fails, and then returns a node of -1, or until it
// accepts. A look-around that was entered from outside accepts where it is left.
func (b *backtracker) advance(i int32, at int) (int32, int) {
	nodes, text := b.nodes, b.text
	for ; b.budget >= 0 && len(b.stack)+len(b.calls) <= mostFrames; b.budget-- {
		n := &nodes[i]
		switch n.kind {
		case consume:
			if at < len(text) && !n.backward && b.direct[n.arg].Has(text[at]) {
				at++
			} else if size := b.consume(n, at); size != 0 {
				at += size
			} else {
				return -1, at
			}
		case fork:
			if b.budget < b.noteBelow && b.isDeadEnd(i, at) {
				return -1, at
			}
			b.push(retry, n.other, at, 0)
		case loop:
			if b.budget < b.noteBelow && b.isDeadEnd(i, at) {
				return -1, at
			}
			i, at = b.loop(i, at)
			continue
		case assert:
			if !b.holds(n, at) {
				return -1, at
			}
		case accept:
			return i, at
		case save:
			b.set(n.arg, at)
		case closeGroup:
			start := b.slots[groupSlots*n.arg+2]
			b.set(groupSlots*n.arg, min(start, at)) // a look-behind reads backwards
			b.set(groupSlots*n.arg+1, max(start, at))
		case enter:
			b.push(barrier, i, at, 0)
			i = n.other
			continue
		case leave:
			entered := b.lastBarrier()
			if entered < 0 {
				return i, at
			}
			b.furthest = max(b.furthest, at)
			if i, at = b.leave(entered, at); i < 0 {
				return i, at
			}
			continue
		default:
			if i, at = b.rare(n, at); i < 0 {
				return i, at
			}
			continue
		}
		i = n.next
	}
	return -1, at
}

func (b *backtracker) push(kind frameKind, node int32, at, floor int) {
	b.stack = append(b.stack, frame{kind, node, at, floor})
}

func (b *backtracker) set(slot int32, value int) {
	if len(b.stack) > 0 {
		b.push(restore, slot, b.slots[slot], 0)
	}
	b.slots[slot] = value
}

// consume returns how far a node moves over the next character, or zero if it does not match.
func (b *backtracker) consume(n *node, at int) int {
	var over symbol
	var size int
	if n.backward {
		over, size = b.speller.previous(b.text, at)
		size = -size
	} else if at < len(b.text) && b.alphabet.direct[b.text[at]] == b.alphabet.indirect {
		over, size = b.speller.next(b.text, at)
	}
	if size == 0 || !b.alphabet.has(n.arg, over) {
		return 0
	}
	return size
}

func (b *backtracker) holds(n *node, at int) bool {
	before, after := b.alphabet.indirect, b.alphabet.indirect
	if at > 0 && at < len(b.text) {
		before, after = b.alphabet.direct[b.text[at-1]], b.alphabet.direct[b.text[at]]
	}
	if max(before, after) == b.alphabet.indirect {
		before, _ = b.speller.previous(b.text, at)
		after, _ = b.speller.next(b.text, at)
	}
	return syntax.Condition(n.arg).Holds(b.alphabet.side[before], b.alphabet.side[after])
}

func (b *backtracker) loop(i int32, at int) (int32, int) {
	switch n := &b.nodes[i]; {
	case n.arg != noSlot && b.slots[n.arg] == at:
		return n.other, at
	case n.lazy:
		b.push(retry, n.next, at, 0)
		return n.other, at
	case !n.single:
		b.push(retry, n.other, at, 0)
		return n.next, at
	default: // one frame serves the whole run of characters
		body, end := &b.nodes[n.next], at
		for size := 0; end == at || size > 0; end += size {
			end = b.unit.Skip(b.text, end, &b.direct[body.arg])
			if size = b.consume(body, end); size == 0 {
				break
			}
			b.budget--
		}
		if b.budget -= (end - at) / 8; end > at && !n.keepsAll {
			b.push(giveUp, n.other, end, at)
		}
		return n.other, end
	}
}

func (b *backtracker) lastBarrier() int {
	i := len(b.stack) - 1
	for i >= 0 && b.stack[i].kind != barrier {
		i--
	}
	b.budget -= len(b.stack) - i
	return i
}

// leave ends an atomic group or a look-around whose body has matched, and forgets
// the other ways through it.
func (b *backtracker) leave(entered, at int) (int32, int) {
	f := b.stack[entered]
	n := &b.nodes[f.node]
	kept := slices.DeleteFunc(b.stack[entered:], func(f frame) bool { return f.kind != restore })
	b.stack = b.stack[:entered+len(kept)]
	switch {
	case n.negated:
		return -1, at
	case n.looks:
		return n.next, f.at
	}
	return n.next, at
}

// rare takes the steps that only few expressions have.
func (b *backtracker) rare(n *node, at int) (int32, int) {
	passes := true
	switch n.kind {
	case continued:
		passes = b.continues(at)
	case ifSet:
		passes = b.slots[groupSlots*n.arg+1] >= 0 != n.negated
	case reference:
		at, passes = b.repeats(n, at)
	case skip:
		b.push(skipped, 0, at, 0)
	case call:
		record := len(b.calls)
		b.calls = append(append(b.calls, int(n.next)), b.slots...)
		b.set(callSlot, record)
		b.budget -= len(b.slots)
		return n.other, at
	default: // a return, which forgets what the call captured
		record := b.calls[b.slots[callSlot]:][:1+len(b.slots)]
		for slot, value := range record[1:] {
			if slot > 0 && b.slots[slot] != value {
				b.set(int32(slot), value)
			}
		}
		b.budget -= len(b.slots)
		return int32(record[0]), at
	}
	if !passes {
		return -1, at
	}
	return n.next, at
}

func (b *backtracker) continues(at int) bool {
	before, _ := b.speller.previous(b.text, at)
	return at == b.previous || before == edge
}

// repeats reads the text of a group again, and returns where that ends.
func (b *backtracker) repeats(n *node, at int) (end int, ok bool) {
	from, to := b.slots[groupSlots*n.arg], b.slots[groupSlots*n.arg+1]
	for ; from < to && at < len(b.text) && b.text[from] == b.text[at]; from, at = from+1, at+1 {
		b.budget--
	}
	if from == to || !n.folded {
		return at, from == to && to >= 0 && b.alphabet.boundary(b.text, at) == at
	}
	start, _ := chars.Around(b.text, from)
	for from, at = start, at-(from-start); from < to && at < len(b.text); b.budget-- {
		want, wantSize := utf8.DecodeRune(b.text[from:to])
		got, size := utf8.DecodeRune(b.text[at:])
		switch {
		case b.alphabet.bytes || want == utf8.RuneError || got == utf8.RuneError:
			want, wantSize, got, size = strayOr(b.text[from]), 1, strayOr(b.text[at]), 1
		case b.alphabet.direct[b.text[at]] == edge:
			return at, false
		}
		if want != got && (max(want, got) < utf8.RuneSelf && want^got != 'a'^'A' || !slices.Contains(chars.Locale(b.options.Locale).Orbit(want), got)) {
			return at, false
		}
		from, at = from+wantSize, at+size
	}
	return at, from == to
}

// back returns the last way that was not taken, or a node of -1 if none is left.
func (b *backtracker) back() (int32, int) {
	for ; len(b.stack) > 0; b.stack = b.stack[:len(b.stack)-1] {
		switch f := &b.stack[len(b.stack)-1]; {
		case f.kind == restore:
			b.slots[f.node] = f.at
		case f.kind == skipped:
			b.skipTo = f.at
			return -1, 0
		case f.kind == giveUp && b.giveUpOne(f):
			return f.node, f.at
		case f.kind == retry:
			b.stack = b.stack[:len(b.stack)-1]
			return f.node, f.at
		case f.kind == tried:
			b.noteDeadEnd(f)
		case f.kind == barrier && b.nodes[f.node].negated:
			b.stack = b.stack[:len(b.stack)-1]
			return b.nodes[f.node].next, f.at
		}
	}
	return -1, 0
}

// giveUpOne shortens a run of characters, to the next place where what follows
// might match. It reports whether there is one.
func (b *backtracker) giveUpOne(f *frame) bool {
	n := &b.nodes[f.node]
	for n.kind == save || n.kind == closeGroup {
		n = &b.nodes[n.next]
	}
	a, at, found := b.alphabet, f.at, false
	if n.only != 0 { // the last of those is found as the end of a line is
		after := lines.Ends{Terminator: n.only}.Start(b.text[f.floor:], at-f.floor)
		at, found = f.floor+max(0, after-1), after > 0
	}
	for at > f.floor && !found {
		c, size := b.text[at-1], 1
		if found = a.direct[c] == a.indirect || c == a.Terminator; found {
			_, size = b.speller.previous(b.text, at)
		}
		at, found = at-size, found || n.kind != consume || n.backward || b.direct[n.arg].Has(c)
	}
	b.budget, f.at = b.budget-(f.at-at)/2, at
	return found
}
