package syntax

import (
	"strconv"
	"strings"
)

// perlRepeat is the limit on the count of an interval, as in PCRE2.
const perlRepeat = 65535

// A perlParser translates PCRE2's syntax, or that of Rust's regex crate, which
// leaves out all that needs backtracking and differs in a few corners.
type perlParser struct {
	*parser
	quoting bool // between \Q and \E
	count   int  // of the groups so far, in this branch
	behind  int  // look-behinds that are open
	looking int  // look-arounds that are open
	links   []link
}

// A link is a tree that names a group, which may come later.
type link struct {
	tree *Tree
	name string // empty if the tree has its Number
	at   int
}

func (p *perlParser) whole() *Tree {
	for _, setting := range []string{"(*UTF8)", "(*UTF)", "(*UCP)", "(*NO_JIT)", "(*UTF8)", "(*UTF)"} {
		if p.Flavour == Perl && p.take(setting) && setting == "(*UCP)" {
			p.ascii = p.bytes
		}
	}
	tree := p.alternation(false)
	if p.rest() != "" {
		p.failAs("unmatched closing parenthesis", p.at, "this ) closes no group")
	}
	p.groups[0] = tree
	for _, l := range p.links {
		if number, known := p.names[l.name]; known {
			l.tree.Number = number
		} else if l.name != "" || l.tree.Number >= len(p.groups) || l.tree.Number < 0 || l.tree.Number == 0 && l.tree.Op != Call {
			p.failAs("reference to non-existent subpattern", l.at, "this refers to a group that does not exist")
			break
		}
		l.tree.Target = p.groups[l.tree.Number]
	}
	return tree
}

// alternation parses branches. If they reset, each numbers its groups from the same start.
func (p *perlParser) alternation(reset bool) *Tree {
	return Choice(p.branches(reset)...)
}

func (p *perlParser) branches(reset bool) (branches []*Tree) {
	height, first, last := 0, p.count, p.count
	for more := true; more; more = p.take("|") {
		if reset {
			p.count = first
		}
		var pieces []*Tree
		for p.skipIgnored(); p.rest() != "" && (p.quoting || !p.seesAny("|)")); p.skipIgnored() {
			p.height = 0
			if piece := p.atom(); piece != nil {
				pieces = append(pieces, p.repetitions(piece))
			}
			height = max(height, p.height)
		}
		branches, last = append(branches, Sequence(pieces...)), max(last, p.count)
	}
	p.height, p.count = height, last
	return branches
}

// skipIgnored passes over what matches nothing and cannot be repeated.
func (p *perlParser) skipIgnored() {
	for at := -1; at != p.at; {
		at = p.at
		switch perl := p.Flavour == Perl; {
		case perl && p.take(`\E`):
			p.quoting = false
		case p.quoting:
		case perl && p.take(`\Q`):
			p.quoting = true
		case perl && p.take("(?#"):
			p.until(")", at)
		case p.spaced && p.take("#"):
			comment, _, _ := strings.Cut(p.rest(), "\n")
			p.at += len(comment)
		case p.spaced:
			p.takeRun(" \t\n\r\v\f", Unbounded)
		}
	}
}

func (p *perlParser) repetitions(tree *Tree) *Tree {
	for {
		p.skipIgnored()
		at := p.at
		least, most, repeats := p.repetition()
		if !repeats {
			return tree
		}
		p.nest(at, p.height+1)
		tree = Repetition(tree, least, most)
		if p.Flavour == Perl && p.take("+") {
			return &Tree{Op: Atomic, Sub: []*Tree{tree}}
		}
		if tree.Lazy = p.take("?") != p.ungreedy; p.Flavour == Perl {
			return tree
		}
	}
}

// repetition parses a repetition operator, if there is one.
func (p *perlParser) repetition() (least, most int, repeats bool) {
	switch at := p.at; {
	case p.quoting:
	case p.take("*"):
		return 0, Unbounded, true
	case p.take("+"):
		return 1, Unbounded, true
	case p.take("?"):
		return 0, 1, true
	case p.take("{"):
		inside := strings.ReplaceAll(p.takeRun(digits+", ", Unbounded), " ", "")
		if p.take("}") && strings.Trim(inside, ",") != "" && strings.Count(inside, ",") <= 1 && (p.Flavour == Perl || inside[0] != ',') {
			least, most = p.counts(at, inside, perlRepeat)
			return least, most, p.err == nil
		}
		if p.at = at; p.Flavour == Rust {
			p.fail(at, `an interval has to be {n}, {n,} or {n,m}; \{ is a brace`)
		}
	}
	return 0, 0, false
}

// atom parses what a repetition can apply to. For a change of flags it returns nil.
func (p *perlParser) atom() *Tree {
	at := p.at
	if _, _, repeats := p.repetition(); repeats {
		p.failAs("quantifier does not follow a repeatable item", at, "there is nothing before this to repeat")
	}
	switch start, end := p.lineEdges(); {
	case p.err != nil:
		return nil
	case p.quoting:
	case p.take("("):
		return p.group(at)
	case p.take("^"):
		return Assertion(start)
	case p.take("$"):
		if p.Multiline && !p.multiline && p.Flavour == Perl {
			return p.lastLineEnd()
		}
		return p.ending(end)
	case p.take("."):
		if p.dotAll {
			return p.class(at, func() Class { return p.negate(nil) })
		}
		return p.class(at, p.noNewline)
	case p.take("["):
		return p.class(at, p.bracket(at))
	case p.take(`\`):
		return p.escape(at)
	}
	return p.literal(p.next())
}

func (p *perlParser) noNewline() Class {
	if p.EndsAtCR {
		return p.negate(Class{'\n', '\n', '\r', '\r'})
	}
	return p.negate(Class{'\n', '\n'})
}

// lastLineEnd returns \Z: the end of the text, or before a newline that ends it.
func (p *perlParser) lastLineEnd() *Tree {
	if !p.Newlines {
		return Assertion(edgeAfter)
	}
	return &Tree{Op: Look, Sub: []*Tree{Sequence(Repetition(character(Class{'\n', '\n'}), 0, 1), Assertion(edgeAfter))}}
}

// escape parses what follows a backslash, outside brackets.
func (p *perlParser) escape(at int) *Tree {
	if tree := p.assertion(); tree != nil {
		return tree
	}
	if p.Flavour == Perl {
		if tree := p.perlEscape(at); tree != nil {
			return tree
		}
	}
	if build := p.escapedClass(at); build != nil {
		return p.class(at, build)
	}
	r, short := p.escapedCharacter(at)
	return p.codedLiteral(at, r, short)
}

func (p *perlParser) assertion() *Tree {
	switch before, after := p.words(); {
	case p.take("A"):
		return Assertion(edgeBefore)
	case p.take("z"):
		return Assertion(edgeAfter)
	case p.Flavour != Rust:
	case p.take("<"), p.take("b{start}"):
		return p.wordEdge('<')
	case p.take(">"), p.take("b{end}"):
		return p.wordEdge('>')
	case p.take("b{start-half}"):
		return Assertion(before.not())
	case p.take("b{end-half}"):
		return Assertion(after.not())
	}
	if p.seesAny("bB") {
		return p.wordEdge(byte(p.next()))
	}
	return nil
}

// perlEscape parses the escapes that Rust lacks, or returns nil.
func (p *perlParser) perlEscape(at int) *Tree {
	switch {
	case p.take("Z"):
		return p.lastLineEnd()
	case p.take("G"):
		return &Tree{Op: Continued}
	case p.take("K"):
		if p.looking > 0 {
			p.fail(at, `\K is not allowed in a look-around`)
		}
		return &Tree{Op: Keep}
	case p.take("R"):
		return p.lineBreak()
	case !strings.HasPrefix(p.rest(), "N{U+") && p.take("N"):
		return p.class(at, p.noNewline)
	case p.take("g<"), p.take("g'"):
		return p.link(Call, at, p.until(closerOf(p.expression[p.at-1]), at))
	case p.take("g{"), p.take("k{"), p.take("k<"), p.take("k'"):
		return p.link(Reference, at, p.until(closerOf(p.expression[p.at-1]), at))
	case p.take("g"):
		return p.link(Reference, at, p.takeRun("-+", 1)+p.takeRun(digits, 9))
	case p.seesAny(digits[1:]):
		// From 10 on, a number that no group has yet is a character's, in octal.
		number := p.takeRun(digits, 9)
		if n, _ := strconv.Atoi(number); n < 10 || n <= p.count || number[0] >= '8' {
			return p.link(Reference, at, number)
		}
		p.at = at + 1
	}
	return nil
}

func closerOf(opener byte) string {
	return map[byte]string{'<': ">", '{': "}", '\'': "'"}[opener]
}

// lineBreak returns \R, which never takes half of a CRLF.
func (p *perlParser) lineBreak() *Tree {
	vertical, cr, lf := p.shorthand('v'), character(Class{'\r', '\r'}), character(Class{'\n', '\n'})
	if !p.Newlines {
		return character(vertical)
	}
	loneCR := Sequence(cr, &Tree{Op: Look, Negated: true, Sub: []*Tree{lf}})
	return Choice(Sequence(cr, lf), loneCR, character(vertical.without(cr.Class)))
}

// link returns a tree that names a group: by its name, its number, or its distance.
func (p *perlParser) link(op Op, at int, name string) *Tree {
	tree := &Tree{Op: op, Folded: p.fold}
	if n, err := strconv.Atoi(name); err == nil {
		switch tree.Number = n; name[0] {
		case '-':
			tree.Number += p.count + 1
		case '+':
			tree.Number += p.count
		}
		name = ""
	} else if name == "" {
		p.fail(at, "this needs the number or the name of a group")
	}
	if op != IfSet && p.behind > 0 {
		p.fail(at, "a reference to a group is not supported in a look-behind")
	}
	p.links = append(p.links, link{tree, name, at})
	return tree
}
