package walk

import (
	"errors"
	"fmt"
	"io/fs"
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
	absolute bool // and that from the root of the file system
	folded   bool // it is matched against names in ASCII lower case
}

// A place is a directory as rules see it. Each path is empty or ends in a slash.
type place struct {
	relative string // to the rules' own directory
	absolute string // without its leading slash; known only if a rule needs it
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

// addGlob adds a rule for each alternative of a glob in ripgrep's dialect.
func (s *ruleSet) addGlob(glob string, form ruleForm) error {
	alternatives, err := expandBraces(glob)
	for _, alternative := range alternatives {
		g, err := parsePathGlob(alternative, ripgrepDialect)
		if err == nil && form.folded {
			g, err = parsePathGlob(alternative, gitFoldedDialect)
		}
		if err != nil {
			return err
		}
		s.add(rule{g, form})
	}
	return err
}

// ErrBadRules is the cause when an ignore file is not heeded in full, as ripgrep reports it.
var ErrBadRules = errors.New("its rules are not all used")

// addFile adds the lines of an ignore file. In git, a malformed one matches nothing.
func (s *ruleSet) addFile(path, text string, o *Options, folded bool, report func(error)) {
	d, number := gitDialect, 0
	if folded {
		d = gitFoldedDialect
	}
	for line := range strings.SplitSeq(strings.TrimPrefix(text, byteOrderMark), "\n") {
		line, _, _ = strings.Cut(strings.TrimSuffix(line, "\r"), "\x00")
		form, glob := cutRuleForm(ruleText(line))
		if form.folded, number = folded, number+1; glob == "" {
			continue
		}
		if !o.Ripgrep {
			if g, err := parsePathGlob(glob, d); err == nil {
				s.add(rule{g, form})
			}
			continue
		}
		err := s.addGlob(glob, form)
		if errors.Is(err, errUnclosedClass) {
			err = s.addGlob(strings.ReplaceAll(glob, "[", `\[`), form)
		}
		if err != nil && !o.QuietRules {
			report(&fs.PathError{Op: "read", Path: path, Err: fmt.Errorf("%w: line %d: %w", ErrBadRules, number, badGlob(line, err))})
		}
	}
}

func (s *ruleSet) add(r rule) {
	index := len(s.rules)
	s.rules = append(s.rules, r)
	if r.folded {
		s.others = append(s.others, index)
	} else if len(r.name.middle) == 0 {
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

// judge returns what the last rule that matches an entry says, as an ignore rule.
func (s *ruleSet) judge(dir place, name string, isDir bool) verdict {
	best := -1
	for _, candidates := range [...][]int{s.byName[name], s.byExtension[extension(name)], s.others} {
		for _, index := range slices.Backward(candidates) {
			if index < best {
				break
			}
			if r := &s.rules[index]; (isDir || !r.dirsOnly) && r.matches(dir, name) {
				best = index
				break
			}
		}
	}
	switch {
	case best < 0:
		return undecided
	case s.rules[best].negated:
		return keep
	}
	return leaveOut
}

func (r *rule) matches(at place, name string) bool {
	dir := at.relative
	if r.absolute {
		dir = at.absolute
	}
	if r.folded {
		name = lowerASCII(name)
	}
	if !r.name.matches(name) {
		return false
	}
	if r.anchored && r.folded {
		dir = lowerASCII(dir)
	}
	return !r.anchored || r.foldersMatch(dir)
}
