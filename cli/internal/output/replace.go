package output

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spoor/spoor/search"
)

// A Template is the text that replaces each match.
type Template struct {
	parts []templatePart
	names []map[string]int // of the groups of each pattern
}

// A templatePart is some text, and then a group by its name or else its number.
type templatePart struct {
	text   string
	name   string
	number int
}

const (
	noGroup       = -1
	digits        = "0123456789"
	nameCharacter = digits + "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// ParseTemplate reads $0, $1, $name, ${name} and $$. If it is lenient, as ripgrep
// is, a group that does not exist is empty, and $1st is the group named 1st.
func ParseTemplate(text string, q *search.Query, lenient bool) (*Template, error) {
	t := &Template{names: q.Traits().Names}
	for text != "" {
		before, after, found := strings.Cut(text, "$")
		name, rest := cutReference(after, lenient)
		part := templatePart{text: before, number: noGroup}
		switch number, err := strconv.ParseUint(name, 10, 31); {
		case !found:
		case name == "":
			part.text, rest = before+"$", strings.TrimPrefix(after, "$")
		case err == nil && int(number) <= q.Traits().Groups:
			part.number = int(number)
		case slices.ContainsFunc(t.names, func(names map[string]int) bool { return names[name] > 0 }):
			part.name = name
		case !lenient:
			valid := "$0"
			if groups := q.Traits().Groups; groups > 0 {
				valid = fmt.Sprintf("$0 to $%d, ${name}", groups)
			}
			return nil, fmt.Errorf("--replace: the pattern has no group for $%s (valid: %s, or $$ for a dollar sign)", after[:len(after)-len(rest)], valid)
		}
		t.parts, text = append(t.parts, part), rest
	}
	return t, nil
}

// cutReference returns the name or number that follows a dollar sign, if one does.
func cutReference(text string, lenient bool) (name, rest string) {
	if inside, braced := strings.CutPrefix(text, "{"); braced {
		if name, rest, closed := strings.Cut(inside, "}"); closed && (!lenient || strings.Trim(name, nameCharacter) == "") {
			return name, rest
		}
		return "", text
	}
	if rest = strings.TrimLeft(text, digits); rest == text || lenient {
		rest = strings.TrimLeft(text, nameCharacter)
	}
	return text[:len(text)-len(rest)], rest
}

// expand appends the replacement of a match.
func (t *Template) expand(dst, text []byte, pattern int, groups []int) []byte {
	for _, part := range t.parts {
		n := part.number
		if dst = append(dst, part.text...); part.name != "" && t.names[pattern][part.name] > 0 {
			n = t.names[pattern][part.name]
		}
		if n != noGroup && 2*n < len(groups) && groups[2*n+1] >= 0 {
			dst = append(dst, text[groups[2*n]:groups[2*n+1]]...)
		}
	}
	return dst
}

// A span is a part of a text.
type span struct{ start, end int }

// A passage is some lines with their matches: one line, unless matches join several.
type passage struct {
	text    []byte // with its terminator, if it has one
	matches []span

	// With a Template: the text with its matches replaced, and where the replacements are.
	replaced     []byte
	replacements []span

	template *Template
	done     int
	visit    func(pattern int, groups []int) // add, which would otherwise be allocated for each line
}

// read finds the matches in a line's Passage, and replaces them if there is a Template.
func (p *passage) read(r *search.Result, l *search.Line, t *Template) {
	p.text, p.matches, p.replaced, p.replacements = l.Passage(), p.matches[:0], p.replaced[:0], p.replacements[:0]
	if p.template, p.done = t, 0; p.visit == nil {
		p.visit = p.add
	}
	if r.Groups(l, p.visit); t != nil {
		p.replaced = append(p.replaced, p.text[p.done:]...)
	}
}

func (p *passage) add(pattern int, groups []int) {
	if p.matches = append(p.matches, span{groups[0], groups[1]}); p.template != nil {
		p.replaced = append(p.replaced, p.text[p.done:max(p.done, groups[0])]...)
		start := len(p.replaced)
		p.replaced = p.template.expand(p.replaced, p.text, pattern, groups)
		p.replacements, p.done = append(p.replacements, span{start, len(p.replaced)}), max(p.done, groups[1])
	}
}

// eachLine calls visit with each line of a text, without its terminator, and with
// the parts of some spans that lie in it.
func eachLine(text []byte, spans []span, terminator byte, visit func(line span, parts []span)) {
	var parts []span
	for start := 0; start < len(text); {
		end := len(text)
		if i := slices.Index(text[start:], terminator); i >= 0 {
			end = start + i
		}
		parts = parts[:0]
		for ; len(spans) > 0 && spans[0].start <= end; spans = spans[1:] {
			parts = append(parts, span{max(spans[0].start, start), min(spans[0].end, end)})
			if spans[0].end > end+1 {
				break
			}
		}
		visit(span{start, end}, parts)
		start = end + 1
	}
}
