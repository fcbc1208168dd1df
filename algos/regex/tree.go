package regex

import "regexp/syntax"

// The trees use few of the operators of regexp/syntax:
//
//	OpCharClass     one character out of Rune
//	OpWordBoundary  an assertion, with its condition in Min; grep has more kinds
//	                than regexp/syntax has operators for
//	OpRepeat        Sub[0], Min to Max times; a Max of -1 is no limit
//	OpConcat        each of Sub in turn; with none, the empty string
//	OpAlternate     any of Sub

// A side is what an assertion sees next to a position.
type side uint8

const (
	edge side = iota // of the line
	word
	other
	sides
)

// A condition has a bit for each pair of sides that an assertion holds between.
type condition uint16

const (
	lineStart    condition = 0b000_000_111
	wordBefore   condition = 0b000_111_000
	lineEnd      condition = 0b001_001_001
	wordAfter    condition = 0b010_010_010
	always       condition = 0b111_111_111
	noWordBefore           = always &^ wordBefore
	noWordAfter            = always &^ wordAfter
	wordStart              = noWordBefore & wordAfter
	wordEnd                = wordBefore & noWordAfter
	wordBoundary           = wordStart | wordEnd
)

func (c condition) holds(before, after side) bool {
	return c>>(before*sides+after)&1 != 0
}

// mirrored returns the condition for a text that is read backwards.
func (c condition) mirrored() (m condition) {
	for before := range sides {
		for after := range sides {
			if c.holds(before, after) {
				m |= 1 << (after*sides + before)
			}
		}
	}
	return m
}

func assertion(c condition) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpWordBoundary, Min: int(c)}
}

func character(c class) *syntax.Regexp {
	return &syntax.Regexp{Op: syntax.OpCharClass, Rune: c}
}

func concat(parts ...*syntax.Regexp) *syntax.Regexp {
	tree := &syntax.Regexp{Op: syntax.OpConcat}
	for _, part := range parts {
		if part.Op == syntax.OpConcat {
			tree.Sub = append(tree.Sub, part.Sub...)
		} else {
			tree.Sub = append(tree.Sub, part)
		}
	}
	return tree
}

// sizeOf bounds the NFA states that a tree takes. Past maxSize it stops counting.
func sizeOf(tree *syntax.Regexp) int {
	size := 1
	for _, sub := range tree.Sub {
		size = min(size+sizeOf(sub), maxSize+1)
	}
	if tree.Op == syntax.OpRepeat {
		size = int(min(int64(size)*int64(max(tree.Min, tree.Max, 1)), maxSize+1))
	}
	return size
}
