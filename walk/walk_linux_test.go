package walk

import (
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestLinksAndSpecialFiles(t *testing.T) {
	sandbox(t)
	touch(t, "t/dir/a", "t/z")
	must(t, syscall.Mkfifo("t/fifo", 0o644))
	for link, target := range map[string]string{"t/dangling": "nowhere", "t/dir/loop": "..", "t/link": "dir", "t/y": "z"} {
		must(t, os.Symlink(target, link))
	}
	expect(t, list(t, Options{All: true}, "t"), "t/dir/a", "t/z")
	expect(t, list(t, Options{All: true}, "t/link"), "t/link/a")
	expect(t, list(t, Options{All: true, Follow: true}, "t"),
		"t/dangling: no such file or directory",
		"t/dir/a", "t/dir/loop: recursive directory loop",
		"t/fifo (special)",
		"t/link/a", "t/link/loop: recursive directory loop",
		"t/y", "t/z")
	expect(t, list(t, Options{}, "t/fifo"), "t/fifo: not a directory")
}

func TestIgnoreFilesThatAreNotFiles(t *testing.T) {
	sandbox(t)
	touch(t, ".git/x", "a/key", "b/.gitignore/x", "b/key", "c/key", "d/key")
	must(t, syscall.Mkfifo("a/.gitignore", 0o644))
	must(t, syscall.Mkfifo("a/.git", 0o644))
	must(t, os.Symlink("key", "c/.gitignore"))
	must(t, os.Symlink("key", "d/.ignore"))
	expect(t, list(t, Options{}, ""), "a/key", "b/key", "c/key")
}

func TestNamesThatAreNotUTF8(t *testing.T) {
	sandbox(t)
	touch(t, "\xfe/\xfd", "\xfe/\xff", "z")
	write(t, ".ignore", "\xff")
	expect(t, list(t, Options{}, ""), "z", "\xfe/\xfd")
}

func TestVanishedFolderCostsOneError(t *testing.T) {
	sandbox(t)
	touch(t, "a", "b/x", "c")
	w := newWalker(t, Options{}).Walk("")
	w.Next()
	must(t, os.RemoveAll("b"))
	expect(t, drain(w), "b: no such file or directory", "c")
}

func TestUnreadableFolderCostsOneError(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root reads everything")
	}
	sandbox(t)
	touch(t, "a", "c")
	must(t, os.Mkdir("b", 0))
	expect(t, list(t, Options{}, ""), "a", "b: permission denied", "c")
}

func TestUnknownKindsAreLookedUp(t *testing.T) {
	sandbox(t)
	touch(t, "dir/file")
	must(t, os.Symlink("dir", "link"))
	entries := []entry{{name: "dir"}, {name: "dir/file"}, {name: "link"}, {name: "gone"}}
	resolveKinds(entries, "", false)
	for i, want := range []kind{kindDir, kindFile, kindLink, kindBroken} {
		if entries[i].kind != want {
			t.Errorf("%s is of kind %d, want %d", entries[i].name, entries[i].kind, want)
		}
	}
}

func TestDirectoryOfSeveralReads(t *testing.T) {
	sandbox(t)
	var want []string
	for i := range 400 {
		want = append(want, fmt.Sprintf("%03d%s", i, strings.Repeat("x", 252)))
	}
	touch(t, want...)
	expect(t, list(t, Options{}, ""), want...)
}
