package walk

import (
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
)

// A repository is what a git work tree adds to its .gitignore files.
type repository struct {
	excludes, globalExcludes string
	ignoreCase               bool

	base      int          // the length of its real path
	index     func() index // nil if it is not to be asked; read only once a rule has excluded something
	indexRead atomic.Bool
}

// openRepository looks at the .git in a directory, and returns nil unless that marks
// a work tree. Inside another, it has to be a whole one, as git has it. The directory
// lies above or below realRoot, where the walk starts.
func openRepository(realDir, realRoot string, nested, asRipgrep bool) *repository {
	top := filepath.FromSlash(realDir)
	gitDir, ok := findGitDir(top)
	// A linked work tree shares its configuration and excludes with the main one.
	commonDir := gitDir
	if shared := readPointer(filepath.Join(gitDir, "commondir")); shared != "" {
		commonDir = relativeTo(gitDir, shared)
	}
	if ok && nested {
		ok = exists(filepath.Join(gitDir, "HEAD")) && exists(filepath.Join(commonDir, "objects")) && exists(filepath.Join(commonDir, "refs"))
	}
	if !ok && !asRipgrep {
		return nil
	}
	config := loadGitConfig(gitDir, commonDir)
	repo := &repository{excludes: filepath.Join(commonDir, "info", "exclude"), base: len(realDir)}
	// A home directory that is out of reach is no reason to complain on every run.
	if global := relativeTo(top, config.excludesFile); config.excludesFile != "" && exists(global) {
		repo.globalExcludes = global
	}
	if !asRipgrep {
		repo.ignoreCase = config.ignoreCase
		repo.index = sync.OnceValue(func() index {
			repo.indexRead.Store(true)
			return readIndex(gitDir, config.hashSize, realRoot[min(len(realDir), len(realRoot)):])
		})
	}
	return repo
}

func (r *repository) tracks(realDir, name string, isDir bool) bool {
	return r.index != nil && r.index().tracks(realDir[r.base:]+name, isDir)
}

// findGitDir follows the .git file of a submodule or a linked work tree.
func findGitDir(top string) (string, bool) {
	dotGit := filepath.Join(top, ".git")
	if info, err := os.Stat(dotGit); err == nil && info.IsDir() {
		return dotGit, true
	}
	target, ok := strings.CutPrefix(readPointer(dotGit), "gitdir: ")
	return relativeTo(top, target), ok
}

// readPointer reads a file that holds one path. An unreadable one points nowhere.
func readPointer(path string) string {
	text, _ := readSmallFile(path)
	return strings.TrimRight(text, "\r\n")
}

func relativeTo(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
