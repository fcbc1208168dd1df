package regex

import (
	"fmt"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A parser translates GNU grep's basic or extended syntax.
type parser struct {
	extended, ignoreCase bool

	expression string
	at         int
	depth      int // of groups
	height     int // of the tree parsed last
	err        error

	sawLetter, sawUpper, sawCR bool // among the characters that stand for themselves

	atoms map[string]*syntax.Regexp // by spelling, so that a large class is built once
}

func newParser(extended, ignoreCase bool) *parser {
	return &parser{extended: extended, ignoreCase: ignoreCase, atoms: map[string]*syntax.Regexp{}}
}

func (p *parser) parse(expression string) (*syntax.Regexp, error) {
	p.expression, p.at, p.depth, p.err = expression, 0, 0, nil
	tree := p.alternation()
	return tree, p.err
}

// fail records the first error, and skips to the end so that parsing stops.
func (p *parser) fail(at int, problem string) {
	if p.err == nil {
		shown := p.expression
		if len(shown) > 100 {
			shown = strings.ToValidUTF8(shown[:100], "") + "…"
		}
		p.err = fmt.Errorf("regular expression '%s', byte %d: %s", shown, at+1, problem)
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

// spell returns an operator as this syntax writes it.
func (p *parser) spell(operator string) string {
	if p.extended {
		return operator
	}
	return `\` + operator
}

func (p *parser) sees(operator string) bool {
	return strings.HasPrefix(p.rest(), p.spell(operator))
}

// atBranchEnd lets an extended ) that closes no group pass, as an ordinary character.
func (p *parser) atBranchEnd() bool {
	return p.rest() == "" || p.sees("|") || p.depth > 0 && p.sees(")")
}

func (p *parser) alternation() *syntax.Regexp {
	tree, height := &syntax.Regexp{Op: syntax.OpAlternate}, 0
	for more := true; more; more = p.take(p.spell("|")) {
		tree.Sub = append(tree.Sub, p.branch())
		height = max(height, p.height)
	}
	p.height = height
	if len(tree.Sub) == 1 {
		return tree.Sub[0]
	}
	return tree
}

func (p *parser) branch() *syntax.Regexp {
	var pieces []*syntax.Regexp
	height, leading := 0, true // leading: there is nothing to repeat yet
	for !p.atBranchEnd() {
		if p.extended && leading {
			if _, _, repeats := p.repetition(); repeats {
				continue // grep repeats the empty string
			}
		}
		p.height = 0
		piece := p.atom(len(pieces) == 0)
		// In basic syntax, an operator after a leading anchor is an ordinary character.
		leading = leading && !p.extended && piece.Op == syntax.OpWordBoundary
		if !leading {
			piece = p.repetitions(piece)
		}
		pieces, height = append(pieces, piece), max(height, p.height)
	}
	p.height = height
	return concat(pieces...)
}

func (p *parser) repetitions(tree *syntax.Regexp) *syntax.Regexp {
	for {
		at := p.at
		least, most, repeats := p.repetition()
		if !repeats {
			return tree
		}
		p.nest(at, p.height+1)
		tree = &syntax.Regexp{Op: syntax.OpRepeat, Min: least, Max: most, Sub: []*syntax.Regexp{tree}}
	}
}

func (p *parser) nest(at, height int) {
	p.height = height
	if height > maxNesting {
		p.fail(at, fmt.Sprintf("groups and repetitions nest deeper than the limit of %d", maxNesting))
	}
}

// repetition parses a repetition operator, if there is one.
func (p *parser) repetition() (least, most int, repeats bool) {
	switch {
	case p.take("*"):
		return 0, -1, true
	case p.take(p.spell("+")):
		return 1, -1, true
	case p.take(p.spell("?")):
		return 0, 1, true
	case p.sees("{"):
		return p.interval()
	}
	return 0, 0, false
}

// interval parses {n}, {n,}, {,m} or {n,m}. In extended syntax, a brace that
// starts nothing of that form is an ordinary character.
func (p *parser) interval() (least, most int, repeats bool) {
	at := p.at
	inside := p.rest()[len(p.spell("{")):]
	after := strings.TrimLeft(inside, "0123456789,")
	low, high, ranged := strings.Cut(inside[:len(inside)-len(after)], ",")
	closed := strings.HasPrefix(after, p.spell("}"))
	if !closed && p.extended {
		return 0, 0, false
	}
	if !closed || low == "" && !ranged || strings.Contains(high, ",") {
		p.fail(at, "an interval has to be "+p.spell("{")+"n"+p.spell("}")+" or "+p.spell("{")+"n,m"+p.spell("}"))
		return 0, 0, false
	}
	p.at = len(p.expression) - len(after) + len(p.spell("}"))
	// With digits only, Atoi fails just for none, giving 0, or too many, giving the most.
	least, _ = strconv.Atoi(low)
	most, _ = strconv.Atoi(high)
	switch {
	case !ranged:
		most = least
	case high == "":
		most = -1
	}
	switch {
	case max(least, most) > maxRepeat:
		p.fail(at, fmt.Sprintf("a repetition is over the limit of %d", maxRepeat))
	case most >= 0 && least > most:
		p.fail(at, "an interval's minimum is above its maximum")
	}
	return least, most, p.err == nil
}

// atom parses what a repetition can apply to. first says that it starts a branch.
func (p *parser) atom(first bool) *syntax.Regexp {
	at := p.at
	switch {
	case p.take(p.spell("(")):
		return p.group(at)
	case !p.extended && p.sees(")"):
		p.fail(at, `this \) closes no group`)
		return concat()
	case (p.extended || first) && p.take("^"), p.take("\\`"):
		return assertion(lineStart)
	case p.take(`\'`):
		return assertion(lineEnd)
	case p.take(`\<`):
		return assertion(wordStart)
	case p.take(`\>`):
		return assertion(wordEnd)
	case p.take(`\b`):
		return assertion(wordBoundary)
	case p.take(`\B`):
		return assertion(always &^ wordBoundary)
	case p.take("$"):
		if p.extended || p.atBranchEnd() {
			return assertion(lineEnd)
		}
		p.at = at
	}
	build := p.class()
	spelling := p.expression[at:p.at]
	if p.err != nil {
		return concat()
	}
	if p.atoms[spelling] == nil {
		p.atoms[spelling] = character(build())
	}
	return p.atoms[spelling]
}

func (p *parser) group(at int) *syntax.Regexp {
	if p.extended && len(p.rest()) > 1 && p.rest()[0] == '?' && strings.ContainsAny(p.rest()[1:2], ":=!<imsxP") {
		p.fail(at, "Perl's (? groups are not supported")
	}
	p.depth++
	p.nest(at, p.depth)
	tree := p.alternation()
	p.depth--
	if !p.take(p.spell(")")) {
		p.fail(at, "this "+p.spell("(")+" is never closed")
	}
	p.nest(at, p.height+1)
	return tree
}

// class parses what matches one character, and returns how to build its class.
func (p *parser) class() func() class {
	at := p.at
	switch {
	case p.take("."):
		return class{}.negate
	case p.take("["):
		return p.bracket(at)
	case !p.take(`\`):
	case p.rest() == "":
		p.fail(at, "a backslash at the end escapes nothing")
		return nil
	case p.rest()[0] >= '1' && p.rest()[0] <= '9':
		p.fail(at, "back-references are not supported: they cannot be matched in linear time")
		return nil
	case strings.ContainsAny(p.rest()[:1], "wWsSdDpP"):
		return p.namedClass(at)
	case p.take("x"):
		return p.hexEscape(at)
	}
	r := p.literal()
	return func() class { return p.cased(class{r, r}) }
}

// literal parses a character that stands for itself.
func (p *parser) literal() rune {
	r, size := utf8.DecodeRuneInString(p.rest())
	if size == 1 && r == utf8.RuneError {
		r = strayBase + rune(p.rest()[0])
	}
	p.at += size
	p.note(r)
	return r
}

func (p *parser) note(r rune) {
	p.sawLetter = p.sawLetter || unicode.IsLetter(r)
	p.sawUpper = p.sawUpper || unicode.IsUpper(r)
	p.sawCR = p.sawCR || r == '\r'
}

// cased returns a tidy class, in either case if case is ignored.
func (p *parser) cased(c class) class {
	if p.ignoreCase {
		return c.tidy().fold()
	}
	return c.tidy()
}
