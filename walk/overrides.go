package walk

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// maxAlternatives keeps {a,b}{a,b}{a,b}... from growing without bound.
const maxAlternatives = 4096

type verdict uint8

const (
	undecided verdict = iota
	keep
	leaveOut
)

// overrides are ripgrep's -g globs: ignore rules turned around, with braces.
type overrides struct {
	rules     ruleSet
	selective bool // some glob names what to keep, so other files are left out
}

func parseOverrides(globs []string) (*overrides, error) {
	if len(globs) == 0 {
		return nil, nil
	}
	o := &overrides{}
	for _, glob := range globs {
		if err := o.add(ruleText(glob)); err != nil {
			return nil, fmt.Errorf("invalid glob %q: %w", glob, err)
		}
	}
	return o, nil
}

func (o *overrides) add(text string) error {
	if text == "" {
		return nil
	}
	form, glob := cutRuleForm(text)
	alternatives, err := expandBraces(glob)
	if err != nil {
		return err
	}
	for _, alternative := range alternatives {
		g, err := parsePathGlob(alternative, ripgrepDialect)
		if err != nil {
			return err
		}
		o.rules.add(rule{g, form})
	}
	o.selective = o.selective || !form.negated
	return nil
}

func (o *overrides) judge(dir, name string, isDir bool) verdict {
	r := o.rules.lastMatch(dir, name, isDir)
	switch {
	case r != nil && !r.negated:
		return keep
	case r != nil || o.selective && !isDir:
		return leaveOut
	}
	return undecided
}

// globPrefix returns a root's prefix as globs see it. As in ripgrep, they are
// anchored at the current directory, not at the root.
func globPrefix(prefix string) string {
	if filepath.IsAbs(prefix) {
		if cwd, err := os.Getwd(); err == nil {
			prefix = strings.TrimPrefix(prefix, rootPrefix(cwd))
		}
	}
	return strings.TrimPrefix(filepath.ToSlash(prefix), "./")
}

// expandBraces returns every glob that the alternatives in glob stand for.
func expandBraces(glob string) ([]string, error) {
	before, choices, after, err := cutBraces(glob)
	if err != nil {
		return nil, err
	}
	if choices == nil {
		return []string{glob}, nil
	}
	// ripgrep drops empty choices: a{,b} is ab alone.
	if choices = slices.DeleteFunc(choices, func(c string) bool { return c == "" }); len(choices) == 0 {
		choices = []string{""}
	}
	var all []string
	for _, choice := range choices {
		some, err := expandBraces(before + choice + after)
		if err != nil {
			return nil, err
		}
		if all = append(all, some...); len(all) > maxAlternatives {
			return nil, fmt.Errorf("more than %d alternatives", maxAlternatives)
		}
	}
	return all, nil
}

// cutBraces splits glob around its first {...}. choices is nil if it has none.
func cutBraces(glob string) (before string, choices []string, after string, err error) {
	depth, start := 0, 0
	for i := 0; i < len(glob); i++ {
		switch c := glob[i]; {
		case c == '\\':
			i++
		case c == '[':
			if _, rest, err := parseClass(glob[i+1:], ripgrepDialect); err == nil {
				i = len(glob) - len(rest) - 1
			}
		case c == '{':
			if depth++; depth == 1 {
				before, start = glob[:i], i+1
			}
		case c == ',' && depth == 1:
			choices, start = append(choices, glob[start:i]), i+1
		case c == '}' && depth == 0:
			return "", nil, "", errors.New("} closes nothing")
		case c == '}':
			if depth--; depth == 0 {
				return before, append(choices, glob[start:i]), glob[i+1:], nil
			}
		}
	}
	if depth > 0 {
		return "", nil, "", errors.New("{ is never closed")
	}
	return glob, nil, "", nil
}
