package regex

import (
	"regexp/syntax"
	"slices"
)

// An nfa is a Thompson automaton over characters, not bytes, so a large class
// such as \w is a single node. The alphabet deals with UTF-8.
type nfa struct {
	nodes     []node
	start     int32
	seesWords bool // some assertion tells word characters from others
	seesSides bool // there is an assertion
}

type nodeKind uint8

const (
	consume nodeKind = iota // a character of the set arg, then next
	fork                    // both next and arg
	assert                  // next, if the condition arg holds
	accept                  // a match of the expression arg
)

type node struct {
	kind      nodeKind
	next, arg int32
}

// A setTable numbers the distinct classes of some trees.
type setTable struct {
	sets   []class
	byTree map[*syntax.Regexp]int32 // the parser shares the tree of a class
}

func (t *setTable) number(tree *syntax.Regexp) int32 {
	n, known := t.byTree[tree]
	if !known {
		if t.byTree == nil {
			t.byTree = map[*syntax.Regexp]int32{}
		}
		n = int32(len(t.sets))
		t.sets, t.byTree[tree] = append(t.sets, tree.Rune), n
	}
	return n
}

type nfaBuilder struct {
	nfa
	sets     *setTable
	backward bool
}

// A path is a series of trees, in reading order, and the node that follows it.
type path struct {
	steps []*syntax.Regexp
	next  int32
}

// buildNFA returns the automaton for any of the trees, or for their mirror images.
func buildNFA(trees []*syntax.Regexp, sets *setTable, backward bool) *nfa {
	b := &nfaBuilder{sets: sets, backward: backward}
	var paths []path
	for i, tree := range trees {
		paths = b.appendPaths(paths, tree, b.add(accept, 0, int32(i)))
	}
	b.start = b.choice(paths, 0)
	return &b.nfa
}

func (b *nfaBuilder) add(kind nodeKind, next, arg int32) int32 {
	b.nodes = append(b.nodes, node{kind, next, arg})
	return int32(len(b.nodes) - 1)
}

func (b *nfaBuilder) appendPaths(paths []path, tree *syntax.Regexp, next int32) []path {
	switch {
	case tree.Op == syntax.OpAlternate:
		for _, sub := range tree.Sub {
			paths = b.appendPaths(paths, sub, next)
		}
		return paths
	case tree.Op != syntax.OpConcat:
		return append(paths, path{[]*syntax.Regexp{tree}, next})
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
// as a trie does, keeps the DFA's states small when there are thousands.
func (b *nfaBuilder) choice(paths []path, depth int) int32 {
	var entries []int32
	var firsts []*syntax.Regexp
	tails := map[*syntax.Regexp][]path{}
	for _, p := range paths {
		if len(paths) == 1 || len(p.steps) == 0 || depth == sharedDepth {
			for _, step := range slices.Backward(p.steps) {
				p.next = b.build(step, p.next)
			}
			entries = append(entries, p.next)
			continue
		}
		first := p.steps[0]
		if tails[first] == nil {
			firsts = append(firsts, first)
		}
		tails[first] = append(tails[first], path{p.steps[1:], p.next})
	}
	for _, first := range firsts {
		entries = append(entries, b.build(first, b.choice(tails[first], depth+1)))
	}
	entry := entries[0]
	for _, e := range entries[1:] {
		entry = b.add(fork, entry, e)
	}
	return entry
}

// build returns the first node of a tree that leads on to next.
func (b *nfaBuilder) build(tree *syntax.Regexp, next int32) int32 {
	switch tree.Op {
	case syntax.OpCharClass:
		return b.add(consume, next, b.sets.number(tree))
	case syntax.OpWordBoundary:
		c := condition(tree.Min)
		b.seesSides, b.seesWords = true, b.seesWords || c != lineStart && c != lineEnd
		if b.backward {
			c = c.mirrored()
		}
		return b.add(assert, next, int32(c))
	case syntax.OpRepeat:
		return b.repeat(tree.Sub[0], tree.Min, tree.Max, next)
	}
	return b.choice(b.appendPaths(nil, tree, next), 0)
}

func (b *nfaBuilder) repeat(body *syntax.Regexp, least, most int, next int32) int32 {
	entry := next
	if most < 0 {
		loop := b.add(fork, next, 0)
		first := b.build(body, loop)
		b.nodes[loop].arg = first
		if least == 0 {
			return loop
		}
		entry, least = first, least-1
	}
	for range max(0, most-least) {
		entry = b.add(fork, next, b.build(body, entry))
	}
	for range least {
		entry = b.build(body, entry)
	}
	return entry
}
