package regex

import "slices"

// A lockstep follows all paths through an NFA at once, each with its own slots,
// and keeps only the preferred one of those that meet. So its time is linear. It
// is slow, and takes over only where a backtracker has used up its allowance.
//
// Pike, "The Text Editor sam", Software: Practice and Experience 17(11), 1987.
type lockstep struct {
	*backtracker // decides the look-arounds, which are short

	threads, moved, ways []thread
	visited              []int // the round in which each node last was
	round                int

	doomed   []thread // as in a dfaFinder
	doomedAt int
	open     int // as in a finding
}

// A thread is a path. Threads share their slots until one is written.
type thread struct {
	node   int32
	origin int // where it began; -1 if it is doomed
	slots  []int
}

// search returns the first match that starts from a position on, or gives up
// past last. It returns where it stopped, and after a match best has its slots.
func (l *lockstep) search(from, last int, g goal) (outcome, origin, at int) {
	if l.visited == nil {
		l.visited = make([]int, len(l.nodes))
	}
	l.threads, l.open, outcome = l.threads[:0], -1, noMatch
	doomed := l.doomed
	for at = from; ; {
		if at == l.doomedAt && len(doomed) > 0 {
			l.threads = slices.Concat(doomed, l.threads)
		}
		if outcome == noMatch && (g == firstMatch || at == from) {
			l.threads = append(l.threads, thread{node: l.start, origin: at})
		}
		over, size := l.speller.next(l.text, at)
		winner, ok := l.step(at, over, g)
		if l.budget < 0 {
			return outOfBudget, at, at
		}
		if ok {
			outcome, origin = int(l.nodes[winner.node].arg), winner.origin
			l.best = l.with(winner, 1, at).slots
			l.doomed, l.doomedAt = l.doomedCopy(), at+size
		}
		at += max(1, size)
		live := slices.ContainsFunc(l.threads, func(t thread) bool { return t.origin >= 0 })
		if over == edge || !live && (outcome != noMatch || at > last) {
			return outcome, origin, at
		}
	}
}

func (l *lockstep) doomedCopy() []thread {
	doomed := make([]thread, len(l.threads))
	for i, t := range l.threads {
		doomed[i] = thread{node: t.node, origin: -1}
	}
	return doomed
}

// step moves the threads over a symbol. If one matches before that, it returns
// that, and drops those that are less preferred.
func (l *lockstep) step(at int, over symbol, g goal) (winner thread, ok bool) {
	l.round++
	l.ways, l.moved = append(l.ways[:0], l.threads...), l.moved[:0]
	slices.Reverse(l.ways)
	for len(l.ways) > 0 && !ok {
		t := l.ways[len(l.ways)-1]
		l.ways = l.ways[:len(l.ways)-1]
		n, again := &l.nodes[t.node], l.visited[t.node] == l.round
		l.visited[t.node], l.furthest = l.round, at
		switch {
		case n.kind == fork || n.kind == loop:
			l.ways = appendWays(l.ways, n, again, func(next int32) thread { return thread{next, t.origin, t.slots} })
		case again:
		case n.kind == accept:
			winner, ok = t, t.origin >= 0 && (g == firstMatch || g == at)
		case n.kind == consume:
			if l.alphabet.has(n.arg, over) {
				l.moved = append(l.moved, thread{n.next, t.origin, t.slots})
			}
		case l.passes(n, at, &t):
			l.ways = append(l.ways, thread{n.next, t.origin, t.slots})
		}
		if l.furthest >= len(l.text) && t.origin >= 0 && (l.open < 0 || t.origin < l.open) {
			l.open = t.origin
		}
	}
	l.threads, l.moved = l.moved, l.threads
	return winner, ok
}

// passes takes a thread through a node that reads nothing, if it can go on.
func (l *lockstep) passes(n *node, at int, t *thread) bool {
	switch n.kind {
	case save:
		if int(n.arg) < groupSlots*(l.parsed.Groups+1) { // the others are the backtracker's alone
			*t = l.with(*t, n.arg, at)
		}
	case closeGroup:
		*t = l.with(*t, groupSlots*n.arg+1, at)
		t.slots[groupSlots*n.arg] = t.slots[groupSlots*n.arg+2]
	case assert:
		return l.holds(n, at)
	case continued:
		return l.continues(at)
	default:
		best := l.best
		l.best, l.budget = nil, lookBudget
		matches := l.run(n.other, at, firstMatch)
		if l.best = best; matches == outOfBudget {
			l.budget, l.ways = -1, l.ways[:0]
			return false
		}
		return matches != noMatch != n.negated
	}
	return true
}

// with returns a thread that has a slot changed.
func (l *lockstep) with(t thread, slot int32, value int) thread {
	if t.slots == nil {
		t.slots = slices.Repeat([]int{-1}, groupSlots*(l.parsed.Groups+1))
		t.slots[0] = t.origin
	} else {
		t.slots = slices.Clone(t.slots)
	}
	t.slots[slot] = value
	return t
}
