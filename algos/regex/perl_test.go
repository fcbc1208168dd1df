package regex

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

var perl = Options{Flavour: Perl, Terminator: '\n'}

func TestLeftmostFirstAgainstPackageRegexp(t *testing.T) {
	r := testtext.Rand(11)
	// No repeated group can be empty, since engines differ on what it then holds.
	atoms := strings.Split(`a,b,ab,c,.,[ab],[^a\s],\d,\w,\x61,é,(a|ab),(b+?),(?:a|b),(a*?b),(?i:A),(?P<n>c|bc)`, ",")
	for range 1500 {
		expression := randomExpression(r, 2, atoms)
		expression = regexp.MustCompile(`[*+}]`).ReplaceAllStringFunc(expression, func(repeat string) string { return repeat + testtext.Pick(r, "", "", "?") })
		re, err := regexp.Compile(testtext.Pick(r, "", "", "^", `\b`) + expression + testtext.Pick(r, "", "", "$"))
		if err != nil || strings.Count(expression, "<n>") > 1 {
			continue
		}
		o := perl
		o.Flavour, o.NoFilter = testtext.Pick(r, Perl, Rust), r.IntN(3) == 0
		text := append(testtext.Join(r, r.IntN(400), "a", "b", "c", "A", "1", " ", "ab", "\n"), '\n')
		if got, _ := scan(planFor(t, o, re.String()), algos.Every, text); !slices.Equal(got, byRegexp(re, text, false)) {
			t.Fatalf("%s in %q:\n got %v\nwant %v", re, text, got, byRegexp(re, text, false))
		}
		compiled, _ := Compile([][]byte{[]byte(re.String())}, o) // planFor did the same
		grouper, err := compiled.NewGrouper()
		if err != nil {
			t.Fatal(err)
		}
		line := text[:bytes.IndexByte(text, '\n')+1]
		var groups [][]int
		grouper.Each(algos.Window{Text: line, To: len(line)}, func(_ int, g []int) { groups = append(groups, slices.Clone(g)) })
		if want := re.FindAllSubmatchIndex(line[:len(line)-1], -1); fmt.Sprint(groups) != fmt.Sprint(want) {
			t.Fatalf("%s in %q: groups %v, want %v", re, line, groups, want)
		}
	}
}

func TestAgainstGrepP(t *testing.T) {
	if out, _ := exec.Command("sh", "-c", `echo ab | grep -oP 'a\Kb'`).Output(); string(out) != "b\n" {
		t.Skip("no grep with -P")
	}
	r := testtext.Rand(12)
	atoms := strings.Split(`a,b,ab,c,.,[ab],\w,\h,(a|b),(?>a|ab),(?:a++b),(?:b*?c),(?:a(?=b)),(?:.(?!a|bc)),(?:(?<=a)b),(?:(?<!ab|c).),`+
		`(?:(?=.*c)a),(?:(\w)\g{-1}),(?:(a(?-1)?b)),\Qa \E,(?i:B),(?:(a)?(?(1)b|c)),(?x: a b )`, ",")
	for range 500 {
		expression := testtext.Pick(r, "", "", "", `a\K.`, "^", `\b`) + "(?:" + randomExpression(r, 2, atoms) + ")" + testtext.Pick(r, "", "", "$", "(?=a)")
		var text []byte
		for range 30 {
			text = append(append(text, testtext.Join(r, r.IntN(10), "a", "b", "c", " ", "ab")...), '\n')
		}
		grep := exec.Command("grep", "-obP", "-e", expression)
		grep.Stdin, grep.Env = bytes.NewReader(text), []string{"LC_ALL=C"}
		want, _ := grep.Output() // the status is looked at next
		if grep.ProcessState.ExitCode() > 1 {
			t.Fatalf("grep refuses %s", expression)
		}
		var got strings.Builder
		matches, _ := scan(planFor(t, perl, expression), algos.Every, text)
		for _, m := range matches {
			if m.End > m.Start {
				fmt.Fprintf(&got, "%d:%s\n", m.Start, text[m.Start:m.End])
			}
		}
		if got.String() != string(want) {
			t.Fatalf("%s in %q:\n got %q\nwant %q", expression, text, got.String(), want)
		}
	}
}

func TestOnlyWhatMustBacktracks(t *testing.T) {
	for expression, want := range map[string]bool{
		`<.*?>`: false, `a\Kb+`: false, `(?<=id=)\d+(?!x)`: false, `(a+)+b`: false, `(\w+) \1`: true, `\((?:[^()]|(?R))*\)`: true,
	} {
		if engine := planFor(t, perl, expression).Describe().Algorithm; (engine == "backtracking") != want {
			t.Errorf("%s runs on %s", expression, engine)
		}
	}
}

func TestALinePastTheBudgetIsUndecided(t *testing.T) {
	text := []byte("aab\n" + strings.Repeat("a", 70) + "cb\naab\n")
	got, _ := scan(planFor(t, perl, `^(a|aa)+(?!\1c)\1?[bc]b?(?<!cb)$`), algos.Every, text)
	if len(got) != 3 || got[0].End != 3 || got[1].Pattern != algos.Undecided || got[2].End != len(text)-1 {
		t.Errorf("got %v", got)
	}
}

func TestDeadEndsAreMetOnce(t *testing.T) {
	text := []byte(strings.Repeat("a", 70) + "cb\naab\n")
	got, _ := scan(planFor(t, perl, `^(?>x?)(a|aa)+[bc]b?(?<!cb)$`), algos.Every, text)
	if want := []algos.Match{{Start: 73, End: 76}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// At the b, a round that has read the a may be followed by another. One that began there may not.
func TestADeadEndIsForItsRoundAlone(t *testing.T) {
	b := newBacktracker(planFor(t, perl, `.?(?>(?:a?(?:|x)|b)*c|a)b`))
	b.text, b.budget, b.patience = []byte("abc"), lineBudget, 0
	if outcome := b.run(b.start, 0, firstMatch); outcome != noMatch {
		t.Errorf("got %d at %v", outcome, b.best)
	}
}

func TestNotingDeadEndsChangesNoAnswer(t *testing.T) {
	r := testtext.Rand(14)
	atoms := strings.Split(`a,b,.,(a|ab),(a*),(|b),(a*?),(b??|a),(?>a*|b),(?>(?:a?b?)+?c),(?:(?=(a|b?)*c)),(?:(?!(?:a|.)+c).),(?:(?<=a|ba)b?)`, ",")
	for range 500 {
		expression := "(?>" + testtext.Pick(r, atoms...) + "|)(" + randomExpression(r, 2, atoms) + ")*" + testtext.Pick(r, "c", "b", "$")
		b := newBacktracker(planFor(t, perl, expression+"(?>|c)"))
		search := func(patience int) string {
			b.budget, b.patience, b.best = 100_000, patience, nil
			outcome := b.run(b.start, 0, firstMatch)
			return fmt.Sprint(outcome, b.best)
		}
		for range 10 {
			b.text = testtext.Join(r, r.IntN(7), "a", "a", "b", "c")
			if got, want := search(0), search(lineBudget); b.budget >= 0 && got != want {
				t.Fatalf("%s in %q: got %s, want %s", expression, b.text, got, want)
			}
		}
	}
}

func TestPerlHabitsGetAWarning(t *testing.T) {
	for expression, want := range map[string]int{`a\tb`: 1, `<.*?>`: 1, `[^\x00-\x7F]`: 1, `[\d.]`: 1, `a\.b[\]`: 0, `\d+`: 0} {
		r, err := Compile([][]byte{[]byte(expression)}, extended)
		if err != nil {
			t.Fatal(err)
		}
		if got := r.Traits().Warnings; len(got) != want || want > 0 && !strings.Contains(got[0], "-P") {
			t.Errorf("%s: %q", expression, got)
		}
	}
}

// An expression is refused in one line, or its matches lie in order inside the text.
func FuzzPerl(f *testing.F) {
	r := testtext.Rand(13)
	pieces := strings.Fields(`a b ( ( ) ) (?: (?= (?<! (?> (?<n> (?| (?i) (?x) (?1) (?R) (?(1) (?# (* | * + ? {2} {1, } [ [^ ] - ^ $ . \ \1 \k<n> \g{ \K \Q \E \b \R \X \N \p{L} \x{ \0 [:alpha:] é`)
	for range 1000 {
		f.Add(string(testtext.Join(r, 1+r.IntN(7), pieces...)), r.IntN(4) == 0)
	}
	f.Fuzz(func(t *testing.T, expression string, asRust bool) {
		o := perl
		if asRust {
			o.Flavour = Rust
		}
		compiled, err := Compile([][]byte{[]byte(expression)}, o)
		var p algos.Plan
		if err == nil {
			p, err = compiled.Plan()
		}
		if err != nil {
			if strings.Count(err.Error(), "\n") > strings.Count(expression, "\n") {
				t.Fatalf("%q: %v", expression, err)
			}
			return
		}
		text, end := []byte("aab é\xff(b)\n\nba\n"), 0
		matches, _ := scan(p.(*plan), algos.Every, text)
		for _, m := range matches {
			if m.Start < end || m.End < m.Start || m.End > len(text) {
				t.Fatalf("%q: %v", expression, matches)
			}
			end = m.End
		}
	})
}
