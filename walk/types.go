package walk

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// A TypeAction says which of ripgrep's flags a TypeRule stands for.
type TypeAction uint8

// The actions.
const (
	SelectType TypeAction = iota // -t NAME; all stands for every type
	RejectType                   // --type-not NAME
	AddType                      // --type-add NAME:GLOB, or NAME:include:NAME,NAME
	ClearType                    // --type-clear NAME
)

// A TypeRule chooses files by their type, or defines one. The last rule that
// chooses a file decides. Once a type is selected, files of none are left out.
type TypeRule struct {
	Action TypeAction
	Text   string
}

// Types returns the globs of each type, as some rules change them.
func Types(rules []TypeRule) (map[string][]string, error) {
	types := map[string][]string{}
	for line := range strings.Lines(knownTypes) {
		names, globs, _ := strings.Cut(line, ":")
		for name := range strings.FieldsSeq(names) {
			types[name] = strings.Fields(globs)
		}
	}
	for _, r := range rules {
		if r.Action == ClearType {
			delete(types, r.Text)
		}
		if r.Action != AddType {
			continue
		}
		name, glob, _ := strings.Cut(r.Text, ":")
		if name == "" || name == "all" || glob == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) }) {
			return nil, fmt.Errorf("invalid definition %q of a file type (valid: NAME:GLOB, as in html:*.html)", r.Text)
		}
		others, includes := strings.CutPrefix(glob, "include:")
		if !includes {
			types[name] = append(types[name], glob)
			continue
		}
		for other := range strings.SplitSeq(others, ",") {
			if types[other] == nil {
				return nil, unknownType(other)
			}
			types[name] = append(types[name], types[other]...)
		}
	}
	return types, nil
}

func unknownType(name string) error {
	return fmt.Errorf("unrecognized file type: %s (--type-list names them all)", name)
}

// parseTypes turns the choice of types into globs for names.
func parseTypes(rules []TypeRule) (*overrides, error) {
	if len(rules) == 0 {
		return nil, nil
	}
	types, err := Types(rules)
	if err != nil {
		return nil, err
	}
	o := new(overrides)
	for _, r := range rules {
		globs := types[r.Text]
		switch {
		case r.Action > RejectType:
			continue
		case r.Text == "all":
			globs = slices.Concat(slices.Collect(maps.Values(types))...)
		case globs == nil:
			return nil, unknownType(r.Text)
		}
		for _, glob := range globs {
			if err := o.rules.addGlob(glob, ruleForm{negated: r.Action == RejectType}); err != nil {
				return nil, badGlob(glob, err)
			}
		}
		o.selective = o.selective || r.Action == SelectType
	}
	return o, nil
}

// isPacked reports whether a name is that of an archive, whose members globs and
// types are to choose among.
func isPacked(name string) bool {
	const endings = ".tar .tgz .taz .tbz .tbz2 .txz .tzst .tlz .zip .jar .war .ear .aar .apk .ipa .whl .egg .nupkg .xpi .vsix .crate .gem " +
		".epub .docx .xlsx .pptx .odt .ods .odp "
	name = lowerASCII(name)
	ending := extension(name)
	return ending != "" && strings.Contains(endings, ending+" ") || strings.HasSuffix(strings.TrimSuffix(name, ending), ".tar")
}
