package regex

import (
	"github.com/spoor/spoor/algos"
)

// The steps that backtracking may take on a line. docs/limits.md states them.
const (
	lineBudget = 10_000_000
	byteBudget = 100 // more, for each byte of the line

	// Where a lockstep can take over, it does after far fewer.
	lineAllowance = 1000
	byteAllowance = 16

	lookBudget = lineBudget / 10 // for one look-around under a lockstep
)

// An exactFinder serves the expressions that a DFA can only approximate. It
// looks at no line that the DFA does not let through.
type exactFinder struct {
	lockstep
	loose  *dfaFinder
	counts *algos.Counts
	goal   goal

	lineEnd  int  // of the line that was let through last
	reach    int  // the bytes up to here have added to the budget
	lockedIn bool // the lockstep has taken that line over
}

func newExactFinder(p *plan, g goal, counts *algos.Counts) *exactFinder {
	return &exactFinder{lockstep: lockstep{backtracker: newBacktracker(p)}, loose: newDFAFinder(p, hopeless|hasMatch, counts), counts: counts, goal: g}
}

func (f *exactFinder) reset() { f.lineEnd, f.previous, f.doomed = -1, -1, nil }

func (f *exactFinder) find(text []byte, from, last int, out *finding) {
	f.text, out.found, out.open = text, false, -1
	for from = f.nextStart(text, from, last); from <= last; from = f.nextStart(text, from, last) {
		if from > f.lineEnd {
			open := out.open
			if f.loose.find(text, from, last, out); open >= 0 {
				out.open = open
			}
			if !out.found {
				return
			}
			from, out.found = out.Start, false
			f.admit(from)
		}
		outcome, origin, next := f.attempt(from, min(last, f.lineEnd), out)
		switch outcome {
		case noMatch:
			from = next
			continue
		case outOfBudget:
			out.Match, out.resume = algos.Match{Start: from, End: from, Pattern: algos.Undecided}, f.lineEnd+1
		default:
			out.Match = algos.Match{Start: f.best[0], End: f.best[1], Pattern: outcome}
			out.resume, f.previous = max(out.End, origin+1), out.End
		}
		out.found = true
		return
	}
	out.resume = from
}

// admit starts on the line that holds a position.
func (f *exactFinder) admit(at int) {
	f.lineEnd, f.lockedIn = f.alphabet.End(f.text, at), false
	f.budget, f.reach = lineAllowance+byteAllowance*(f.lineEnd-at), f.lineEnd
	if f.power == backtracking {
		f.budget = lineBudget + byteBudget*(f.lineEnd-at)
	}
}

// attempt looks for a match that starts between two positions.
// If there is none, it returns where to go on.
func (f *exactFinder) attempt(from, last int, out *finding) (outcome, origin, next int) {
	for !f.lockedIn {
		before := f.budget
		f.furthest = from
		outcome = f.run(f.start, from, f.goal)
		f.counts.Steps += int64(before - f.budget)
		if f.furthest >= len(f.text) && out.open < 0 {
			out.open = from
		}
		switch {
		case outcome == noMatch:
			if from = f.nextStart(f.text, max(from+1, f.skipTo), last); from > last {
				return noMatch, 0, from
			}
		case outcome != outOfBudget:
			return outcome, from, 0
		case f.power != backtracking:
			f.lockedIn = true
		case f.furthest-f.reach > lineBudget/byteBudget: // a match across lines has earned more
			f.budget, f.reach = 2*byteBudget*(f.furthest-from), f.furthest
		default:
			return outcome, from, 0
		}
	}
	f.budget = 0
	outcome, origin, next = f.search(from, last, firstMatch)
	f.counts.Steps += int64(next - from)
	if f.open >= 0 && out.open < 0 {
		out.open = f.open
	}
	return outcome, origin, next
}
