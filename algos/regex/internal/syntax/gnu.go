package syntax

import (
	"slices"
	"strings"

	"github.com/spoor/spoor/internal/chars"
)

// gnuRepeat is the limit on the count of an interval, as in grep.
const gnuRepeat = 32767

const badInterval = `Invalid content of \{\}`

// A gnuParser translates GNU grep's basic or extended syntax.
type gnuParser struct {
	*parser
	closed uint16 // a bit for each of the groups 1 to 9 that can be referred to here
}

func (p *gnuParser) extended() bool { return p.Flavour == Extended }

// spell returns an operator as this syntax writes it.
func (p *gnuParser) spell(operator string) string {
	if p.extended() {
		return operator
	}
	return `\` + operator
}

func (p *gnuParser) sees(operator string) bool {
	return strings.HasPrefix(p.rest(), p.spell(operator))
}

// atBranchEnd lets an extended ) that closes no group pass, as an ordinary character.
func (p *gnuParser) atBranchEnd() bool {
	return p.rest() == "" || p.sees("|") || p.depth > 0 && p.sees(")")
}

// habit notes, once, something that would mean more in Perl's syntax.
func (p *gnuParser) habit(meaning string) {
	if p.Locale == chars.Default && len(p.Warnings) == 0 {
		p.Warnings = append(p.Warnings, meaning+", as in grep; -P gives Perl's meaning")
	}
}

func (p *gnuParser) alternation() *Tree {
	var branches []*Tree
	height, before, closed := 0, p.closed, p.closed
	for more := true; more; more = p.take(p.spell("|")) {
		p.closed = before
		branches = append(branches, p.branch())
		height, closed = max(height, p.height), closed|p.closed
	}
	p.height, p.closed = height, closed
	return Choice(branches...)
}

func (p *gnuParser) branch() *Tree {
	var pieces []*Tree
	height, leading := 0, true // leading: there is nothing to repeat yet
	for !p.atBranchEnd() {
		if p.extended() && len(pieces) == 0 && p.emptyRepetition() {
			continue
		}
		p.height = 0
		piece := p.atom(len(pieces) == 0)
		leading = leading && piece.Op == Assert
		switch {
		case !leading:
			piece = p.repetitions(piece)
		case p.extended(): // in basic syntax, an operator after a leading anchor is an ordinary character
			if at := p.at; p.emptyRepetition() {
				p.at = at
				piece = p.repetitions(piece)
			}
		}
		pieces, height = append(pieces, piece), max(height, p.height)
	}
	p.height = height
	return Sequence(pieces...)
}

// emptyRepetition parses an operator that has no character to repeat, if there is one.
func (p *gnuParser) emptyRepetition() bool {
	at := p.at
	_, _, repeats := p.repetition()
	if repeats && p.Locale.IsGlibc() {
		operator := strings.Replace(p.expression[at:at+1], "{", "{...}", 1)
		p.Warnings = append(p.Warnings, "warning: "+operator+" at start of expression")
	}
	return repeats
}

func (p *gnuParser) repetitions(tree *Tree) *Tree {
	for {
		at := p.at
		least, most, repeats := p.repetition()
		if !repeats {
			return tree
		}
		if p.seesAny("?") {
			p.habit(p.expression[at:p.at+1] + " is not lazy")
		}
		p.nest(at, p.height+1)
		tree = Repetition(tree, least, most)
	}
}

// repetition parses a repetition operator, if there is one.
func (p *gnuParser) repetition() (least, most int, repeats bool) {
	switch {
	case p.take("*"):
		return 0, Unbounded, true
	case p.take(p.spell("+")):
		return 1, Unbounded, true
	case p.take(p.spell("?")):
		return 0, 1, true
	case p.sees("{"):
		return p.interval()
	}
	return 0, 0, false
}

// interval parses {n}, {n,}, {,m} or {n,m}. In extended syntax, a brace that
// starts nothing of that form is an ordinary character.
func (p *gnuParser) interval() (least, most int, repeats bool) {
	at := p.at
	p.take(p.spell("{"))
	inside := p.takeRun(digits+",", Unbounded)
	closed := p.take(p.spell("}"))
	if !closed && p.extended() {
		p.at = at
		return 0, 0, false
	}
	if !closed || inside == "" || strings.Count(inside, ",") > 1 {
		standard := badInterval
		if !closed && !strings.Contains(p.rest(), `\}`) {
			standard = `Unmatched \{`
		}
		p.failAs(standard, at, "an interval has to be "+p.spell("{")+"n"+p.spell("}")+" or "+p.spell("{")+"n,m"+p.spell("}"))
	}
	least, most = p.counts(at, inside, gnuRepeat)
	return least, most, p.err == nil
}

// atom parses what a repetition can apply to. first says that it starts a branch.
func (p *gnuParser) atom(first bool) *Tree {
	at := p.at
	start, end := p.lineEdges()
	switch {
	case p.take(p.spell("(")):
		return p.group(at)
	case !p.extended() && p.sees(")"):
		p.failAs(`Unmatched ) or \)`, at, `this \) closes no group`)
		return Sequence()
	case (p.extended() || first) && p.take("^"):
		return Assertion(start)
	case p.take("$"):
		if p.extended() || p.atBranchEnd() {
			return Assertion(end)
		}
		return p.literal('$')
	case p.take("."):
		return p.class(at, p.dot)
	case p.take("["):
		return p.class(at, p.bracket(at))
	case p.take(`\`):
		return p.escape(at)
	}
	return p.literal(p.next())
}

func (p *gnuParser) dot() Class {
	if p.Multiline {
		return p.negate(Class{'\n', '\n'})
	}
	return p.negate(nil)
}

func (p *gnuParser) group(at int) *Tree {
	if p.seesAny("?") && p.extended() {
		p.habit("(? starts an ordinary group")
	}
	p.depth++
	p.nest(at, p.depth)
	number := p.openGroup()
	body := p.alternation()
	p.depth--
	if !p.take(p.spell(")")) {
		p.failAs(`Unmatched ( or \(`, at, "this "+p.spell("(")+" is never closed")
	}
	p.nest(at, p.height+1)
	p.closed |= 1 << min(number, 10)
	return p.closeGroup(number, body)
}

// escape parses what follows a backslash.
func (p *gnuParser) escape(at int) *Tree {
	if p.rest() == "" {
		p.failAs("Trailing backslash", at, "a backslash at the end escapes nothing")
		return Sequence()
	}
	own := p.Locale == chars.Default // GNU's syntax, and a little more
	switch r := p.next(); {
	case r == '`':
		return Assertion(edgeBefore)
	case r == '\'':
		return Assertion(edgeAfter)
	case strings.ContainsRune("bB<>", r):
		return p.wordEdge(byte(r))
	case r >= '1' && r <= '9':
		if p.closed>>(r-'0')&1 == 0 {
			p.failAs("Invalid back reference", at, `no group that \`+string(r)+" could refer to ends before it")
			return Sequence()
		}
		return &Tree{Op: Reference, Number: int(r - '0'), Target: p.groups[r-'0'], Folded: p.fold}
	case strings.ContainsRune("wWsS", r), own && strings.ContainsRune("dDpP", r):
		return p.class(at, p.namedClass(at, r))
	case own && r == 'x':
		code, short := p.code(at, 16, 2)
		return p.codedLiteral(at, code, short)
	case r == 'n' && p.Multiline:
		return p.literal('\n')
	default:
		if slices.Contains([]rune("tnrfehAKQRZz"), r) {
			p.habit(`\` + string(r) + " is the letter " + string(r))
		}
		return p.literal(r)
	}
}
