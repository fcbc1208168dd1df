package walk

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestOptions(t *testing.T) {
	sandbox(t)
	touch(t, ".git/x", ".h", "a/b/c.go", "a/d.log", "a.go", "out/e.go")
	write(t, ".gitignore", "*.log\nout/\n")
	for _, c := range []struct {
		name    string
		opts    Options
		want    []string
		skipped Skipped
	}{
		{"default", Options{}, []string{"a/b/c.go", "a.go"}, Skipped{2, 2}},
		{"hidden", Options{Hidden: true}, []string{".gitignore", ".h", "a/b/c.go", "a.go"}, Skipped{0, 2}},
		{"no ignore", Options{NoIgnore: true}, []string{"a/b/c.go", "a/d.log", "a.go", "out/e.go"}, Skipped{2, 0}},
		{"all", Options{All: true}, []string{".git/x", ".gitignore", ".h", "a/b/c.go", "a/d.log", "a.go", "out/e.go"}, Skipped{}},
		{"depth 1", Options{MaxDepth: 1}, []string{"a.go"}, Skipped{2, 0}},
		{"depth 2", Options{MaxDepth: 2, NoIgnore: true}, []string{"a/d.log", "a.go", "out/e.go"}, Skipped{2, 0}},
		{"globs override", Options{Globs: []string{"*.{log,h}"}}, []string{".h", "a/d.log"}, Skipped{0, 1}},
		{"later glob wins", Options{Globs: []string{"*.go", "!/a.*"}}, []string{"a/b/c.go"}, Skipped{0, 1}},
		{"nested braces", Options{Globs: []string{"{a/{b,x}/*,a.{go,x}}"}}, []string{"a/b/c.go", "a.go"}, Skipped{0, 1}},
		{"a glob from here", Options{Globs: []string{"./a/b/*.go"}}, []string{"a/b/c.go"}, Skipped{0, 1}},
		{"filters", Options{All: true, Filters: []Filter{{Include, "*.go"}, {ExcludeDir, "b/"}}}, []string{"a.go", "out/e.go"}, Skipped{}},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := newWalker(t, c.opts).Walk("")
			expect(t, drain(w), c.want...)
			if got := w.Skipped(); got != c.skipped {
				t.Errorf("skipped %+v, want %+v", got, c.skipped)
			}
		})
	}
}

func TestGitignoreNeedsARepository(t *testing.T) {
	sandbox(t)
	touch(t, "t/a", "t/b")
	write(t, "t/.gitignore", "a")
	write(t, ".ignore", "/t/b")
	expect(t, list(t, Options{}, "t"), "t/a")
}

func TestDotIgnoreOutranksGitignore(t *testing.T) {
	sandbox(t)
	touch(t, ".git/x", "sub/a", "sub/b")
	write(t, ".ignore", "!a\nb")
	write(t, "sub/.gitignore", "a\n!b")
	expect(t, list(t, Options{}, ""), "sub/a")
}

func TestNestedRepositoryStartsAfresh(t *testing.T) {
	sandbox(t)
	touch(t, "a", "b", "inner/a", "module/a", "module/b")
	for _, gitDir := range []string{"inner/.git", ".git/modules/m"} {
		touch(t, gitDir+"/HEAD", gitDir+"/objects/x", gitDir+"/refs/x")
	}
	write(t, ".gitignore", "a")
	write(t, "module/.git", "gitdir: ../.git/modules/m\n")
	write(t, ".git/modules/m/info/exclude", "b")
	expect(t, list(t, Options{}, ""), "b", "inner/a", "module/a")
	expect(t, list(t, Options{}, "module"), "module/a")
}

func TestNamedRootIsWalked(t *testing.T) {
	sandbox(t)
	touch(t, ".git/x", ".out/a", ".out/b.log")
	write(t, ".gitignore", ".out/\n*.log")
	expect(t, list(t, Options{}, ".out"), ".out/a")
}

func TestGlobsAreAnchoredAtTheCurrentDirectory(t *testing.T) {
	sandbox(t)
	touch(t, "t/a", "t/b")
	abs, err := filepath.Abs("t")
	must(t, err)
	for _, root := range []string{"t", "./t", abs} {
		expect(t, list(t, Options{Globs: []string{"t/a", "/b"}}, root), filepath.ToSlash(root)+"/a")
	}
}

func TestHugeIgnoreFileCostsOneError(t *testing.T) {
	sandbox(t)
	touch(t, "a", ".ignore")
	must(t, os.Truncate(".ignore", maxSmallFile+1))
	expect(t, list(t, Options{}, ""), ".ignore: "+errTooLarge.Error(), "a")
}

// wideTree makes enough folders for readers to start, and one folder of several batches.
func wideTree(t testing.TB) []string {
	var paths []string
	for i := range 400 {
		paths = append(paths, fmt.Sprintf("t/%d/%d/%d", i%23, i%7, i))
	}
	for i := range 100 {
		paths = append(paths, fmt.Sprintf("t/%d.txt", i))
	}
	touch(t, paths...)
	return inWalkOrder(paths)
}

func TestOrderAndBatches(t *testing.T) {
	sandbox(t)
	want := wideTree(t)
	for _, threads := range []int{0, 1, 2, 3, 64} {
		expect(t, list(t, Options{Threads: threads}, "t"), want...)
	}
	w := newWalker(t, Options{}).Walk("t")
	for batch, ok := w.Next(); ok; batch, ok = w.Next() {
		if n := len(batch.Names); n == 0 || n > 32 {
			t.Errorf("a batch of %d in %s", n, batch.Dir)
		}
	}
}

func TestReadAheadIsBoundedAndCloseEndsIt(t *testing.T) {
	sandbox(t)
	wideTree(t)
	w := newWalker(t, Options{Threads: 4}).Walk("t")
	const room = 100
	w.ahead.waiting = maxAhead - room // as if the tree were far larger
	w.Next()
	w.ahead.readers++
	w.ahead.runReader()
	if w.ahead.unread == 0 || w.ahead.waiting < maxAhead {
		t.Errorf("the reader stopped with %d unread and %d waiting", w.ahead.unread, w.ahead.waiting)
	}

	w = newWalker(t, Options{Threads: 4}).Walk("t")
	for range 20 {
		w.Next()
	}
	w.Close()
	if _, ok := w.Next(); ok {
		t.Error("Next went on after Close")
	}
	for readers := 1; readers > 0; runtime.Gosched() {
		w.ahead.mu.Lock()
		readers = w.ahead.readers
		w.ahead.mu.Unlock()
	}
}

// BenchmarkWalk walks the tree that SPOOR_BENCH_TREE names, or a small made-up one.
func BenchmarkWalk(b *testing.B) {
	root := os.Getenv("SPOOR_BENCH_TREE")
	if root == "" {
		sandbox(b)
		wideTree(b)
		write(b, ".ignore", "*.o\n*.o.*\n/build/\ntags\n*~\n")
		root = "t"
	}
	for _, opts := range []Options{{NoIgnore: true, Threads: 1}, {Threads: 1}, {Threads: 2}} {
		b.Run(fmt.Sprintf("ignore=%t/threads=%d", !opts.NoIgnore, opts.Threads), func(b *testing.B) {
			b.ReportAllocs()
			walker, files := newWalker(b, opts), 0
			for b.Loop() {
				w := walker.Walk(root)
				for batch, ok := w.Next(); ok; batch, ok = w.Next() {
					files += len(batch.Names)
				}
			}
			b.ReportMetric(float64(files)/float64(b.N), "files/op")
		})
	}
}

func TestAbsoluteGlob(t *testing.T) {
	sandbox(t)
	touch(t, "src/a.c", "src/b.h", "c.c")
	here, err := os.Getwd()
	must(t, err)
	expect(t, list(t, Options{Globs: []string{filepath.ToSlash(here) + "/src/*.c"}}, ""), "src/a.c")
}

func TestDotIgnoreBringsBackAHiddenFolder(t *testing.T) {
	sandbox(t)
	touch(t, ".github/ci", ".other/x")
	write(t, ".ignore", "!/.github/")
	expect(t, list(t, Options{}, ""), ".github/ci")
}
