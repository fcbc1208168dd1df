package syntax

import (
	"slices"
	"unicode/utf8"
)

// spellInBytes serves expressions that mix classes of bytes with characters. The
// text is then read as bytes, so each character becomes those of its UTF-8.
func (r *Result) spellInBytes() {
	spelled := map[*Tree]*Tree{}
	var spell func(*Tree) *Tree
	spell = func(t *Tree) *Tree {
		if t.Op != Character {
			return t.rebuilt(spell)
		}
		if spelled[t] == nil {
			spelled[t] = inBytes(t.Class)
		}
		return spelled[t]
	}
	for i, tree := range r.Bounded {
		r.Bounded[i] = spell(tree)
	}
}

func inBytes(c Class) *Tree {
	wide := c.within(Class{utf8.RuneSelf, 0xd7ff, 0xe000, utf8.MaxRune})
	var branches []*Tree
	if narrow := c.without(Class{utf8.RuneSelf, utf8.MaxRune}); len(narrow) > 0 || len(wide) == 0 {
		branches = append(branches, character(narrow))
	}
	for p := range slices.Chunk(wide, 2) {
		for low := p[0]; low <= p[1]; {
			high := blockEnd(low, p[1])
			var bytes []*Tree
			for i, b := range []byte(string(low)) {
				bytes = append(bytes, character(Class{StrayBase + rune(b), StrayBase + rune(string(high)[i])}))
			}
			branches, low = append(branches, Sequence(bytes...)), high+1
		}
	}
	return Choice(branches...)
}

// blockEnd returns how far a range from low may go towards high, such that its
// members are all combinations of a range for each of their bytes.
func blockEnd(low, high rune) rune {
	high = min(high, [...]rune{2: 0x7ff, 3: 0xffff, 4: utf8.MaxRune}[utf8.RuneLen(low)])
	whole := rune(0) // the bits of the last bytes, which take every value
	for wider := rune(0x3f); low&wider == 0 && low|wider <= high; wider = wider<<6 | 0x3f {
		whole = wider
	}
	return min(low|whole<<6|0x3f, (high+1)&^whole-1)
}
