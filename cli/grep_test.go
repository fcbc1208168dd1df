package cli

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

// needGNUGrep skips a test unless there is a GNU grep that knows UTF-8.
func needGNUGrep(t *testing.T) {
	t.Helper()
	version := execute("", nil, nil, "grep", "--version").stdout
	if !strings.HasPrefix(version, "grep (GNU grep)") || execute("", grepEnv, []byte("Ö\n"), "grep", "-i", "ö").status != 0 {
		t.Skip("no GNU grep with a C.UTF-8 locale")
	}
}

var grepEnv = []string{"LC_ALL=C.UTF-8", "GREP_COLORS="}

var words = strings.Fields("a ab abc b bc Ab ABC a_b öl ÖL Да да 語 1")

func prose(r *rand.Rand, extra ...string) []byte {
	return testtext.Join(r, r.IntN(60), slices.Concat(words, []string{" ", " ", " ", ",", "\n", "\n", "\n", "\n"}, extra)...)
}

func randomFlags(r *rand.Rand) (flags []string) {
	for _, choices := range [][]string{
		{"-i"}, {"-v"}, {"-n"}, {"-b"}, {"-Z"}, {"-o"}, {"-w", "-x"}, {"-H", "-h"}, {"-m1", "-m3", "-m0"}, {"--color=always"},
		{"-c", "-l", "-L", "-q"}, {"-A0", "-A1", "-B2", "-C1", "-2"}, {"-A2", "--group-separator=##", "--no-group-separator"},
	} {
		if r.IntN(4) == 0 {
			flags = append(flags, testtext.Pick(r, choices...))
		}
	}
	return flags
}

func sameAsGrep(t *testing.T, r *rand.Rand, dir string, f, g []byte, args []string) {
	t.Helper()
	writeFile(t, filepath.Join(dir, "f"), f)
	writeFile(t, filepath.Join(dir, "g"), g)
	args = append(args, testtext.Pick(r, []string{"f"}, []string{"f", "g"}, nil, []string{"g", "-"})...)
	env := append(slices.Clone(grepEnv), "GREP_COLORS="+testtext.Pick(r, "", "", "sl=1:cx=2:mc=4:ne", "mt=7:rv:sl=3:fn=:se=1"))
	want := execute(dir, env, f, "grep", args...)
	if got := execute(dir, env, f, "spoor", append([]string{"-p"}, args...)...); got.stdout != want.stdout || got.status != want.status {
		t.Fatalf("%q %q on %q and %q:\n got %#v\nwant %#v", env, args, f, g, got, want)
	}
}

func TestLiteralsAsGrep(t *testing.T) {
	needGNUGrep(t)
	t.Parallel()
	r, dir := testtext.Rand(1), t.TempDir()
	for range 600 {
		args := append(randomFlags(r), "-F")
		for range testtext.Pick(r, 1, 1, 2, 5) {
			args = append(args, "-e", testtext.Pick(r, words...))
		}
		f := prose(r)
		switch r.IntN(8) {
		case 0:
			f, args = prose(r, "\x00", "\x00"), append(args, "-z")
		case 1:
			f, args = append(prose(r, "\x00"), 0, 0, 0), append(args, testtext.Pick(r, "-a", "-I", "-s"))
		case 2:
			args = append(args, "-e", "")
		case 3:
			f, args = prose(r, "\r\n"), append(args, "-U")
		}
		sameAsGrep(t, r, dir, f, prose(r), args)
	}
}

func randomRegex(r *rand.Rand, depth int) string {
	var branches []string
	for range testtext.Pick(r, 1, 1, 2) {
		branch := ""
		for range 1 + r.IntN(3) {
			atom := testtext.Pick(r, "a", "b", "ab", "ö", "да", " ", ".", "[ab]", "[^a ]", "[[:alpha:]]", "[[:punct:]]", `\w`, `\W`, `\s`)
			repeat := testtext.Pick(r, "", "", "", "*", "+", "?", "{2}", "{1,2}")
			if depth == 0 && r.IntN(5) == 0 {
				// grep can take for ever on a repeated group that matches the empty string.
				atom, repeat = "("+randomRegex(r, 1)+")", testtext.Pick(r, "", "?")
			}
			branch += atom + repeat
		}
		if depth == 0 {
			branch = fmt.Sprint(testtext.Pick(r, "", "", "", "^", `\<`, `\b`), branch, testtext.Pick(r, "", "", "", "$", `\>`))
		}
		branches = append(branches, branch)
	}
	return strings.Join(branches, "|")
}

func TestRegexesAsGrep(t *testing.T) {
	needGNUGrep(t)
	t.Parallel()
	r, dir := testtext.Rand(2), t.TempDir()
	toBasic := strings.NewReplacer("(", `\(`, ")", `\)`, "{", `\{`, "}", `\}`, "|", `\|`, "+", `\+`, "?", `\?`)
	for range 400 {
		syntax, expression := "-E", randomRegex(r, 0)
		if r.IntN(3) == 0 {
			syntax, expression = "-G", toBasic.Replace(expression)
		}
		// grep's -w misses some of the shorter matches that its manual promises.
		flags := slices.DeleteFunc(randomFlags(r), func(flag string) bool { return flag == "-w" })
		sameAsGrep(t, r, dir, prose(r), prose(r), append(flags, syntax, "-e", expression))
	}
}

func TestALineHeldBackLeavesAGap(t *testing.T) {
	got := execute(t.TempDir(), grepEnv, []byte("key\nkey caf\xe9\nkey\n"), "spoor", "--as", "grep", "-nA1", "key")
	if want := "1:key\n--\n3:key\n"; got.stdout != want {
		t.Errorf("got %q, want %q", got.stdout, want)
	}
}

func TestUnderGrepsName(t *testing.T) {
	needGNUGrep(t)
	t.Parallel()
	r, dir := testtext.Rand(3), t.TempDir()
	for range 400 {
		env := []string{"GREP_COLORS=", "LC_ALL=" + testtext.Pick(r, "C", "C.UTF-8")}
		f := prose(r, testtext.Pick(r, " ", " ", "\r\n", "\ufeff", "\x00")) // none of which is special to grep, but the zero
		writeFile(t, filepath.Join(dir, "f"), f)
		args := slices.DeleteFunc(randomFlags(r), func(flag string) bool { return flag == "-w" })
		args = append(args, testtext.Pick(r, []string{"-E", randomRegex(r, 1)}, []string{"-T", "ab*"}, []string{`\(.\).*\1`}, []string{"-y", "[[=a=]]b"})...)
		args = append(args, testtext.Pick(r, []string{"f"}, []string{"missing", "f"}, []string{"-", "."}, []string{"-dskip", ".", "f"})...)
		if got, want := execute(dir, env, f, "spoor", append([]string{"--as", "grep"}, args...)...), execute(dir, env, f, "grep", args...); got != want {
			t.Fatalf("%q %q on %q:\n got %#v\nwant %#v", env, args, f, got, want)
		}
	}
}
