package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

func TestDiffsApply(t *testing.T) {
	need(t, "git", "patch")
	t.Parallel()
	r := testtext.Rand(4)
	for range 120 {
		dir, files := t.TempDir(), map[string][]byte{}
		for _, name := range []string{"f", "a b", "é\"q\t"} {
			files[name] = testtext.Join(r, r.IntN(80), "old", "o", "x ", "\xe9", "\n", "\n", "\n\n\n", testtext.Pick(r, "\n", "\r\n"), "-- ")
			writeFile(t, filepath.Join(dir, name), files[name])
		}
		c := testtext.Pick(r, [][3]string{
			{"old", "new"}, {"(o)(ld)", "${2}$$${1}"}, {"old", ""}, {"ld", "a\nb"},
			{`old\s+x`, "y", "--multiline"}, {`o\s+`, "", "--multiline"},
		}...)
		args := []string{"-P", c[0], "--replace", c[1], "--diff", "."}
		if c[2] != "" {
			args = append(args, c[2])
		}
		diff := execute(dir, nil, nil, "spoor", args...)
		if diff.status == 1 && diff.stdout == "" {
			continue
		}
		apply := testtext.Pick(r, []string{"git", "apply", "--whitespace=nowarn"}, []string{"patch", "--binary", "-p1"})
		if applied := execute(dir, []string{"GIT_CEILING_DIRECTORIES=" + filepath.Dir(dir)}, []byte(diff.stdout), apply[0], apply[1:]...); diff.status != 0 || applied.status != 0 {
			t.Fatalf("%q: %#v, and then %#v", args, diff, applied)
		}
		for name, old := range files {
			got, _ := os.ReadFile(filepath.Join(dir, name)) // patch may remove one that ends up empty
			if want := regexp.MustCompile(c[0]).ReplaceAll(old, []byte(c[1])); string(got) != string(want) {
				t.Fatalf("%q on %q:\n got %q\nwant %q", args, old, got, want)
			}
		}
	}
}

func TestDiffPatchesAFileOnceAndNeverALink(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "real"), []byte("old\n"))
	if err := os.Symlink("real", filepath.Join(dir, "link")); err != nil {
		t.Skip(err)
	}
	diff := execute(dir, nil, nil, "spoor", "old", "--replace", "new", "--diff", "link", "real", filepath.Join(dir, "real"), ".")
	if want := "--- a/real\n+++ b/real\n@@ -1,1 +1,1 @@\n-old\n+new\n"; diff.stdout != want || diff.stderr != "" {
		t.Errorf("got %#v, want %q", diff, want)
	}
	if outside := execute(t.TempDir(), nil, nil, "spoor", "old", "--replace", "new", "--diff", dir); !strings.Contains(outside.stderr, "not under the current directory") {
		t.Errorf("no warning in %#v", outside)
	}
}
