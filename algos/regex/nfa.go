package regex

import (
	"slices"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
)

// An nfa is a Thompson automaton over characters, not bytes, so a large class
// such as \w is a single node. The alphabet deals with UTF-8.
type nfa struct {
	nodes []node
	start int32
	slots int // the positions that a path through it remembers

	asserts bool

	// alike gives the first side that no assertion tells from each.
	alike [syntax.Sides]syntax.Side
}

type nodeKind uint8

// The DFAs meet only the kinds up to accept.
const (
	consume nodeKind = iota // a character of the set arg, then next
	fork                    // next, or else other
	loop                    // next, the body, or else other; the slot arg, if any, has where this round began
	assert                  // next, if the condition arg holds
	accept                  // a match of the expression arg

	save       // notes the position in the slot arg
	closeGroup // ends the group arg
	enter      // starts an atomic group or a look-around, whose body is other
	leave      // ends that
	continued  // \G
	reference  // the text of the group arg
	ifSet      // next, if the group arg has matched
	call       // other, and on its return next
	returns
	skip // (*SKIP)
)

type node struct {
	kind nodeKind

	backward bool // consume: the character before
	only     byte // consume, forwards: its one character, if that is printable ASCII
	lazy     bool // loop: other comes first
	single   bool // loop: its body is one consume
	keepsAll bool // a single loop: what follows cannot match any character that it gives up
	looks    bool // enter: the position goes back afterwards
	negated  bool // enter, ifSet
	folded   bool // reference

	next, other, arg int32
}

// A group has three slots: the ends of its last match, and the start of the one
// under way. Group 0, the whole match, uses its third for the current call.
const (
	groupSlots = 3
	callSlot   = 2
	noSlot     = -1
)

// A setTable numbers the distinct classes of some trees.
type setTable struct {
	sets   []syntax.Class
	byTree map[*syntax.Tree]int32
}

func (t *setTable) add(tree *syntax.Tree) {
	if _, known := t.byTree[tree]; !known {
		t.sets, t.byTree[tree] = append(t.sets, tree.Class), int32(len(t.sets))
	}
}

// An nfaStyle says what an automaton is for.
type nfaStyle struct {
	exact    bool // it has every operator; otherwise its trees are loose, and their Looks are left out
	ordered  bool // alternatives keep their order of preference
	backward bool // it reads from right to left
}

type nfaBuilder struct {
	nfa
	nfaStyle
	sets        *setTable
	conditions  map[syntax.Condition]bool
	subroutines map[*syntax.Tree]int32
}

// A path is a series of trees, in reading order, and the node that follows it.
type path struct {
	steps []*syntax.Tree
	next  int32
}

// buildNFA returns the automaton for any of the trees.
func buildNFA(trees []*syntax.Tree, groups int, sets *setTable, style nfaStyle) *nfa {
	b := &nfaBuilder{nfaStyle: style, sets: sets, conditions: map[syntax.Condition]bool{}, subroutines: map[*syntax.Tree]int32{}}
	b.slots = groupSlots * (groups + 1)
	var paths []path
	for i, tree := range trees {
		paths = b.appendPaths(paths, tree, b.add(node{kind: accept, arg: int32(i)}))
	}
	b.start = b.choice(paths, 0)
	for side := range syntax.Sides {
		for b.tells(b.alike[side], side) {
			b.alike[side]++
		}
	}
	return &b.nfa
}

func (b *nfaBuilder) tells(one, another syntax.Side) bool {
	for c := range b.conditions {
		if c.Tells(one, another) {
			return true
		}
	}
	return false
}

func (b *nfaBuilder) add(n node) int32 {
	b.nodes = append(b.nodes, n)
	return int32(len(b.nodes) - 1)
}

func (b *nfaBuilder) appendPaths(paths []path, tree *syntax.Tree, next int32) []path {
	switch {
	case tree.Op == syntax.Either:
		for _, sub := range tree.Sub {
			paths = b.appendPaths(paths, sub, next)
		}
		return paths
	case tree.Op != syntax.Concat:
		return append(paths, path{[]*syntax.Tree{tree}, next})
	}
	steps := slices.Clone(tree.Sub)
	if b.backward {
		slices.Reverse(steps)
	}
	return append(paths, path{steps, next})
}

// sharedDepth is how far alternatives that start alike share their nodes.
const sharedDepth = 16

// choice returns the first node of any of the paths. Sharing their first steps,
// as a trie does, keeps the DFA's states small when there are thousands. Where
// order matters, a path may only move past those that cannot match where it does.
func (b *nfaBuilder) choice(paths []path, depth int) int32 {
	if len(paths) == 1 {
		next := paths[0].next
		for _, step := range slices.Backward(paths[0].steps) {
			next = b.build(step, next)
		}
		return next
	}
	var bundles [][]path
	open := map[*syntax.Tree]int{}
	for _, p := range paths {
		if len(p.steps) == 0 || depth == sharedDepth || b.ordered && !p.steps[0].Plain {
			if bundles = append(bundles, []path{p}); b.ordered && len(open) > 0 {
				open = map[*syntax.Tree]int{}
			}
		} else if i, known := open[p.steps[0]]; known {
			bundles[i] = append(bundles[i], p)
		} else {
			open[p.steps[0]], bundles = len(bundles), append(bundles, []path{p})
		}
	}
	entry := b.bundle(bundles[len(bundles)-1], depth)
	for _, bundle := range slices.Backward(bundles[:len(bundles)-1]) {
		entry = b.add(node{kind: fork, next: b.bundle(bundle, depth), other: entry})
	}
	return entry
}

// bundle returns the first node of paths that share their first step.
func (b *nfaBuilder) bundle(paths []path, depth int) int32 {
	if len(paths) == 1 {
		return b.choice(paths, depth)
	}
	first := paths[0].steps[0]
	for i := range paths {
		paths[i].steps = paths[i].steps[1:]
	}
	return b.build(first, b.choice(paths, depth+1))
}

// build returns the first node of a tree that leads on to next.
func (b *nfaBuilder) build(tree *syntax.Tree, next int32) int32 {
	switch tree.Op {
	case syntax.Character:
		return b.add(node{kind: consume, next: next, arg: b.sets.byTree[tree], backward: b.backward})
	case syntax.Assert:
		c := tree.Condition
		if b.backward && !b.exact {
			c = c.Mirrored()
		}
		b.conditions[c], b.asserts = true, true
		return b.add(node{kind: assert, next: next, arg: int32(c)})
	case syntax.Repeat:
		return b.repeat(tree, next)
	case syntax.Concat, syntax.Either:
		return b.choice(b.appendPaths(nil, tree, next), 0)
	}
	if !b.exact {
		return next
	}
	return b.buildExact(tree, next)
}

func (b *nfaBuilder) buildExact(tree *syntax.Tree, next int32) int32 {
	n := node{next: next, arg: int32(tree.Number), negated: tree.Negated, folded: tree.Folded}
	switch tree.Op {
	case syntax.Group:
		n.kind = closeGroup
		n = node{kind: save, next: b.build(tree.Sub[0], b.add(n)), arg: groupSlots*n.arg + 2}
	case syntax.Keep:
		n.kind = save
	case syntax.Look, syntax.Atomic:
		outer := b.backward
		if n.kind, n.looks = enter, tree.Op == syntax.Look; n.looks {
			b.backward = tree.Behind
		}
		n.other, b.backward = b.build(tree.Sub[0], b.add(node{kind: leave})), outer
	case syntax.Call:
		n.kind, n.other = call, b.subroutine(tree.Target)
	case syntax.Continued:
		n.kind = continued
	case syntax.Reference:
		n.kind = reference
	case syntax.IfSet:
		n.kind = ifSet
	default:
		n.kind = skip
	}
	return b.add(n)
}

// markLiterals lets a backtracker shorten a run by vectors, as that of .* before a word.
func (n *nfa) markLiterals(a *alphabet) {
	for i := range n.nodes {
		if c := &n.nodes[i]; c.kind == consume && !c.backward && a.sets[c.arg].Size() == 1 {
			for r := range a.sets[c.arg].Members {
				if r >= ' ' && r <= '~' && r != rune(a.Terminator) {
					c.only = byte(r)
				}
			}
		}
	}
}

// markKeepers spares a backtracker from shortening runs in vain, as that of [a-z]+ before a space.
func (n *nfa) markKeepers(a *alphabet) {
	for i := range n.nodes {
		loop := &n.nodes[i]
		if !loop.single {
			continue
		}
		next := &n.nodes[loop.other]
		for next.kind == save || next.kind == closeGroup {
			next = &n.nodes[next.next]
		}
		loop.keepsAll = next.kind == consume && !next.backward
		for s := symbol(0); s < a.indirect && loop.keepsAll; s++ {
			loop.keepsAll = !a.has(n.nodes[loop.next].arg, s) || !a.has(next.arg, s)
		}
	}
}

// subroutine returns the first node of a copy of a tree that ends by returning.
func (b *nfaBuilder) subroutine(tree *syntax.Tree) int32 {
	entry, known := b.subroutines[tree]
	if !known {
		entry = b.add(node{}) // it may call itself, so it needs a name before it has a body
		b.subroutines[tree] = entry
		first := b.build(tree, b.add(node{kind: returns}))
		b.nodes[entry] = b.nodes[first]
	}
	return entry
}

func (b *nfaBuilder) repeat(tree *syntax.Tree, next int32) int32 {
	body, entry, least := tree.Sub[0], next, tree.Least
	optional := func(first int32) int32 {
		if tree.Lazy {
			return b.add(node{kind: fork, next: next, other: first})
		}
		return b.add(node{kind: fork, next: first, other: next})
	}
	if tree.Most != syntax.Unbounded {
		for range tree.Most - least {
			entry = optional(b.build(body, entry))
		}
	} else {
		entry = b.add(node{kind: loop, other: next, arg: noSlot, lazy: tree.Lazy, single: body.Op == syntax.Character && !b.backward})
		first, hollow := b.build(body, entry), body.Length().Least == 0
		if hollow && b.exact { // a round that reads nothing has to be the last
			b.nodes[entry].arg, first = int32(b.slots), b.add(node{kind: save, next: first, arg: int32(b.slots)})
			b.slots++
		}
		switch b.nodes[entry].next = first; {
		case least > 0:
			entry, least = first, least-1
		case hollow:
			entry = optional(first)
		}
	}
	for range least {
		entry = b.build(body, entry)
	}
	return entry
}
