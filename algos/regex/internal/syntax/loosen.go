package syntax

import "github.com/spoor/spoor/internal/chars"

// mostCopied is the size of the largest group that stands in for a reference to it.
const mostCopied = 64

// Loosen returns a tree that matches wherever t does, and maybe elsewhere too. It
// has only what a finite automaton can match, and those Looks that must match,
// which an automaton is to pass over but a filter can use.
func (t *Tree) Loosen() *Tree {
	switch {
	case !t.Any(func(t *Tree) bool { return t.Op >= Group }):
		return t
	case t.Op == Concat:
		return Sequence(t.rebuilt((*Tree).Loosen).Sub...)
	case t.Op == Group, t.Op == Atomic:
		return t.Sub[0].Loosen()
	case t.Op == Reference && t.Target.Size() <= mostCopied:
		return t.Target.elsewhere(t.Folded)
	case t.Op == Reference, t.Op == Call:
		return anything()
	case t.Op < Group, t.Op == Look && !t.Negated:
		return t.rebuilt((*Tree).Loosen)
	}
	return Sequence()
}

func anything() *Tree { return Repetition(character(Everything()), 0, Unbounded) }

// elsewhere returns a tree for what t has matched, wherever that text stands again.
func (t *Tree) elsewhere(folded bool) *Tree {
	switch t.Op {
	case Character:
		if folded {
			return character(t.Class.fold(chars.Default.Orbit).fold(chars.GlibcUTF8.Orbit))
		}
		return t
	case Group, Atomic:
		return t.Sub[0].elsewhere(folded)
	case Concat, Either, Repeat:
		return t.rebuilt(func(sub *Tree) *Tree { return sub.elsewhere(folded) })
	case Reference, Call:
		return anything()
	}
	return Sequence()
}
