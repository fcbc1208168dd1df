package walk

import (
	"slices"
	"strings"
)

// A rule is one line of an ignore file, or one glob.
type rule struct {
	pathGlob
	ruleForm
}

// A ruleForm is what the marks around a rule's glob say.
type ruleForm struct {
	negated  bool // it starts with !
	dirsOnly bool // it ends in a slash
	anchored bool // it has another slash, so it is matched against the path
}

// cutRuleForm takes the marks off a line and returns the bare glob.
func cutRuleForm(line string) (ruleForm, string) {
	var form ruleForm
	line, form.negated = strings.CutPrefix(line, "!")
	line, form.dirsOnly = strings.CutSuffix(line, "/")
	form.anchored = strings.Contains(line, "/")
	return form, strings.TrimPrefix(line, "/")
}

// ruleText drops a comment, and trailing spaces that no backslash protects.
func ruleText(line string) string {
	if strings.HasPrefix(line, "#") {
		return ""
	}
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && len(trimmed) < len(line) {
		return line[:len(trimmed)+1]
	}
	return trimmed
}

// A ruleSet finds the last of its rules that matches an entry. Most rules name
// one file or one extension and are found by lookup; only the rest are tried
// in turn. Every list of indexes is in ascending order.
type ruleSet struct {
	rules       []rule
	byName      map[string][]int
	byExtension map[string][]int
	others      []int
}

func (s *ruleSet) add(r rule) {
	index := len(s.rules)
	s.rules = append(s.rules, r)
	if len(r.name.middle) == 0 {
		s.byName = addIndex(s.byName, r.name.prefix, index)
	} else if ext := extension(r.name.suffix); ext != "" {
		s.byExtension = addIndex(s.byExtension, ext, index)
	} else {
		s.others = append(s.others, index)
	}
}

func addIndex(m map[string][]int, key string, index int) map[string][]int {
	if m == nil {
		m = map[string][]int{}
	}
	m[key] = append(m[key], index)
	return m
}

// extension returns name from its last dot on, or "" if it has none.
func extension(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		return name[dot:]
	}
	return ""
}

// lastMatch returns the rule that decides, or nil. The entry is in dir, which
// is relative to the rules' own directory, and is empty or ends in a slash.
func (s *ruleSet) lastMatch(dir, name string, isDir bool) *rule {
	best := -1
	for _, candidates := range [...][]int{s.byName[name], s.byExtension[extension(name)], s.others} {
		for _, index := range slices.Backward(candidates) {
			if index < best {
				break
			}
			r := &s.rules[index]
			if (isDir || !r.dirsOnly) && r.name.matches(name) && (!r.anchored || r.foldersMatch(dir)) {
				best = index
				break
			}
		}
	}
	if best < 0 {
		return nil
	}
	return &s.rules[best]
}
