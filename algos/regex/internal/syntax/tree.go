// Package syntax translates each syntax of regular expressions to one kind of Tree.
package syntax

import "math"

// An Op says what a Tree matches.
type Op uint8

// The operators. A finite automaton can match those up to Keep.
const (
	Concat    Op = iota // each of Sub in turn; with none, the empty string
	Either              // any of Sub, the first preferred
	Character           // one out of Class
	Assert              // nothing, where Condition holds
	Repeat              // Sub[0], Least to Most times
	Group               // Sub[0], as group Number
	Keep                // nothing; the match is reported from here on

	Look      // nothing, where Sub[0] matches ahead, or Behind; or if Negated, where it does not
	Continued // nothing, where the last match ended or else the line starts

	Atomic    // the first match of Sub[0], and no other
	Reference // the text that group Number matched
	Call      // what Target can match
	IfSet     // nothing, if group Number has matched; or if Negated, if it has not
	Skip      // nothing; if what follows fails, no match starts before here
)

// Unbounded stands for a count or a length with no limit. Two can be added.
const Unbounded = math.MaxInt32 / 2

// A Tree is a parsed expression. Equal characters share theirs.
type Tree struct {
	Op  Op
	Sub []*Tree

	Class     Class
	Condition Condition

	Least, Most int
	Number      int
	Target      *Tree // the group that a Reference or a Call names

	Lazy, Behind, Negated bool
	Folded                bool // a Reference ignores case
	Plain                 bool // a Character shares no member with any other that is plain
}

func character(c Class) *Tree { return &Tree{Op: Character, Class: c} }

// Assertion returns the tree that matches nothing, where a condition holds.
func Assertion(c Condition) *Tree { return &Tree{Op: Assert, Condition: c} }

// Sequence returns the tree that matches each of the parts in turn.
func Sequence(parts ...*Tree) *Tree {
	tree := &Tree{Op: Concat}
	for _, part := range parts {
		if part.Op == Concat {
			tree.Sub = append(tree.Sub, part.Sub...)
		} else {
			tree.Sub = append(tree.Sub, part)
		}
	}
	return tree
}

// Choice returns the tree that matches any of the branches.
func Choice(branches ...*Tree) *Tree {
	if len(branches) == 1 {
		return branches[0]
	}
	return &Tree{Op: Either, Sub: branches}
}

// Repetition returns the tree that matches body, as often as it can.
func Repetition(body *Tree, least, most int) *Tree {
	return &Tree{Op: Repeat, Sub: []*Tree{body}, Least: least, Most: most}
}

// Any reports whether test holds for t, or for a tree inside it.
func (t *Tree) Any(test func(*Tree) bool) bool {
	if test(t) {
		return true
	}
	for _, sub := range t.Sub {
		if sub.Any(test) {
			return true
		}
	}
	return false
}

// rebuilt returns a copy of t whose parts have been through change.
func (t *Tree) rebuilt(change func(*Tree) *Tree) *Tree {
	if len(t.Sub) == 0 {
		return t
	}
	c := *t
	c.Sub = make([]*Tree, len(t.Sub))
	for i, sub := range t.Sub {
		c.Sub[i] = change(sub)
	}
	return &c
}

// Size bounds the nodes that t takes with its repetitions written out.
func (t *Tree) Size() int {
	size := 1
	for _, sub := range t.Sub {
		size = min(size+sub.Size(), Unbounded)
	}
	switch {
	case t.Op != Repeat:
		return size
	case t.Most == Unbounded:
		return times(size, max(t.Least, 1))
	}
	return times(size, max(t.Most, 1))
}

func times(a, b int) int { return int(min(int64(a)*int64(b), Unbounded)) }

// A Span is the lengths from Least to Most.
type Span struct{ Least, Most int }

// Plus returns the lengths of one thing followed by another.
func (s Span) Plus(t Span) Span {
	return Span{min(s.Least+t.Least, Unbounded), min(s.Most+t.Most, Unbounded)}
}

// Or returns the lengths of one thing or another.
func (s Span) Or(t Span) Span { return Span{min(s.Least, t.Least), max(s.Most, t.Most)} }

// Length returns how many characters a match of t may have.
func (t *Tree) Length() Span { return t.Measure(func(*Tree) Span { return Span{1, 1} }) }

// Measure returns how long a match of t may be, given that for each Character.
func (t *Tree) Measure(one func(*Tree) Span) (s Span) {
	switch t.Op {
	case Character:
		return one(t)
	case Reference, Call:
		return Span{0, Unbounded}
	case Look:
		return Span{}
	case Repeat:
		s = t.Sub[0].Measure(one)
		return Span{times(s.Least, t.Least), times(s.Most, t.Most)}
	}
	for i, sub := range t.Sub {
		if t.Op == Either && i > 0 {
			s = s.Or(sub.Measure(one))
		} else {
			s = s.Plus(sub.Measure(one))
		}
	}
	return s
}
