package walk

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	// deepestInclude is git's own limit. mostIncludes ends files that each include themselves many times.
	deepestInclude = 10
	mostIncludes   = 10_000
)

// gitConfig holds the settings of git that bear on ignoring.
type gitConfig struct {
	excludesFile   string
	ignoreCase     bool
	worktreeConfig bool
	hashSize       int

	gitDir          string
	includes, depth int
}

// loadGitConfig reads the system's, the user's and the repository's files, and
// then the environment. One that cannot be read sets nothing.
func loadGitConfig(gitDir, commonDir string) gitConfig {
	c := gitConfig{gitDir: gitDir, hashSize: 20, excludesFile: xdgPath("ignore")}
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
	count, _ := strconv.Atoi(os.Getenv("GIT_CONFIG_COUNT"))
	for i := range count {
		key, found := os.LookupEnv("GIT_CONFIG_KEY_" + strconv.Itoa(i))
		first, last := strings.Index(key, "."), strings.LastIndex(key, ".")
		if !found || first < 0 {
			break
		}
		c.set(strings.ToLower(key[:first])+key[first:last]+strings.ToLower(key[last:]), os.Getenv("GIT_CONFIG_VALUE_"+strconv.Itoa(i)), "")
	}
	return c
}

func (c *gitConfig) load(path string) {
	text, _ := readSmallFile(path)
	for key, value := range settings(text) {
		c.set(key, value, path)
	}
}

// set takes a setting that was found in a file.
func (c *gitConfig) set(key, value, file string) {
	switch key {
	case "core.excludesfile":
		c.excludesFile = expandHome(value)
	case "core.ignorecase":
		c.ignoreCase = isTrue(value)
	case "extensions.worktreeconfig":
		c.worktreeConfig = isTrue(value)
	case "extensions.objectformat":
		if value == "sha256" {
			c.hashSize = 32
		}
	default:
		if c.depth < deepestInclude && c.includes < mostIncludes && c.isInclude(key, file) {
			c.includes, c.depth = c.includes+1, c.depth+1
			c.load(relativeTo(filepath.Dir(file), expandHome(value)))
			c.depth--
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
	test, glob, _ := strings.Cut(condition, ":")
	d, known := map[string]dialect{"includeif.gitdir": gitDialect, "includeif.gitdir/i": gitFoldedDialect}[test]
	if !known {
		return false
	}
	// git resolves the links in these two, and in the path of the repository.
	if rest, ok := strings.CutPrefix(glob, "./"); ok {
		glob = realPrefix(filepath.Dir(file)) + rest
	} else if rest, ok := strings.CutPrefix(glob, "~/"); ok {
		return c.liesIn(expandHome(glob), d) || c.liesIn(realPrefix(expandHome("~/"))+rest, d)
	} else if glob = expandHome(glob); !filepath.IsAbs(glob) {
		glob = "**/" + glob
	}
	return c.liesIn(glob, d)
}

// liesIn reports whether the repository matches a glob, by its real path or by
// the way that the shell has come to it.
func (c *gitConfig) liesIn(glob string, d dialect) bool {
	if glob = filepath.ToSlash(glob); strings.HasSuffix(glob, "/") {
		glob += "**"
	}
	g, err := parsePathGlob(glob, d)
	paths := []string{strings.TrimSuffix(realPrefix(c.gitDir), "/")}
	if cwd, err := os.Getwd(); err == nil {
		if rest, inside := strings.CutPrefix(filepath.ToSlash(c.gitDir), realPrefix(cwd)); inside {
			paths = append(paths, filepath.ToSlash(rootPrefix(cwd))+rest)
		}
	}
	r := rule{g, ruleForm{anchored: true, folded: d == gitFoldedDialect}}
	return err == nil && slices.ContainsFunc(paths, func(p string) bool {
		dir, name := path.Split(p)
		return r.matches(place{relative: dir}, name)
	})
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

// homeOf looks a user up in /etc/passwd. Package os/user would link in the C
// library, and slow every start.
func homeOf(user string) string {
	text, _ := readSmallFile("/etc/passwd")
	for line := range strings.Lines(text) {
		if fields := strings.Split(line, ":"); len(fields) > 5 && fields[0] == user {
			return fields[5]
		}
	}
	return filepath.Join(filepath.Dir(os.Getenv("HOME")), user) // where directory services put them
}

// expandHome replaces a leading ~/ or ~user/. With no home, such a path names nothing.
func expandHome(path string) string {
	user, rest, found := strings.Cut(path, "/")
	switch {
	case !found || !strings.HasPrefix(user, "~"):
		return path
	case user != "~":
		return strings.TrimSuffix(homeOf(user[1:]), "/") + "/" + rest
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
