package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/chars"
)

// maxNesting is the limit on groups and repetitions, one inside another.
const maxNesting = 1000

// A Flavour is a syntax.
type Flavour uint8

// The flavours.
const (
	Basic Flavour = iota
	Extended
	Perl
	Rust
)

// Options say what expressions mean.
type Options struct {
	Flavour    Flavour
	Locale     chars.Locale
	IgnoreCase bool
	WholeWord  bool
	WholeLine  bool
	Multiline  bool // matches cross lines
	Newlines   bool // what is searched may hold newlines, with Multiline or without
	EndsAtCR   bool // in Perl and Rust: a CR is a character, but ends a line for $ and a dot
}

// A Result is some parsed expressions, and what was noticed in them.
type Result struct {
	Trees   []*Tree          // as written
	Bounded []*Tree          // inside the assertions of WholeWord or WholeLine
	Groups  int              // the most that one expression has
	Names   []map[string]int // of the groups of each
	Word    func() Class     // the characters of words
	Bytes   bool             // every byte of the text is a character

	Warnings  []string
	MixedCase bool // case is ignored in some parts only

	// What was among the characters that stand for themselves.
	Letter, Upper, CR  bool
	NUL, Mark, Newline bool // outside negated classes
}

// An Error says what is wrong with an expression, and where.
type Error struct {
	expression string
	at         int
	problem    string
	standard   string
}

func (e *Error) Error() string {
	shown := e.expression
	if len(shown) > 100 {
		shown = strings.ToValidUTF8(shown[:100], "") + "…"
	}
	return fmt.Sprintf("regular expression '%s', byte %d: %s", shown, e.at+1, e.problem)
}

// Standard returns the problem as GNU grep words it.
func (e *Error) Standard() string { return e.standard }

// modes are what Perl's inline flags can change.
type modes struct {
	fold      bool
	dotAll    bool
	multiline bool // ^ and $ match at newlines
	spaced    bool // white space and comments are left out
	ungreedy  bool
	unnamed   bool // only named groups capture
	ascii     bool // so are \w and its kin
	bytes     bool // classes hold bytes, not characters
}

// A parser is the part that the syntaxes share.
type parser struct {
	Options
	*Result
	modes

	expression string
	at         int
	depth      int // of groups
	height     int // of the tree parsed last
	err        error

	groups []*Tree // by number; nil while one is open
	names  map[string]int

	// Each is built once, which matters for large classes.
	classes  map[spelling]*Tree
	literals map[letter]*Tree
}

type spelling struct {
	text string
	modes
}

type letter struct {
	rune
	fold bool
}

// Parse translates expressions.
func Parse(expressions [][]byte, o Options) (*Result, error) {
	p := &parser{Options: o, classes: map[spelling]*Tree{}, literals: map[letter]*Tree{}}
	p.Result = &Result{Bytes: o.Locale == chars.C, Word: func() Class { return wordClass(o.Locale) }}
	for _, e := range expressions {
		p.expression, p.at, p.depth, p.groups, p.names = string(e), 0, 0, []*Tree{nil}, nil
		p.modes = modes{fold: o.IgnoreCase, multiline: o.Multiline || o.Locale == chars.StrictUnicode, bytes: o.Locale == chars.C}
		p.ascii = p.bytes || o.Locale == chars.GlibcUTF8 && o.Flavour == Perl
		start, end := p.surroundings()
		var tree *Tree
		if o.Flavour < Perl {
			tree = (&gnuParser{parser: p}).alternation()
		} else {
			tree = (&perlParser{parser: p}).whole()
		}
		if p.err != nil {
			return nil, p.err
		}
		p.Trees, p.Names, p.Groups = append(p.Trees, tree), append(p.Names, p.names), max(p.Groups, len(p.groups)-1)
		if start != always {
			tree = Sequence(Assertion(start), tree, p.ending(end))
		}
		p.Bounded = append(p.Bounded, tree)
	}
	if p.Bytes && o.Locale != chars.C {
		p.spellInBytes()
	}
	return p.Result, nil
}

// surroundings returns what has to hold at the ends of a whole match.
func (p *parser) surroundings() (start, end Condition) {
	switch before, after := p.words(); {
	case p.WholeLine:
		return p.lineEdges()
	case p.WholeWord:
		return before.not(), after.not()
	}
	return always, always
}

func (p *parser) lineEdges() (start, end Condition) {
	if p.multiline {
		return lineStart, lineEnd
	}
	return edgeBefore, edgeAfter
}

// ending returns the tree of an assertion that may be the one for a line's end.
func (p *parser) ending(c Condition) *Tree {
	if c != lineEnd || !p.EndsAtCR {
		return Assertion(c)
	}
	cr := []*Tree{character(Class{'\r', '\r'})}
	return Choice(&Tree{Op: Look, Sub: cr}, Sequence(Assertion(c), &Tree{Op: Look, Behind: true, Negated: true, Sub: cr}))
}

func (p *parser) words() (before, after Condition) {
	if p.ascii {
		return asciiWordBefore, asciiWordAfter
	}
	return wordBefore, wordAfter
}

// wordEdge returns the assertion of \b, \B, \< or \>.
func (p *parser) wordEdge(kind byte) *Tree {
	before, after := p.words()
	return Assertion(map[byte]Condition{'b': before ^ after, 'B': (before ^ after).not(), '<': after &^ before, '>': before &^ after}[kind])
}

// fail records the first error, and skips to the end so that parsing stops.
func (p *parser) fail(at int, problem string) { p.failAs(problem, at, problem) }

// failAs is fail for a problem that GNU grep has words of its own for.
func (p *parser) failAs(standard string, at int, problem string) {
	if p.err == nil {
		p.err = &Error{p.expression, at, problem, standard}
	}
	p.at = len(p.expression)
}

func (p *parser) rest() string { return p.expression[p.at:] }

func (p *parser) take(prefix string) bool {
	found := strings.HasPrefix(p.rest(), prefix)
	if found {
		p.at += len(prefix)
	}
	return found
}

// seesAny reports whether the next byte is one of some.
func (p *parser) seesAny(some string) bool {
	return p.at < len(p.expression) && strings.IndexByte(some, p.expression[p.at]) >= 0
}

// takeRun parses up to n bytes out of some.
func (p *parser) takeRun(some string, n int) string {
	start := p.at
	for p.at-start < n && p.seesAny(some) {
		p.at++
	}
	return p.expression[start:p.at]
}

// until parses text up to a closing mark, whose opening one is at the given place.
func (p *parser) until(closing string, at int) string {
	inside, _, closed := strings.Cut(p.rest(), closing)
	if !closed {
		p.fail(at, "this is never closed by "+closing)
		return ""
	}
	p.at += len(inside) + len(closing)
	return inside
}

const (
	digits    = "0123456789"
	hexDigits = digits + "abcdefABCDEF"
)

func (p *parser) nest(at, height int) {
	p.height = height
	if height > maxNesting {
		p.failAs("stack overflow", at, fmt.Sprintf("groups and repetitions nest deeper than the limit of %d", maxNesting))
	}
}

// counts turns the numbers of an interval into its limits.
func (p *parser) counts(at int, inside string, limit int) (least, most int) {
	low, high, ranged := strings.Cut(inside, ",")
	// With digits only, Atoi fails just for none, giving 0, or too many, giving the most.
	least, _ = strconv.Atoi(low)
	most, _ = strconv.Atoi(high)
	switch {
	case max(least, most) > limit:
		p.failAs("Regular expression too big", at, fmt.Sprintf("a repetition is over the limit of %d", limit))
	case !ranged:
		most = least
	case high == "":
		most = Unbounded
	case least > most:
		p.failAs(badInterval, at, "an interval's minimum is above its maximum")
	}
	return least, most
}

// openGroup returns the number of a new group.
func (p *parser) openGroup() int {
	p.groups = append(p.groups, nil)
	return len(p.groups) - 1
}

func (p *parser) closeGroup(number int, body *Tree) *Tree {
	group := &Tree{Op: Group, Number: number, Sub: []*Tree{body}}
	p.groups[number] = group
	return group
}

// next parses a character that stands for itself.
func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest())
	if size == 1 && r == utf8.RuneError || p.Locale == chars.C && r >= utf8.RuneSelf && size > 0 {
		r, size = StrayBase+rune(p.rest()[0]), 1
	}
	p.at += size
	return r
}

// note keeps track of the characters that stand for themselves.
func (p *parser) note(r rune, negated bool) {
	p.Letter, p.Upper, p.CR = p.Letter || unicode.IsLetter(r), p.Upper || unicode.IsUpper(r), p.CR || r == '\r'
	if !negated {
		p.NUL, p.Mark, p.Newline = p.NUL || r == 0, p.Mark || r == '\ufeff', p.Newline || r == '\n'
	}
}

// literal returns the tree of a character that stands for itself.
func (p *parser) literal(r rune) *Tree {
	p.note(r, false)
	key := letter{r, p.fold}
	if p.fold {
		key.rune = slices.Min(p.orbit(r))
	}
	if p.ascii { // it may fold otherwise than the same letter elsewhere
		key.rune = -1 - key.rune
	}
	if p.literals[key] == nil {
		t := character(p.cased(Class{r, r}))
		t.Plain = p.fold == p.IgnoreCase && (p.Flavour != Rust || !p.bytes)
		p.literals[key] = t
	}
	return p.literals[key]
}

// class returns the tree of the class that was written from at on.
func (p *parser) class(at int, build func() Class) *Tree {
	key := spelling{p.expression[at:p.at], p.modes}
	if p.err != nil {
		return Sequence()
	}
	if p.classes[key] == nil {
		c := build()
		p.classes[key], p.Bytes = character(c), p.Bytes || p.bytes && c.HasStrays()
	}
	return p.classes[key]
}

// coded returns the class of the characters with some codes. From 80 to FF, a
// short code is also that byte where it is not UTF-8, which is how spoor prints one.
func (p *parser) coded(low, high rune) Class {
	from, to := max(low, utf8.RuneSelf), min(high, 0xff)
	switch {
	case from > to || !p.bytes && p.Locale != chars.Default:
		return Class{low, high}
	case p.bytes:
		return union(Class{low, high}.without(Class{from, to}), Class{StrayBase + from, StrayBase + to})
	}
	return Class{low, high, StrayBase + from, StrayBase + to}
}

// codedLiteral returns the tree of a character that was written from at on by its code.
func (p *parser) codedLiteral(at int, r rune, short bool) *Tree {
	if r < utf8.RuneSelf || r > 0xff || !short && p.Locale != chars.C {
		return p.literal(r)
	}
	p.note(r, false)
	return p.class(at, func() Class { return p.cased(p.coded(r, r)) })
}

// code parses a character's code, in braces or else of n digits. Perl takes fewer.
func (p *parser) code(at, base, n int) (r rune, short bool) {
	var number string
	if short = !p.take("{"); short {
		number = p.takeRun(hexDigits, n)
	} else {
		number = strings.TrimPrefix(p.until("}", at), "U+")
	}
	if short && p.Flavour == Perl {
		number = strings.Repeat("0", n-len(number)) + number
	}
	code, err := strconv.ParseUint(number, base, 31)
	if err != nil || short && len(number) < n || !utf8.ValidRune(rune(code)) {
		p.fail(at, p.expression[at:at+2]+" needs a character's code in braces; \\x takes two hex digits too")
	}
	return rune(code), short
}

func (p *parser) orbit(r rune) []rune {
	if p.bytes {
		return chars.C.Orbit(r)
	}
	if p.Flavour >= Perl {
		return chars.Default.Orbit(r)
	}
	return p.Locale.Orbit(r)
}

// cased returns a tidy class, in either case if case is ignored.
func (p *parser) cased(c Class) Class {
	if p.fold {
		return c.tidy().fold(p.orbit)
	}
	return c.tidy()
}

// negate returns all that is not in a class.
func (p *parser) negate(c Class) Class {
	switch {
	case p.bytes:
		return Class{0, utf8.RuneSelf - 1, firstStray, lastStray}.without(c)
	case p.Locale == chars.Default:
		return Everything().without(c)
	}
	return Class{0, unicode.MaxRune}.without(c)
}
