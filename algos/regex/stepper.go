package regex

import (
	"slices"

	"github.com/spoor/spoor/algos/regex/internal/syntax"
)

// A stepper moves sets of NFA nodes over a symbol, which is how each DFA works
// out a transition. A set holds nodes as a symbol left them: whether the
// assertions behind them hold is known only once the next symbol is.
type stepper struct {
	*nfa
	alphabet *alphabet
	ordered  bool // a set is in order of preference, and a match ends all behind it

	round         uint32
	visited, kept []uint32 // the round in which each node last was
	stack         []uint32
	seeds         map[seedKey]seedMove
	seedsSize     int
}

// noMatch stands in for the index of an expression.
const noMatch = -1

func newStepper(n *nfa, a *alphabet, ordered bool) stepper {
	return stepper{
		nfa: n, alphabet: a, ordered: ordered, seeds: map[seedKey]seedMove{},
		visited: make([]uint32, len(n.nodes)), kept: make([]uint32, len(n.nodes)),
	}
}

// begin starts a round, in which no node is visited or kept twice.
func (s *stepper) begin() {
	s.round++
	if s.round == 0 {
		clear(s.visited)
		clear(s.kept)
		s.round = 1
	}
}

// advance appends the nodes that a set leads to over a symbol. It also returns
// the first expression that matches just before the symbol, or noMatch.
func (s *stepper) advance(into, set []uint32, before syntax.Side, over symbol) (_ []uint32, matched int32) {
	matched = noMatch
	after := s.alphabet.side[over]
	s.stack = append(s.stack[:0], set...)
	slices.Reverse(s.stack)
	for len(s.stack) > 0 {
		i := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		n, again := &s.nodes[i], s.visited[i] == s.round
		s.visited[i] = s.round
		switch {
		case n.kind == fork || n.kind == loop:
			s.stack = appendWays(s.stack, n, again, func(next int32) uint32 { return uint32(next) })
		case again:
		case n.kind == consume && s.alphabet.has(n.arg, over):
			into = s.keep(into, uint32(n.next))
		case n.kind == assert && syntax.Condition(n.arg).Holds(before, after):
			s.stack = append(s.stack, uint32(n.next))
		case n.kind == accept && s.ordered:
			return into, n.arg
		case n.kind == accept && (matched == noMatch || n.arg < matched):
			matched = n.arg
		}
	}
	return into, matched
}

// appendWays stacks the ways on from a fork or a loop, the preferred one on top.
// To come to a loop again without reading anything is to leave it, as in Perl.
func appendWays[T any](stack []T, n *node, again bool, way func(next int32) T) []T {
	switch {
	case again && n.kind == loop:
		return append(stack, way(n.other))
	case again:
		return stack
	case n.lazy:
		return append(stack, way(n.next), way(n.other))
	}
	return append(stack, way(n.other), way(n.next))
}

func (s *stepper) keep(into []uint32, node uint32) []uint32 {
	if s.kept[node] == s.round {
		return into
	}
	s.kept[node] = s.round
	return append(into, node)
}

type seedKey struct {
	before syntax.Side
	over   symbol
}

// A seedMove is where a match that starts at a symbol gets to.
type seedMove struct {
	nodes []uint32
	empty int32 // the expression that matches the empty string there, or noMatch
}

// seed returns the move from the start node. Nearly every transition needs one,
// and with many alternatives it is the costly part, so it is remembered. It
// must be called outside a round.
func (s *stepper) seed(before syntax.Side, over symbol) seedMove {
	key := seedKey{before, over}
	m, known := s.seeds[key]
	if !known {
		s.begin()
		m.nodes, m.empty = s.advance(nil, []uint32{uint32(s.start)}, before, over)
		s.seedsSize += len(m.nodes) + 16
		if s.seedsSize > cacheSize/4 {
			clear(s.seeds)
			s.seedsSize = 0
		}
		s.seeds[key] = m
	}
	return m
}

// sideOf returns what a state needs to remember of the symbol that led to it.
func (s *stepper) sideOf(last symbol) syntax.Side { return s.alike[s.alphabet.side[last]] }
