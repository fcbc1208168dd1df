package walk

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
)

// maxIncludes ends configuration files that include each other.
const maxIncludes = 32

// gitConfig holds the settings of git that bear on ignoring.
type gitConfig struct {
	excludesFile   string
	ignoreCase     bool
	worktreeConfig bool

	gitDir   string
	includes int
}

// loadGitConfig reads the system's, the user's and the repository's files, in
// that order. One that cannot be read sets nothing.
func loadGitConfig(gitDir, commonDir string) gitConfig {
	c := gitConfig{gitDir: gitDir, excludesFile: xdgPath("ignore")}
	if !isTrue(os.Getenv("GIT_CONFIG_NOSYSTEM")) {
		c.load(cmp.Or(os.Getenv("GIT_CONFIG_SYSTEM"), "/etc/gitconfig"))
	}
	if global, ok := os.LookupEnv("GIT_CONFIG_GLOBAL"); ok {
		c.load(global)
	} else {
		c.load(xdgPath("config"))
		c.load(expandHome("~/.gitconfig"))
	}
	c.load(filepath.Join(commonDir, "config"))
	if c.worktreeConfig {
		c.load(filepath.Join(gitDir, "config.worktree"))
	}
	return c
}

func (c *gitConfig) load(path string) {
	text, _ := readSmallFile(path)
	for key, value := range settings(text) {
		switch key {
		case "core.excludesfile":
			c.excludesFile = expandHome(value)
		case "core.ignorecase":
			c.ignoreCase = isTrue(value)
		case "extensions.worktreeconfig":
			c.worktreeConfig = isTrue(value)
		default:
			if c.includes < maxIncludes && c.isInclude(key, path) {
				c.includes++
				c.load(relativeTo(filepath.Dir(path), expandHome(value)))
			}
		}
	}
}

// isInclude reports whether key, found in file, includes another file for this
// repository. Of includeIf's conditions it knows gitdir and gitdir/i.
func (c *gitConfig) isInclude(key, file string) bool {
	if key == "include.path" {
		return true
	}
	condition, ok := strings.CutSuffix(key, ".path")
	if !ok {
		return false
	}
	gitDir, d := filepath.ToSlash(c.gitDir), gitDialect
	test, glob, _ := strings.Cut(condition, ":")
	if test == "includeif.gitdir/i" {
		gitDir, d = lowerASCII(gitDir), gitFoldedDialect
	} else if test != "includeif.gitdir" {
		return false
	}

	glob = expandHome(glob)
	if strings.HasPrefix(glob, "./") {
		glob = filepath.Dir(file) + glob[1:]
	} else if !filepath.IsAbs(glob) {
		glob = "**/" + glob
	}
	if glob = filepath.ToSlash(glob); strings.HasSuffix(glob, "/") {
		glob += "**"
	}
	g, err := parsePathGlob(glob, d)
	dir, name := filepath.Split(gitDir)
	return err == nil && g.name.matches(name) && g.foldersMatch(dir)
}

func isTrue(value string) bool {
	switch strings.ToLower(value) {
	case "", "0", "false", "no", "off":
		return false
	}
	return true
}

func xdgPath(name string) string {
	if dir := os.Getenv("XDG_CONFIG_HOME"); dir != "" {
		return filepath.Join(dir, "git", name)
	}
	return expandHome("~/.config/git/" + name)
}

// expandHome replaces a leading ~/. With no home, such a path names nothing.
func expandHome(path string) string {
	if !strings.HasPrefix(path, "~/") {
		return path
	}
	home := os.Getenv("HOME") // git prefers it on Windows too
	if home == "" {
		var err error
		if home, err = os.UserHomeDir(); err != nil {
			return ""
		}
	}
	return strings.TrimSuffix(home, "/") + path[1:]
}
