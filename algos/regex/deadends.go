package regex

import "slices"

// Backtracking turns exponential by failing from the same place again and again.
// So a search that drags on starts to note its dead ends, and meets each only once.
// That is sound unless the way ahead depends on the way there, as with a back-reference.
const (
	forgetfulSteps = 4096    // of a search, before it notes any
	mostDeadEnds   = 1 << 16 // beyond these it notes no more
	deadEndCost    = 8       // in steps, of looking one up
)

// A place is all that the way ahead depends on.
type place struct {
	node int32
	at   int

	// A round of a loop that reads nothing is its last. So this has a bit for each
	// loop whose round began here.
	rounds uint64
}

// loopSlots returns the slots that follow those of the groups.
func (b *backtracker) loopSlots() []int { return b.slots[groupSlots*(b.parsed.Groups+1):] }

func (b *backtracker) canNoteDeadEnds() bool {
	return len(b.loopSlots()) <= 64 && !slices.ContainsFunc(b.nodes, func(n node) bool {
		return n.kind == reference || n.kind == ifSet || n.kind == call || n.kind == skip
	})
}

func (b *backtracker) placeOf(node int32, at int) place {
	p := place{node: node, at: at}
	for loop, began := range b.loopSlots() {
		if began == at {
			p.rounds |= 1 << loop
		}
	}
	return p
}

// isDeadEnd reports whether the search has failed from a node before. If not, it
// leaves a frame that is reached if it fails now.
func (b *backtracker) isDeadEnd(node int32, at int) bool {
	if b.budget -= deadEndCost; b.deadEnds[b.placeOf(node, at)] {
		return true
	}
	if len(b.deadEnds) < mostDeadEnds {
		b.push(tried, node, at, 0)
	}
	return false
}

func (b *backtracker) noteDeadEnd(f *frame) {
	if b.deadEnds == nil {
		b.deadEnds = map[place]bool{}
	}
	if len(b.deadEnds) < mostDeadEnds {
		b.deadEnds[b.placeOf(f.node, f.at)] = true
	}
}
