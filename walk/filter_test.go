package walk

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestRandomFiltersAgainstGrep(t *testing.T) {
	needProgram(t, "grep", "(GNU grep)")
	sandbox(t)
	t.Setenv("LC_ALL", "C.UTF-8")
	r := rand.New(rand.NewPCG(1, 2))
	folders := randomTree(t, r, "t")
	for _, folder := range folders {
		// In some versions of glibc, ? matches a character or, failing that, a byte.
		must(t, os.RemoveAll(folder+"/é.go"))
	}
	files := list(t, Options{All: true}, "t")
	flags := []string{Include: "--include=", Exclude: "--exclude=", ExcludeDir: "--exclude-dir="}
	for range 200 {
		opts := Options{All: true}
		args := []string{"-rlZ", "key"}
		for range 1 + r.IntN(3) {
			glob := pick(r, "", "", "", "", "t/", "*/") + randomGlob(r, "[[:upper:]]", "t") + pick(r, "", "", "", "/")
			f := Filter{FilterKind(r.IntN(3)), glob}
			opts.Filters = append(opts.Filters, f)
			args = append(args, flags[f.Kind]+f.Glob)
		}
		w := newWalker(t, opts)
		dir := pick(r, "", "", "./") + pick(r, "t", pick(r, folders...)) + pick(r, "", "", "/", "//")
		file := pick(r, files...)
		var got []string
		if w.Admits(dir, true) {
			got = drain(w.Walk(dir))
		}
		if w.Admits(file, false) {
			got = append(got, file)
		}
		args = append(args, dir, file)
		if expect(t, inWalkOrder(got), run(t, "grep", args...)...); t.Failed() {
			t.Fatalf("grep %q", args)
		}
	}
}

func TestRandomGlobsAgainstRipgrep(t *testing.T) {
	needProgram(t, "rg", "ripgrep")
	sandbox(t)
	r := rand.New(rand.NewPCG(1, 3))
	randomTree(t, r, ".")
	touch(t, "a/c")
	write(t, ".ignore", "*.log\nb/\n")
	for range 100 {
		var opts Options
		args := []string{"--no-config", "--files", "-0", "-j1"}
		for range 1 + r.IntN(3) {
			glob := randomRule(r, "{a,b}", "{.go,.log}", "{a/c,b}", "[{]", "a{,a}")
			// In ripgrep, unlike git, a negated class can match a slash.
			glob = strings.NewReplacer("[!", "[", "[^", "[").Replace(glob)
			opts.Globs = append(opts.Globs, glob)
			args = append(args, "--glob="+glob)
		}
		root := pick(r, ".", "a", "./a/")
		out, _ := exec.Command("rg", append(args, root)...).Output() // it exits 2 if it lists nothing
		want := strings.FieldsFunc(string(out), func(r rune) bool { return r == 0 })
		if expect(t, list(t, opts, root), inWalkOrder(want)...); t.Failed() {
			t.Fatalf("rg %q %s", args, root)
		}
	}
}
