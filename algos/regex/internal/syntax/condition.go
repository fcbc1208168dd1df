package syntax

// A Side is what an assertion sees next to a position.
type Side uint8

// The sides, and their number.
const (
	Edge    Side = iota // of the line; or of the text, where matches cross lines
	Newline             // one that a match may cross
	ASCIIWord
	WideWord
	Other
	Sides
)

// A Condition has a bit for each pair of sides that an assertion holds between.
type Condition uint32

const (
	anyAfter  Condition = 1<<Sides - 1
	always    Condition = 1<<(Sides*Sides) - 1
	anyBefore           = always / anyAfter

	edgeBefore      = anyAfter << (Edge * Sides)
	edgeAfter       = anyBefore << Edge
	lineStart       = edgeBefore | anyAfter<<(Newline*Sides)
	lineEnd         = edgeAfter | anyBefore<<Newline
	asciiWordBefore = anyAfter << (ASCIIWord * Sides)
	asciiWordAfter  = anyBefore << ASCIIWord
	wordBefore      = asciiWordBefore | anyAfter<<(WideWord*Sides)
	wordAfter       = asciiWordAfter | anyBefore<<WideWord
)

func (c Condition) not() Condition { return always &^ c }

// Holds reports whether the assertion holds between two sides.
func (c Condition) Holds(before, after Side) bool { return c>>(before*Sides+after)&1 != 0 }

// Mirrored returns the condition for a text that is read backwards.
func (c Condition) Mirrored() (m Condition) {
	for before := range Sides {
		for after := range Sides {
			if c.Holds(before, after) {
				m |= 1 << (after*Sides + before)
			}
		}
	}
	return m
}

// Tells reports whether it matters which of two sides comes before.
func (c Condition) Tells(a, b Side) bool { return (c>>(a*Sides)^c>>(b*Sides))&anyAfter != 0 }
