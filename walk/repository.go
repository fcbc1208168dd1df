package walk

import (
	"os"
	"path/filepath"
	"strings"
)

// A repository is what a git work tree adds to its .gitignore files.
type repository struct {
	excludeFiles []string // from the lowest rank to the highest
	dialect      dialect
}

// openRepository looks at the .git in top, and reports whether it marks a work tree.
func openRepository(top string) (repository, bool) {
	gitDir, ok := findGitDir(top)
	if !ok {
		return repository{}, false
	}
	// A linked work tree shares its configuration and excludes with the main one.
	commonDir := gitDir
	if shared := readPointer(filepath.Join(gitDir, "commondir")); shared != "" {
		commonDir = relativeTo(gitDir, shared)
	}
	config := loadGitConfig(gitDir, commonDir)

	var repo repository
	if config.ignoreCase {
		repo.dialect = gitFoldedDialect
	}
	// A home directory that is out of reach is no reason to complain on every run.
	if global := relativeTo(top, config.excludesFile); config.excludesFile != "" && exists(global) {
		repo.excludeFiles = append(repo.excludeFiles, global)
	}
	repo.excludeFiles = append(repo.excludeFiles, filepath.Join(commonDir, "info", "exclude"))
	return repo, true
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
