package walk

import (
	"iter"
	"strings"
)

// settings yields the keys and values of a git configuration file. A key is
// section.name or section.subsection.name, in lower case but for the subsection.
func settings(text string) iter.Seq2[string, string] {
	return func(yield func(key, value string) bool) {
		rest := strings.ReplaceAll(strings.TrimPrefix(text, byteOrderMark), "\r\n", "\n")
		section := ""
		for {
			if rest = strings.TrimLeft(rest, " \t\n"); rest == "" {
				return
			}
			if rest[0] == '[' {
				section, rest = cutSection(rest[1:])
				continue
			}
			var name, value string
			name, value, rest = cutSetting(rest)
			if name != "" && !yield(section+"."+name, value) {
				return
			}
		}
	}
}

// cutSection reads what follows the [ of a header.
func cutSection(s string) (section, rest string) {
	end := strings.IndexAny(s, `"]`)
	if end < 0 {
		return "", ""
	}
	section = strings.ToLower(strings.TrimSpace(s[:end]))
	if s[end] == ']' {
		return section, s[end+1:]
	}
	var subsection []byte
	for end++; end < len(s) && s[end] != '"'; end++ {
		if s[end] == '\\' && end+1 < len(s) {
			end++
		}
		subsection = append(subsection, s[end])
	}
	_, rest, _ = strings.Cut(s[end:], "]")
	return section + "." + string(subsection), rest
}

// cutSetting reads one line. A comment has no name; a name alone means true.
func cutSetting(s string) (name, value, rest string) {
	end := strings.IndexAny(s, "=#;\n")
	if end < 0 {
		end = len(s)
	}
	name = strings.ToLower(strings.TrimSpace(s[:end]))
	if after, ok := strings.CutPrefix(s[end:], "="); ok {
		value, rest = cutValue(strings.TrimLeft(after, " \t"))
		return name, value, rest
	}
	_, rest, _ = strings.Cut(s[end:], "\n")
	return name, "true", rest
}

// cutValue undoes quotes, escapes and continued lines, and drops a comment.
func cutValue(s string) (value, rest string) {
	var text []byte
	keep, quoted := 0, false // text[keep:] is space that may turn out to be trailing
	i := 0
	for ; i < len(s) && s[i] != '\n' && (quoted || s[i] != '#' && s[i] != ';'); i++ {
		switch c := s[i]; {
		case c == '"':
			quoted = !quoted
		case c == '\\' && i+1 < len(s):
			i++
			text = append(text, unescapeValue(s[i])...)
		default:
			text = append(text, c)
			if !quoted && (c == ' ' || c == '\t') {
				continue
			}
		}
		keep = len(text)
	}
	_, rest, _ = strings.Cut(s[i:], "\n")
	return string(text[:keep]), rest
}

func unescapeValue(c byte) string {
	switch c {
	case '\n':
		return ""
	case 'n':
		return "\n"
	case 't':
		return "\t"
	case 'b':
		return "\b"
	}
	return string([]byte{c})
}
