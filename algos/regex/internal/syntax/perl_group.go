package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

// MaxBehind is the limit on the characters that a look-behind reads.
const MaxBehind = 4096

// group parses what follows an opening parenthesis.
func (p *perlParser) group(at int) *Tree {
	switch {
	case p.take("?:"):
		return Choice(p.body(at, false)...)
	case p.seesLook():
		return p.look(at)
	case p.take("?P<"), p.take("?<"), p.Flavour == Perl && p.take("?'"):
		return p.capture(at, p.groupName(at))
	case p.Flavour == Perl && p.seesAny("?*"):
		if tree := p.perlGroup(at); tree != nil {
			return tree
		}
	}
	switch {
	case p.take("?"):
		return p.flagGroup(at)
	case p.unnamed:
		return Choice(p.body(at, false)...)
	}
	return p.capture(at, "")
}

// body parses the branches of a group, and its closing parenthesis.
func (p *perlParser) body(at int, reset bool) []*Tree {
	outer := p.modes
	p.depth++
	p.nest(at, p.depth)
	branches := p.branches(reset)
	p.depth--
	if !p.take(")") {
		p.failAs("missing closing parenthesis", at, "this ( is never closed")
	}
	p.nest(at, p.height+1)
	p.modes = outer
	return branches
}

func (p *perlParser) groupName(at int) string {
	name := p.until(closerOf(p.expression[p.at-1]), at)
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && (p.Flavour == Perl || !strings.ContainsRune(".[]", r))
	}
	if name == "" || strings.ContainsFunc(name, odd) || strings.Contains(digits, name[:1]) {
		p.fail(at, "a group's name has to be letters, digits and _, and start with no digit")
	}
	return name
}

func (p *perlParser) capture(at int, name string) *Tree {
	p.count++
	number := p.count
	if number == len(p.groups) {
		p.openGroup()
	}
	if other, taken := p.names[name]; taken && other != number {
		p.fail(at, "two groups are named "+name)
	}
	if name != "" {
		if p.names == nil {
			p.names = map[string]int{}
		}
		p.names[name] = number
	}
	body := Choice(p.body(at, false)...)
	earlier, group := p.groups[number], p.closeGroup(number, body)
	if earlier != nil { // branches that reset share a number
		p.groups[number] = Choice(earlier, group)
	}
	return group
}

func (p *perlParser) seesLook() bool {
	rest, _ := strings.CutPrefix(p.rest(), "?")
	rest, _ = strings.CutPrefix(rest, "<")
	return p.seesAny("?") && rest != "" && (rest[0] == '=' || rest[0] == '!')
}

func (p *perlParser) look(at int) *Tree {
	if p.Flavour == Rust {
		p.fail(at, "look-around, including look-ahead and look-behind, is not supported")
	}
	p.take("?")
	tree := &Tree{Op: Look, Behind: p.take("<")}
	tree.Negated = p.next() == '!'
	behind := p.behind
	if p.behind = 0; tree.Behind {
		p.behind = 1
	}
	p.looking++
	tree.Sub = []*Tree{Choice(p.body(at, false)...)}
	p.looking, p.behind = p.looking-1, behind
	if tree.Behind && tree.Sub[0].Length().Most > MaxBehind {
		p.failAs("lookbehind assertion is not fixed length", at, fmt.Sprintf(`a look-behind has to have a limited length, of at most %d; \K has no such limit`, MaxBehind))
	}
	return tree
}

// perlGroup parses the groups that Rust lacks, or returns nil.
func (p *perlParser) perlGroup(at int) *Tree {
	switch rest := strings.TrimLeft(p.rest()[1:], "+-"); {
	case p.take("?>"):
		return &Tree{Op: Atomic, Sub: []*Tree{Choice(p.body(at, false)...)}}
	case p.take("?|"):
		return Choice(p.body(at, true)...)
	case p.take("?("):
		return p.conditional(at)
	case p.take("?P="):
		return p.link(Reference, at, p.until(")", at))
	case p.take("?R)"):
		return p.link(Call, at, "0")
	case p.take("?P>"), p.take("?&"), rest != "" && strings.Contains(digits, rest[:1]) && p.take("?"):
		return p.link(Call, at, p.until(")", at))
	case p.take("?C"):
		p.fail(at, "callouts, (?C), are not supported")
	case p.take("*FAIL)"), p.take("*F)"):
		return &Tree{Op: Look, Negated: true, Sub: []*Tree{Sequence()}}
	case p.take("*SKIP)"):
		return &Tree{Op: Skip}
	case rest != "" && (unicode.IsLetter(rune(rest[0])) || rest[0] == ':') && p.take("*"):
		verb := p.until(")", at)
		p.fail(at, fmt.Sprintf("(*%.40s) is not supported; of the verbs, (*SKIP) and (*FAIL) are", verb))
	}
	return nil
}

// conditional parses the rest of (?(CONDITION)YES|NO), as a choice of two
// branches that each start with a test.
func (p *perlParser) conditional(at int) *Tree {
	var holds, fails *Tree
	switch {
	case p.take("DEFINE)"):
		return Repetition(Choice(p.body(at, false)...), 0, 0)
	case p.seesLook():
		holds = p.look(at)
		fails = &Tree{Op: Look, Behind: holds.Behind, Negated: !holds.Negated, Sub: holds.Sub}
		if holds.Size() > MaxBehind { // it is written out twice, which nesting would multiply
			p.fail(at, "this condition is too big")
		}
	default:
		name := strings.Trim(p.until(")", at), "<>'")
		if strings.TrimRight(name, digits) == "R" || strings.HasPrefix(name, "R&") || strings.HasPrefix(name, "VERSION") {
			p.fail(at, "the condition (?("+name+") is not supported")
		}
		holds, fails = p.link(IfSet, at, name), p.link(IfSet, at, name)
		fails.Negated = true
	}
	branches := append(p.body(at, false), Sequence())
	if len(branches) > 3 {
		p.fail(at, "a condition chooses between two branches at most")
	}
	return Choice(Sequence(holds, branches[0]), Sequence(fails, branches[1]))
}

// flagGroup parses the rest of (?flags), for which it returns nil, or of (?flags:…).
func (p *perlParser) flagGroup(at int) *Tree {
	outer, on, known := p.modes, true, "imsxUuR"
	if p.Flavour == Perl {
		known = "imsxUnJa"
		if p.take("^") {
			p.fold, p.multiline, p.dotAll, p.spaced, p.unnamed = false, false, false, false, false
		}
	}
	for !p.seesAny(":)") && p.err == nil {
		switch {
		case on && p.take("-"):
			on = false
		case p.seesAny(known):
			p.setFlag(p.next(), on)
		default:
			p.fail(at, "this group is of no known kind (valid flags: "+known+")")
		}
	}
	p.MixedCase = p.MixedCase || p.fold != p.IgnoreCase || p.bytes != outer.bytes
	if p.take(")") {
		return nil
	}
	p.take(":")
	tree := Choice(p.body(at, false)...)
	p.modes = outer
	return tree
}

func (p *perlParser) setFlag(flag rune, on bool) {
	switch flag {
	case 'i':
		p.fold = on
	case 'm':
		p.multiline = on
	case 's':
		p.dotAll = on
	case 'x':
		p.spaced = on
	case 'U':
		p.ungreedy = on
	case 'n':
		p.unnamed = on
	case 'a':
		p.ascii = on || p.bytes
	case 'u':
		p.ascii, p.bytes = !on, !on
	}
}
