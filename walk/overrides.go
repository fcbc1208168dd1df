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
	absolute  bool // some glob may be a whole path
}

func parseOverrides(options *Options) (*overrides, error) {
	if len(options.Globs)+len(options.FoldedGlobs) == 0 {
		return nil, nil
	}
	o := &overrides{}
	for i, glob := range slices.Concat(options.Globs, options.FoldedGlobs) {
		if err := o.add(ruleText(glob), i >= len(options.Globs), !options.Ripgrep); err != nil {
			return nil, badGlob(glob, err)
		}
	}
	return o, nil
}

func badGlob(glob string, err error) error {
	return fmt.Errorf("error parsing glob %q: %w", glob, err)
}

func (o *overrides) add(text string, folded, takesPaths bool) error {
	if text == "" {
		return nil
	}
	form, glob := cutRuleForm(text)
	form.folded, o.selective = folded, o.selective || !form.negated
	if takesPaths {
		glob = strings.TrimPrefix(glob, "./")
	}
	if err := o.rules.addGlob(glob, form); err != nil {
		return err
	}
	// A leading slash anchors a glob here, as in an ignore file, or else at the root.
	if bare := strings.TrimPrefix(text, "!"); takesPaths && (strings.HasPrefix(bare, "/") || filepath.IsAbs(bare)) {
		form.absolute, o.absolute = true, true
		return o.rules.addGlob(glob, form)
	}
	return nil
}

// choose judges an entry. One that holds others need not be selected.
func (o *overrides) choose(dir place, name string, isDir, holds bool) verdict {
	switch v := o.rules.judge(dir, name, isDir); {
	case v == leaveOut:
		return keep
	case v == keep || o.selective && !holds:
		return leaveOut
	}
	return undecided
}

// globPlace returns a root's prefix as globs see it. As in ripgrep, they are
// anchored at the current directory, not at the root.
func globPlace(prefix string) place {
	whole := prefix
	if cwd, err := os.Getwd(); err == nil {
		whole, prefix = relativeTo(cwd, prefix), strings.TrimPrefix(prefix, rootPrefix(cwd))
	}
	return place{strings.TrimPrefix(filepath.ToSlash(prefix), "./"), strings.TrimPrefix(filepath.ToSlash(rootPrefix(filepath.Clean(whole))), "/")}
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
