package walk

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// sandbox moves the test to an empty directory and hides the machine's git settings.
func sandbox(t testing.TB) (home string) {
	home = t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	for _, name := range []string{"XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL", "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"} {
		t.Setenv(name, "") // so that it is restored afterwards
		must(t, os.Unsetenv(name))
	}
	t.Chdir(t.TempDir())
	return home
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

func touch(t testing.TB, paths ...string) {
	t.Helper()
	for _, path := range paths {
		write(t, path, "key\n")
	}
}

func newWalker(t testing.TB, opts Options) *Walker {
	t.Helper()
	w, err := New(opts)
	must(t, err)
	return w
}

// drain returns the paths of a walk, with errors and special files marked.
func drain(w *Walk) []string {
	var paths []string
	for batch, ok := w.Next(); ok; batch, ok = w.Next() {
		if failure, ok := errors.AsType[*os.PathError](batch.Err); ok {
			paths = append(paths, filepath.ToSlash(failure.Path)+": "+failure.Err.Error())
		}
		for _, name := range batch.Names {
			if batch.Special {
				name += " (special)"
			}
			paths = append(paths, filepath.ToSlash(batch.Dir+name))
		}
	}
	return paths
}

func list(t testing.TB, opts Options, root string) []string {
	t.Helper()
	return drain(newWalker(t, opts).Walk(root))
}

func expect(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("\n got %q\nwant %q", got, want)
	}
}

func inWalkOrder(paths []string) []string {
	slices.SortFunc(paths, func(a, b string) int {
		return slices.Compare(strings.Split(a, "/"), strings.Split(b, "/"))
	})
	return paths
}

// needProgram skips the test unless the program's version text holds mark.
func needProgram(t *testing.T, program, mark string) {
	if filepath.Separator != '/' {
		t.Skip("the names used here need a Unix file system")
	}
	if version, _ := exec.Command(program, "--version").Output(); !bytes.Contains(version, []byte(mark)) {
		t.Skipf("%s is not installed", mark)
	}
}

// run returns a program's NUL-terminated output in walk order. Exit status 1,
// for "nothing found", is no failure.
func run(t *testing.T, program string, args ...string) []string {
	t.Helper()
	out, err := exec.Command(program, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() != 1 {
		t.Fatalf("%s %q: %s", program, args, exit.Stderr)
	}
	return inWalkOrder(strings.FieldsFunc(string(out), func(r rune) bool { return r == 0 }))
}

func pick(r *rand.Rand, choices ...string) string {
	return choices[r.IntN(len(choices))]
}

// randomTree fills root and returns its folders, root first.
func randomTree(t *testing.T, r *rand.Rand, root string) []string {
	folders := []string{root}
	for range 12 {
		folders = append(folders, pick(r, folders...)+"/"+pick(r, "a", "b", "ab", "lib", "a b", "B2", ".d"))
	}
	for _, folder := range folders {
		for range 5 {
			touch(t, folder+"/"+pick(r, "a.go", "b.go", "Z.go", "a.b.log", "keep.log", "c", "aa", "a-", "ba", "é.go",
				"#x", "!x", "x ", "[a]", "]", "*", "7", `\`, ".h"))
		}
	}
	return folders
}

// randomGlob joins a few pieces, of its own or from extra, into a glob for one name.
func randomGlob(r *rand.Rand, extra ...string) string {
	pieces := append([]string{"*", "*", "*", "*", "?", "a", "a", "b", "lib", ".go", ".log", "c", "[a-c]", "[!a]", "[^.]",
		"[]a]", "[a-]", `\*`, `\[a\]`, "é", "."}, extra...)
	glob := pick(r, pieces...)
	for range r.IntN(3) {
		// Programs disagree on a ** that is only part of a name.
		if piece := pick(r, pieces...); piece != "*" || !strings.HasSuffix(glob, "*") {
			glob += piece
		}
	}
	return glob
}

// randomRule builds on randomGlob with everything that concerns paths.
func randomRule(r *rand.Rand, extra ...string) string {
	return pick(r, "", "", "!") +
		pick(r, "", "", "", "", "/", "**/", "*/", "a/", "lib/**/", "**/a/", "**/b/**/", "/?/") +
		randomGlob(r, extra...) +
		pick(r, "", "", "", "", "", "/", "/**", "/*", "  ")
}
