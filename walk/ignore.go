package walk

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

const byteOrderMark = "\xef\xbb\xbf"

// ignores are the rules in force in one directory. They are never changed, so
// subdirectories share them.
//
// Rules see a directory by its "real" path: absolute, with slashes, with a
// final slash, and with the links above the walk's root resolved, as git has it.
type ignores struct {
	plain *ignoreFile // the .ignore files
	git   *ignoreFile // the .gitignore files, then info/exclude, then the global file

	inRepository bool
	gitDialect   dialect
}

// An ignoreFile is a link in a chain that runs from the highest rank to the lowest.
type ignoreFile struct {
	rules  ruleSet
	base   int // length of the real path of the directory that the rules start from
	folded bool
	next   *ignoreFile
}

func (ig *ignores) ignore(realDir, name string, isDir bool) bool {
	for _, chain := range [...]*ignoreFile{ig.plain, ig.git} {
		for f := chain; f != nil; f = f.next {
			dir, name := realDir[f.base:], name
			if f.folded {
				dir, name = lowerASCII(dir), lowerASCII(name)
			}
			if r := f.rules.lastMatch(dir, name, isDir); r != nil {
				return !r.negated
			}
		}
	}
	return false
}

// markers says which of the names that bear on ignoring a directory holds.
type markers struct {
	git, gitignore, ignore bool
}

func markersAmong(entries []entry) markers {
	var m markers
	for i := range entries {
		switch entries[i].name {
		case ".git":
			m.git = true
		case ".gitignore":
			m.gitignore = true
		case ".ignore":
			m.ignore = true
		}
	}
	return m
}

// enter adds the rules of one directory, whose files are opened under prefix.
func (ig ignores) enter(prefix, realDir string, m markers, report func(error)) ignores {
	push := func(chain *ignoreFile, path string, d dialect) *ignoreFile {
		text, err := readSmallFile(path)
		if err != nil {
			report(err)
		}
		rules := parseIgnoreFile(text, d)
		if len(rules.rules) == 0 {
			return chain
		}
		return &ignoreFile{rules: rules, base: len(realDir), folded: d == gitFoldedDialect, next: chain}
	}
	if m.git {
		// A repository starts afresh: the rules of one around it end here.
		if repo, ok := openRepository(filepath.FromSlash(realDir)); ok {
			ig.git, ig.inRepository, ig.gitDialect = nil, true, repo.dialect
			for _, path := range repo.excludeFiles {
				ig.git = push(ig.git, path, ig.gitDialect)
			}
		}
	}
	// git does not follow a .gitignore that is a link.
	if m.gitignore && ig.inRepository && !isLink(prefix+".gitignore") {
		ig.git = push(ig.git, prefix+".gitignore", ig.gitDialect)
	}
	if m.ignore {
		ig.plain = push(ig.plain, prefix+".ignore", gitDialect)
	}
	return ig
}

// ignoresAbove gathers the rules of the directories that hold the walk's root.
func ignoresAbove(realRoot string, report func(error)) ignores {
	var ig ignores
	volume := len(filepath.VolumeName(realRoot))
	for i := volume; i < len(realRoot)-1; i++ {
		if realRoot[i] != '/' {
			continue
		}
		realDir := realRoot[:i+1]
		prefix := filepath.FromSlash(realDir)
		m := markers{git: exists(prefix + ".git"), ignore: exists(prefix + ".ignore")}
		m.gitignore = (m.git || ig.inRepository) && exists(prefix+".gitignore")
		ig = ig.enter(prefix, realDir, m, report)
	}
	return ig
}

// realPrefix returns the real path of a directory. If that cannot be found it
// returns the nearest thing, which can only lose rules from above.
func realPrefix(dir string) string {
	if runtime.GOOS == "windows" {
		if abs, err := filepath.Abs(dir); err == nil {
			dir = abs
		}
	} else if !filepath.IsAbs(dir) {
		// Not filepath.Abs, which would fold link/.. away before the link is resolved.
		if cwd, err := os.Getwd(); err == nil {
			dir = cwd + "/" + dir
		}
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	return filepath.ToSlash(rootPrefix(dir))
}

// parseIgnoreFile drops malformed lines: in git they match nothing.
func parseIgnoreFile(text string, d dialect) ruleSet {
	var rules ruleSet
	for line := range strings.SplitSeq(strings.TrimPrefix(text, byteOrderMark), "\n") {
		line, _, _ = strings.Cut(strings.TrimSuffix(line, "\r"), "\x00")
		form, glob := cutRuleForm(ruleText(line))
		if glob == "" {
			continue
		}
		if g, err := parsePathGlob(glob, d); err == nil {
			rules.add(rule{g, form})
		}
	}
	return rules
}
