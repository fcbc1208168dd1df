package walk

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A FilterKind says which of grep's flags a Filter stands for.
type FilterKind int

// The kinds of Filter.
const (
	Include    FilterKind = iota // --include
	Exclude                      // --exclude
	ExcludeDir                   // --exclude-dir
)

// A Filter is one of GNU grep's name filters. In a walk its Glob is matched
// against base names. The last Include or Exclude that matches a file decides.
// If none does, the file is listed unless the first of them is an Include.
type Filter struct {
	Kind FilterKind
	Glob string
}

type filters struct {
	files, dirs filterList
}

type filterList []preparedFilter

type preparedFilter struct {
	glob    *nameGlob // nil if malformed: grep accepts such a glob, and it matches nothing
	include bool
}

func parseFilters(list []Filter) (filters, error) {
	var all filters
	for _, f := range list {
		switch f.Kind {
		case Include, Exclude:
			all.files = append(all.files, prepareFilter(f))
		case ExcludeDir:
			if trimmed := strings.TrimRight(f.Glob, "/"); trimmed != "" {
				f.Glob = trimmed
			}
			all.dirs = append(all.dirs, prepareFilter(f))
		default:
			return filters{}, fmt.Errorf("filter %q has unknown kind %d", f.Glob, f.Kind)
		}
	}
	return all, nil
}

func prepareFilter(f Filter) preparedFilter {
	prepared := preparedFilter{include: f.Kind == Include}
	if tokens, err := tokenize(f.Glob, grepDialect); err == nil {
		prepared.glob = new(newNameGlob(tokens, grepDialect))
	}
	return prepared
}

func (f *filters) of(isDir bool) filterList {
	if isDir {
		return f.dirs
	}
	return f.files
}

func (l filterList) admitOperand(path string, holds bool) bool {
	if len(l) == 0 {
		return true
	}
	path = filepath.ToSlash(path)
	tails := []string{path}
	for i := range len(path) {
		if tail := path[i+1:]; path[i] == '/' && !strings.HasPrefix(tail, "/") {
			tails = append(tails, tail)
		}
	}
	return l.admit(holds, tails...)
}

// admit judges one file, which a glob may match by any of its names. One that
// holds others need not be included.
func (l filterList) admit(holds bool, names ...string) bool {
	for _, f := range slices.Backward(l) {
		if f.glob != nil && slices.ContainsFunc(names, f.glob.matches) {
			return f.include
		}
	}
	return holds || !l[0].include
}
