package search

import (
	"errors"
	"slices"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/lines"
)

// Conditions narrow a search. Their patterns are read as the Query's own are.
type Conditions struct {
	And, Not [][]byte // patterns that each have to match, and that none may
	PerFile  bool     // anywhere in the file, for Query.Search; otherwise in the line
	Invert   bool     // the search is for the lines that the Query does not match
}

// ErrLineCondition refuses Conditions that would have to be PerFile.
var ErrLineCondition = errors.New("a condition on a line needs matches that keep to one")

type condition struct {
	*Query
	wanted bool
}

// Where returns a Query for those matches of q that meet some conditions.
func (q *Query) Where(c Conditions) (*Query, error) {
	narrowed := *q
	var all []condition
	for i, pattern := range slices.Concat(c.And, c.Not) {
		other, err := Compile([][]byte{pattern}, q.options)
		if err != nil {
			return nil, err
		}
		if !c.PerFile && (q.crosses || other.crosses || q.options.Syntax == Hex) {
			return nil, ErrLineCondition
		}
		all = append(all, condition{other, i < len(c.And)})
		narrowed.traits.Backtracks = narrowed.traits.Backtracks || other.traits.Backtracks
		narrowed.traits.Warnings = slices.Concat(narrowed.traits.Warnings, other.traits.Warnings)
	}
	switch {
	case len(all) == 0:
	case c.PerFile:
		narrowed.perFile = slices.Concat(q.perFile, all)
	default:
		narrowed.plan = &conditionPlan{q.plan, append([]condition{{q, !c.Invert}}, all...), q.lines, c.Invert}
		narrowed.reach, narrowed.conditioned = 0, true
	}
	return &narrowed, nil
}

// A conditionPlan searches for its rarest pattern, and tries the others on the lines that has.
type conditionPlan struct {
	algos.Plan
	conditions []condition // the Query's own patterns first
	ends       lines.Ends
	inverted   bool // it finds the lines that fail
}

func (p *conditionPlan) Describe() algos.Description {
	d := p.Plan.Describe()
	d.Reach, d.Reason = 0, d.Reason+"; of all the patterns, the rarest leads"
	return d
}

func (p *conditionPlan) NewScanner(need algos.Need, counts *algos.Counts) algos.Scanner {
	s := &conditionScanner{conditionPlan: p}
	for i, c := range p.conditions {
		t := &test{wanted: c.wanted, byLine: c.plan.NewScanner(algos.OnePerLine, counts), inBulk: c.plan.NewScanner(algos.OnePerLine, counts)}
		t.note = func(batch []algos.Match) bool {
			t.found, t.undecided = true, batch[0].Pattern == algos.Undecided
			return false
		}
		if s.tests = append(s.tests, t); i == 0 && need != algos.OnePerLine {
			s.rows = c.plan.NewScanner(need, counts)
		}
	}
	return s
}

// A test is a condition, for one goroutine.
type test struct {
	wanted           bool
	inBulk, byLine   algos.Scanner
	note             func([]algos.Match) bool
	found, undecided bool
	rejects          int // how well it did that on the last sample
}

// The patterns are ranked on so much text, again after each leadFor bytes.
const (
	leadSample = 64 << 10
	leadFor    = 8 << 20
)

type conditionScanner struct {
	*conditionPlan
	tests  []*test // the leader first, if there is one
	rows   algos.Scanner
	fresh  int
	passed []algos.Match
}

func (s *conditionScanner) rank(w algos.Window) {
	w.To = s.ends.Next(w.Text[:w.To], min(w.From+leadSample, w.To))
	for _, t := range s.tests {
		if t.rejects = -w.To; t.wanted {
			t.rejects = -algos.Count(t.inBulk, w)
		}
	}
	slices.SortStableFunc(s.tests, func(a, b *test) int { return b.rejects - a.rejects })
	s.fresh = min(leadFor, 256*(w.To-w.From))
}

func (s *conditionScanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	w.Continues = false
	if s.fresh -= w.To - w.From; s.fresh <= 0 && !s.inverted {
		s.rank(w)
	}
	text, next, wanted := w.Text[:w.To], w.From, true
	s.passed = s.passed[:0]
	flush := func() {
		wanted = wanted && (len(s.passed) == 0 || yield(s.passed))
		s.passed = s.passed[:0]
	}
	// judge deals with the line that holds a position.
	judge := func(at int, tests []*test, undecided bool) {
		line := algos.Window{Text: w.Text, From: s.ends.Start(text, at), To: s.ends.Next(text, at)}
		fails := slices.ContainsFunc(tests, func(t *test) bool {
			t.found, t.undecided = false, false
			t.byLine.Scan(line, t.note)
			undecided = undecided || t.undecided
			return t.found != t.wanted && !t.undecided
		})
		switch next = max(line.To, at+1); {
		case undecided && !fails:
			s.passed = append(s.passed, algos.Match{Start: at, End: at, Pattern: algos.Undecided})
		case fails != s.inverted:
		case s.rows == nil || s.inverted:
			s.passed = append(s.passed, algos.Match{Start: line.From, End: line.From})
		default:
			flush()
			wanted = wanted && s.rows.Scan(line, yield)
		}
		if len(s.passed) == sinkBatch {
			flush()
		}
	}
	for s.inverted && wanted && next < w.To {
		judge(next, s.tests, false)
	}
	if !s.inverted {
		s.tests[0].inBulk.Scan(w, func(batch []algos.Match) bool {
			for _, m := range batch {
				if m.Start >= next && wanted {
					judge(m.Start, s.tests[1:], m.Pattern == algos.Undecided)
				}
			}
			return wanted
		})
	}
	flush()
	return wanted
}
