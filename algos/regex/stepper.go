package regex

// A stepper moves sets of NFA nodes over a symbol, which is how each DFA works
// out a transition. A set holds nodes as a symbol left them: whether the
// assertions behind them hold is known only once the next symbol is.
type stepper struct {
	*nfa
	alphabet *alphabet

	round         uint32
	visited, kept []uint32 // the round in which each node last was
	stack         []uint32
	seeds         map[seedKey]seedMove
	seedsSize     int
}

// noMatch stands in for the index of an expression.
const noMatch = -1

func newStepper(n *nfa, a *alphabet) stepper {
	return stepper{
		nfa: n, alphabet: a, seeds: map[seedKey]seedMove{},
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
func (s *stepper) advance(into, set []uint32, before side, over symbol) (_ []uint32, matched int32) {
	matched = noMatch
	after := s.alphabet.side[over]
	stack := append(s.stack[:0], set...)
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.visited[i] == s.round {
			continue
		}
		s.visited[i] = s.round
		switch n := s.nodes[i]; n.kind {
		case consume:
			if s.alphabet.has(n.arg, over) {
				into = s.keep(into, uint32(n.next))
			}
		case fork:
			stack = append(stack, uint32(n.next), uint32(n.arg))
		case assert:
			if condition(n.arg).holds(before, after) {
				stack = append(stack, uint32(n.next))
			}
		case accept:
			if matched == noMatch || n.arg < matched {
				matched = n.arg
			}
		}
	}
	s.stack = stack
	return into, matched
}

func (s *stepper) keep(into []uint32, node uint32) []uint32 {
	if s.kept[node] == s.round {
		return into
	}
	s.kept[node] = s.round
	return append(into, node)
}

type seedKey struct {
	before side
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
func (s *stepper) seed(before side, over symbol) seedMove {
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
func (s *stepper) sideOf(last symbol) side {
	if !s.seesSides {
		return edge
	}
	return s.alphabet.side[last]
}
