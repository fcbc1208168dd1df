package regex

import "github.com/spoor/spoor/algos"

// A Grouper finds matches with their groups, for one goroutine.
type Grouper struct {
	scanner *scanner
	inside  *lockstep // finds the groups of a match that the DFAs have found
	groups  []int

	text  []byte
	visit func(expression int, groups []int)
	take  func([]algos.Match) bool // takeMatch, which would otherwise be allocated for each window
}

// NewGrouper returns a Grouper, or the error of Plan.
func (r *Regex) NewGrouper() (*Grouper, error) {
	p, err := r.plan()
	if err != nil {
		return nil, err
	}
	g := &Grouper{scanner: p.newScanner(allMatches, new(algos.Counts))}
	g.take = g.takeMatch
	return g, nil
}

// Each calls visit with each match in a window, and with the start and the end of
// each group, which are -1 if it took no part. Group 0 is the match. Empty matches
// count, unless they touch the end of another. It returns false if backtracking
// ran out of its budget.
func (g *Grouper) Each(w algos.Window, visit func(expression int, groups []int)) (decided bool) {
	g.text, g.visit = w.Text, visit
	return g.scanner.Scan(w, g.take)
}

func (g *Grouper) takeMatch(batch []algos.Match) bool {
	m := batch[0]
	if m.Pattern == algos.Undecided {
		return false
	}
	g.groups = append(g.groups[:0], m.Start, m.End)
	if n := g.scanner.parsed.Groups; n > 0 {
		slots := g.slotsOf(g.text, m)
		for group := 1; group <= n; group++ {
			g.groups = append(g.groups, slots[groupSlots*group:][:2]...)
		}
	}
	g.visit(m.Pattern, g.groups)
	return true
}

func (g *Grouper) slotsOf(text []byte, m algos.Match) []int {
	if exact, ok := g.scanner.finder.(*exactFinder); ok {
		return exact.best
	}
	if g.inside == nil {
		g.inside = &lockstep{backtracker: newBacktracker(g.scanner.plan)}
	}
	l := g.inside
	l.text, l.budget = text, lineAllowance+byteAllowance*(m.End-m.Start)
	if l.run(l.start, m.Start, m.End) < 0 {
		l.budget, l.doomed = 0, nil
		l.search(m.Start, m.Start, m.End)
	}
	return l.best
}
