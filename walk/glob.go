package walk

import (
	"errors"
	"strings"
	"unicode/utf8"
)

// Globs are matched here, not by bmatcuk/doublestar, because its dialect is not
// git's: it has no POSIX classes, its ? is a character rather than a byte, its
// braces cannot be turned off, a/** matches a itself, and all bytes that are
// not UTF-8 equal each other. It also takes exponential time on repeated braces.

// A dialect is one program's reading of a glob.
type dialect uint8

const (
	gitDialect       dialect = iota // ? and [...] stand for a byte
	gitFoldedDialect                // the same, for names put in ASCII lower case
	ripgrepDialect                  // as git's, but a backward range is an error
	grepDialect                     // ? and [...] stand for a character; a stray [ or \ is itself
)

// firstUnit returns what ? would match at the start of s, and its width. A
// byte that is not UTF-8 gets a negative value, which equals no character.
func (d dialect) firstUnit(s string) (rune, int) {
	if d != grepDialect || s[0] < utf8.RuneSelf {
		return rune(s[0]), 1
	}
	r, width := utf8.DecodeRuneInString(s)
	if width == 1 {
		return -rune(s[0]), 1
	}
	return r, width
}

type tokenKind uint8

const (
	literalToken tokenKind = iota
	slashToken
	oneToken  // ? or [...]
	starToken // a run of *
)

type token struct {
	kind  tokenKind
	text  string // the bytes to match; for stars, the run as written
	class *class // nil for ?
}

var errDanglingEscape = errors.New(`nothing follows the last \`)

// tokenize splits a glob. In grep's dialect a slash is an ordinary character.
func tokenize(glob string, d dialect) ([]token, error) {
	var tokens []token
	var literal []byte
	endLiteral := func() {
		if len(literal) > 0 {
			tokens = append(tokens, token{text: string(literal)})
			literal = literal[:0]
		}
	}
	add := func(t token) {
		endLiteral()
		tokens = append(tokens, t)
	}
	for glob != "" {
		c, rest := glob[0], glob[1:]
		switch c {
		case '*':
			rest = strings.TrimLeft(rest, "*")
			add(token{kind: starToken, text: glob[:len(glob)-len(rest)]})
		case '?':
			add(token{kind: oneToken})
		case '[':
			set, after, err := parseClass(rest, d)
			switch {
			case err == nil:
				add(token{kind: oneToken, class: set})
				rest = after
			case d == grepDialect && errors.Is(err, errUnclosedClass):
				literal = append(literal, c)
			default:
				return nil, err
			}
		case '\\':
			if rest != "" {
				c, rest = rest[0], rest[1:]
			} else if d != grepDialect {
				return nil, errDanglingEscape
			}
			fallthrough
		default:
			switch {
			case c == '/' && d != grepDialect:
				add(token{kind: slashToken})
			case d == gitFoldedDialect:
				literal = append(literal, lowerByte(c))
			default:
				literal = append(literal, c)
			}
		}
		glob = rest
	}
	endLiteral()
	return tokens, nil
}

// A nameGlob matches one name. The literal text at its two ends is kept apart
// because it rejects most names at once.
type nameGlob struct {
	prefix  string
	middle  []token // empty when the whole glob is the literal prefix
	suffix  string
	dialect dialect
}

func newNameGlob(tokens []token, d dialect) nameGlob {
	g := nameGlob{dialect: d}
	if len(tokens) > 0 && tokens[0].kind == literalToken {
		g.prefix, tokens = tokens[0].text, tokens[1:]
	}
	if last := len(tokens) - 1; last >= 0 && tokens[last].kind == literalToken {
		g.suffix, tokens = tokens[last].text, tokens[:last]
	}
	if len(tokens) > 0 {
		g.middle = tokens
	}
	return g
}

func (g *nameGlob) matches(name string) bool {
	name, ok := strings.CutPrefix(name, g.prefix)
	if !ok {
		return false
	}
	name, ok = strings.CutSuffix(name, g.suffix)
	return ok && g.middleMatches(name)
}

// middleMatches only ever goes back to the latest star: whatever an earlier
// one could take, that one can too. So the time is at most tokens × bytes.
func (g *nameGlob) middleMatches(s string) bool {
	afterStar, starEnd := -1, 0
	for next, at := 0, 0; next < len(g.middle) || at < len(s); {
		if next < len(g.middle) {
			t := &g.middle[next]
			if t.kind == starToken {
				if next++; next == len(g.middle) {
					return true
				}
				afterStar, starEnd = next, at
				// No place before the next literal is worth trying.
				if t = &g.middle[next]; t.kind == literalToken {
					skip := strings.Index(s[at:], t.text)
					if skip < 0 {
						return false
					}
					at += skip
					starEnd = at
				}
				continue
			}
			if width := t.widthAt(s[at:], g.dialect); width > 0 {
				next, at = next+1, at+width
				continue
			}
		}
		if afterStar < 0 || starEnd == len(s) {
			return false
		}
		_, width := g.dialect.firstUnit(s[starEnd:])
		next, at = afterStar-1, starEnd+width
	}
	return true
}

// widthAt returns how many bytes t matches at the start of s, 0 for no match.
func (t *token) widthAt(s string, d dialect) int {
	if t.kind == literalToken {
		if strings.HasPrefix(s, t.text) {
			return len(t.text)
		}
	} else if s != "" {
		if unit, width := d.firstUnit(s); t.class == nil || t.class.matches(unit, d) {
			return width
		}
	}
	return 0
}

func lowerByte(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// lowerASCII folds as git does: other letters and invalid bytes stay as they are.
func lowerASCII(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return 'A' <= r && r <= 'Z' }) {
		return s
	}
	folded := []byte(s)
	for i, c := range folded {
		folded[i] = lowerByte(c)
	}
	return string(folded)
}
