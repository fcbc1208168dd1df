package walk

import (
	"os"
	"path/filepath"
	"runtime"
)

const byteOrderMark = "\xef\xbb\xbf"

// ignores are the rules in force in one directory. They are never changed, so
// subdirectories share them.
//
// Rules see a directory by its "real" path: absolute, with slashes, with a
// final slash, and with the links above the walk's root resolved, as git has it.
type ignores struct {
	options  *Options
	realRoot string // of the walk

	// By rank: the .rgignore files; the .ignore files; the .gitignore files,
	// then info/exclude, then the global file.
	chains [3]*ignoreFile

	repository *repository // nil outside one
	untracked  bool        // a rule names the directory, so only what git tracks in it counts
}

const ripgrepChain, plainChain, gitChain = 0, 1, 2

// An ignoreFile is a link in a chain that runs from the highest rank to the lowest.
type ignoreFile struct {
	rules ruleSet
	base  int // length of the real path of the directory that the rules start from
	next  *ignoreFile
}

// judge returns what the rules say of an entry. Those of git may be left out.
func (ig *ignores) judge(realDir, name string, isDir, withoutGit bool) verdict {
	v, chain := ig.byRules(realDir, name, isDir)
	switch {
	case chain < gitChain:
		return v
	case withoutGit:
		return undecided
	case v != leaveOut && !ig.untracked:
		return v
	case ig.repository != nil && ig.repository.tracks(realDir, name, isDir):
		return undecided
	}
	return leaveOut
}

func (ig *ignores) byRules(realDir, name string, isDir bool) (v verdict, chain int) {
	for chain, f := range ig.chains {
		for ; f != nil; f = f.next {
			if v = f.rules.judge(place{relative: realDir[f.base:]}, name, isDir); v != undecided {
				return v, chain
			}
		}
	}
	return undecided, gitChain
}

// within returns the rules that a subdirectory starts with.
func (ig ignores) within(realDir, name string) ignores {
	if ig.repository != nil && ig.repository.indexRead.Load() {
		v, chain := ig.byRules(realDir, name, true)
		ig.untracked = chain == gitChain && (ig.untracked || v == leaveOut && ig.repository.tracks(realDir, name, true))
	}
	return ig
}

// markers says which of the names that bear on ignoring a directory holds.
type markers struct {
	git, gitignore, ignore, rgignore bool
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
		case ".rgignore":
			m.rgignore = true
		}
	}
	return m
}

// enter adds the rules of one directory, whose files are opened under prefix.
func (ig ignores) enter(prefix, realDir string, m markers, report func(error)) ignores {
	o := ig.options
	push := func(chain int, kind IgnoreKinds, path string) {
		if o.Unread&kind != 0 || path == "" {
			return
		}
		text, err := readSmallFile(path)
		if err != nil {
			report(err)
		}
		f := &ignoreFile{base: len(realDir), next: ig.chains[chain]}
		f.rules.addFile(path, text, o, o.FoldIgnores || chain == gitChain && ig.repository != nil && ig.repository.ignoreCase, report)
		if len(f.rules.rules) > 0 {
			ig.chains[chain] = f
		}
	}
	if m.git && o.Unread&GitIgnores == 0 {
		if repo := openRepository(realDir, ig.realRoot, ig.repository != nil, o.Ripgrep); repo != nil {
			// A repository starts afresh: the rules of one around it end here.
			if ig.repository, ig.untracked = repo, false; !o.AnyGitignore {
				ig.chains[gitChain] = nil
			}
			push(gitChain, GlobalIgnores, repo.globalExcludes)
			push(gitChain, ExcludeIgnores, repo.excludes)
		}
	}
	// git does not follow a .gitignore that is a link.
	if m.gitignore && (ig.repository != nil || o.AnyGitignore) && (o.Ripgrep || !isLink(prefix+".gitignore")) {
		push(gitChain, GitIgnores, prefix+".gitignore")
	}
	if m.ignore {
		push(plainChain, PlainIgnores, prefix+".ignore")
	}
	if m.rgignore && o.Ripgrep {
		push(ripgrepChain, PlainIgnores, prefix+".rgignore")
	}
	return ig
}

// ignoresAbove gathers the rules of the directories that hold the walk's root.
func ignoresAbove(o *Options, realRoot string, report func(error)) ignores {
	ig := ignores{options: o, realRoot: realRoot}
	volume := len(filepath.VolumeName(realRoot))
	for i := volume; i < len(realRoot)-1; i++ {
		if realRoot[i] != '/' {
			continue
		}
		realDir := realRoot[:i+1]
		prefix := filepath.FromSlash(realDir)
		m := markers{git: exists(prefix + ".git")}
		if o.Unread&ParentIgnores == 0 {
			m.ignore, m.rgignore = exists(prefix+".ignore"), o.Ripgrep && exists(prefix+".rgignore")
			m.gitignore = (m.git || ig.repository != nil || o.AnyGitignore) && exists(prefix+".gitignore")
		}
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
