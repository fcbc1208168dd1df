package regex

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

var extended = Options{Extended: true, Terminator: '\n'}

func planFor(t testing.TB, o Options, expressions ...string) *plan {
	t.Helper()
	var list [][]byte
	for _, e := range expressions {
		list = append(list, []byte(e))
	}
	r, err := Compile(list, o)
	if err != nil {
		t.Fatal(err)
	}
	p, err := r.Plan()
	if err != nil {
		t.Fatal(err)
	}
	return p.(*plan)
}

func scan(p *plan, need algos.Need, text []byte) (all []algos.Match, counts algos.Counts) {
	p.NewScanner(need, &counts).Scan(algos.Window{Text: text, To: len(text)}, func(batch []algos.Match) bool {
		all = append(all, batch...)
		return true
	})
	return all, counts
}

// randomExpression writes only what means the same to grep -E and to package regexp.
func randomExpression(r *rand.Rand, depth int, atoms []string) string {
	var branches []string
	for range testtext.Pick(r, 1, 1, 2, 3) {
		var branch strings.Builder
		for range 1 + r.IntN(4) {
			switch atom := testtext.Pick(r, atoms...); {
			case depth < 2 && r.IntN(5) == 0:
				branch.WriteString("(" + randomExpression(r, depth+1, atoms) + ")")
			case strings.Contains(`^ $ \b \B`, atom) && atom != "b" && atom != " ":
				branch.WriteString(atom)
				continue
			default:
				branch.WriteString(atom)
			}
			branch.WriteString(testtext.Pick(r, "", "", "", "", "", "*", "+", "?", "{2}", "{1,3}", "{2,}"))
		}
		branches = append(branches, branch.String())
	}
	return strings.Join(branches, "|")
}

// byRegexp returns the matches in each line, or its first empty one.
func byRegexp(re *regexp.Regexp, text []byte, crlf bool) (all []algos.Match) {
	start := 0
	for line := range bytes.Lines(text) {
		content, ended := bytes.CutSuffix(line, []byte("\n"))
		if ended && crlf {
			content = bytes.TrimSuffix(content, []byte("\r"))
		}
		found := re.FindAllIndex(content, -1)
		full := slices.DeleteFunc(slices.Clone(found), func(m []int) bool { return m[0] == m[1] })
		if len(full) == 0 {
			full = found[:min(1, len(found))]
		}
		for _, m := range full {
			all = append(all, algos.Match{Start: start + m[0], End: start + m[1]})
		}
		start += len(line)
	}
	return all
}

func lineNumbers(text []byte, matches []algos.Match) (numbers []int) {
	at, number := 0, 0
	for _, m := range matches {
		at, number = m.Start, number+bytes.Count(text[at:m.Start], []byte("\n"))
		numbers = append(numbers, number)
	}
	return slices.Compact(numbers)
}

func TestAgainstPackageRegexp(t *testing.T) {
	r := testtext.Rand(1)
	for round := range 2500 {
		// Package regexp knows words in ASCII only.
		atoms := strings.Split(`a,b,c,ab,abc,K, ,.,[ab],[^a ],[0-9],^,$,\b,\B,\w,\d,\.`, ",")
		pieces := strings.Split("a,b,c,abc,A,k, ,1,.,\n,\n,\r\n,\r", ",")
		if round%2 == 1 {
			atoms = strings.Split(`a,b,s,ö,да,語,😀,.,[^aö],[а-я],\p{Greek},\P{L},^,$,\x{8a9e}`, ",")
			pieces = strings.Split("a,b,ſ,S,ö,Ö,да,Да,語,😀,Σ,ς,-,\n,\r\n", ",")
		}
		if round%5 == 0 {
			pieces = pieces[:3] // one long line
		}
		expression, o := randomExpression(r, 0, atoms), extended
		o.IgnoreCase, o.CRLF, o.NoFilter = r.IntN(4) == 0, r.IntN(2) == 0, r.IntN(3) == 0
		flags := ""
		if o.IgnoreCase {
			flags = "(?i)"
		}
		re := regexp.MustCompile(flags + expression)
		re.Longest()
		size := testtext.Pick(r, 10, 100, 400)
		if round%50 == 1 {
			size = 50_000
		}
		text := testtext.Join(r, 1+r.IntN(size), pieces...)
		p := planFor(t, o, expression)
		p.cacheSize = testtext.Pick(r, cacheSize, cacheSize, 1000, 0)
		want := byRegexp(re, text, o.CRLF)
		if got, _ := scan(p, algos.Every, text); !slices.Equal(got, want) {
			t.Fatalf("%s %+v in %.300q:\n got %.300s\nwant %.300s", expression, o, text, fmt.Sprint(got), fmt.Sprint(want))
		}
		if got, _ := scan(p, algos.OnePerLine, text); !slices.Equal(lineNumbers(text, got), lineNumbers(text, want)) {
			t.Fatalf("%s %+v in %.300q: lines %v, want %v", expression, o, text, lineNumbers(text, got), lineNumbers(text, want))
		}
	}
}

// Only a long text with dense candidates has the filter step aside and come back,
// and the lanes' DFA blow up, so that the filter has to stay.
func TestNoMatchIsLostBetweenFilterAndLanes(t *testing.T) {
	r := testtext.Rand(4)
	var text []byte
	for _, pieces := range [][]string{{"a", "c", "g", "t"}, {"atg", "a", "c"}, {"x", " ", "atg"}, {"a", "c", "g", "t"}} {
		for range 2000 {
			text = append(append(text, testtext.Join(r, 150, pieces...)...), '\n')
		}
	}
	for _, expression := range []string{`at([acgt]{3}){10,20}taaa`, `at[acgt]{12}c[acgt]{12}g[acgt]{12}t[acgt]{12}ac`, `a[acgt]{14,30}tt$`, `at[acgt]*ggggg$`, `[ac]{9}[gt]`} {
		re := regexp.MustCompile(expression)
		re.Longest()
		p, want := planFor(t, extended, expression), byRegexp(re, text, false)
		if got, _ := scan(p, algos.Every, text); !slices.Equal(got, want) {
			t.Errorf("%s: %d matches, want %d", expression, len(got), len(want))
		}
		if got, _ := scan(p, algos.OnePerLine, text); !slices.Equal(lineNumbers(text, got), lineNumbers(text, want)) {
			t.Errorf("%s: %d lines, want %d", expression, len(lineNumbers(text, got)), len(lineNumbers(text, want)))
		}
	}
}

func matchedText(p *plan, text string) string {
	var found []string
	matches, _ := scan(p, algos.Every, []byte(text))
	for _, m := range matches {
		found = append(found, "<"+text[m.Start:m.End]+">")
	}
	return strings.Join(found, "")
}

func TestSyntax(t *testing.T) {
	for _, c := range []struct{ syntax, expression, text, want string }{
		{"G", `a+b (x)`, "aab a+b (x)", "<a+b (x)>"},
		{"G", `a\+b\?\|c\{2\}`, "aab ccc", "<aab><cc>"},
		{"G", `*a\(*b\)`, "*a*b", "<*a*b>"},
		{"G", `^*a`, "*a *a", "<*a>"},
		{"G", `a^b$c$`, "a^b$c", "<a^b$c>"},
		{"G", `\(^a\|b$\)`, "aabb", "<a><b>"},
		{"E", `a{1`, "a{1", "<a{1>"},
		{"E", `a{,2}b`, "aaab", "<aab>"},
		{"E", `a)`, "(a)", "<a)>"},
		{"E", `*a|+b`, "*a+b", "<a><b>"},
		{"E", `[]a]+[^]a][\]`, `]a-\`, `<]a-\>`},
		{"E", `[[:upper:][:digit:]-]+`, "aÉ1-b", "<É1->"},
		{"E", `[[.a.]-c[=x=]]+`, "abcxd", "<abcx>"},
		{"E", `\<öl\>`, "ölig öl söl", "<öl>"},
		{"E", `\w+`, "да_1 語-x", "<да_1><語><x>"},
		{"E", `a\sb`, "a\u2003b a\u00a0b", "<a\u2003b>"},
		{"E", `car|carpet`, "carpet", "<carpet>"},
		{"E", `x*`, "ab\naxb", "<><x>"},
		{"E", `a.b|a[^x]b|a\Wb`, "a\xffb a\xe8\xaab", "<a\xffb>"},
		{"E", `\xe9+`, "é\xe9\xc3", "<é\xe9>"},
		{"E", "\xe8\xaa\\b", "語 \xe8\xaab", "<\xe8\xaa>"},
		{"E", `a$`, "a\xe8\na", "<a>"},
		{"E", `a\P{Any}|b`, "ab", "<b>"},
		{"E", `.{2000}`, strings.Repeat("a", 1999), ""},
	} {
		for _, noFilter := range []bool{false, true} {
			o := Options{Extended: c.syntax == "E", Terminator: '\n', NoFilter: noFilter}
			if got := matchedText(planFor(t, o, c.expression), c.text); got != c.want {
				t.Errorf("-%s %s in %q: got %q, want %q", c.syntax, c.expression, c.text, got, c.want)
			}
		}
	}
}

func TestErrorsSayWhatAndWhere(t *testing.T) {
	for expression, want := range map[string]string{
		`a(b`:                          "'a(b', byte 2: this ( is never closed",
		`ab[c`:                         "byte 3: this [ is never closed",
		`(a)\2`:                        "byte 4: no group that \\2",
		`a\`:                           "byte 2: a backslash",
		`a{3,2}`:                       "minimum is above",
		`a{32768}`:                     "limit of 32767",
		`a{99999999999999999999}`:      "limit of 32767",
		`[z-a]`:                        "byte 2: a range",
		`[[:word:]]`:                   "valid: alnum",
		`[:space:]`:                    "[[:space:]]",
		`\p{Klingon}`:                  "Klingon",
		`\xg`:                          "two hex digits",
		strings.Repeat("(", 1e6):       "limit of 1000",
		"a" + strings.Repeat("*", 1e6): "limit of 1000",
		`((a{1000}){1000}){1000}`:      "too big",
	} {
		r, err := Compile([][]byte{[]byte(expression)}, extended)
		if err == nil {
			_, err = r.Plan()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want an error with %q", expression, err, want)
		}
	}
}

func TestWorkIsLinear(t *testing.T) {
	text := bytes.Repeat([]byte("a"), 100_000)
	for expression, want := range map[string]int{`(a*)*b`: 0, `a|a*b`: len(text), `a|(aaa)*b`: len(text), `\w{100}`: 1000} {
		got, counts := scan(planFor(t, extended, expression), algos.Every, text)
		if len(got) != want || counts.Steps > 10*int64(len(text)) {
			t.Errorf("%s: %d matches in %d steps, want %d in linear time", expression, len(got), counts.Steps, want)
		}
	}
}

func TestCacheHasACeiling(t *testing.T) {
	p := planFor(t, extended, `a[ab]{20}[^ab]`)
	p.cacheSize = 10_000
	var counts algos.Counts
	d := newLineDFA(p, &counts)
	text := testtext.Bytes(testtext.Rand(2), 50_000, 2)
	if n, _ := d.run(d.start, text); n != len(text) || counts.States < 10_000 || cap(d.table) > 2*p.cacheSize {
		t.Errorf("read %d bytes, with %d states built in a table of %d", n, counts.States, cap(d.table))
	}
}

func TestLiterals(t *testing.T) {
	for expression, want := range map[string]string{
		`a\.b`: "a.b", `(cat|dog)s?`: "cats cat dogs dog", `gr[ae]y`: "gray grey", `a+`: "", `^a`: "", `a.`: "", `\xff`: "",
	} {
		r, err := Compile([][]byte{[]byte(expression)}, extended)
		if err != nil {
			t.Fatal(err)
		}
		if set, _ := r.Literals(); string(bytes.Join(set.Strings, []byte(" "))) != want {
			t.Errorf("%s: got %q, want %q", expression, set.Strings, want)
		}
	}
}

func TestMatchNamesItsExpression(t *testing.T) {
	got, _ := scan(planFor(t, extended, "a+", "ab+", "a"), algos.Every, []byte("abb a"))
	if want := []algos.Match{{Start: 0, End: 3, Pattern: 1}, {Start: 4, End: 5, Pattern: 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// FuzzTranslate checks that any expression is refused or runs, and that the
// layers then agree with each other.
func FuzzTranslate(f *testing.F) {
	for _, seed := range []string{`a\(b*\)\{1,2\}`, `(a|b)+[^[:alpha:]]{2,}$`, `\<\w\b`, `[]-a][[.x.]]`, `\p{Greek}\xff?`, "^\r$"} {
		f.Add(seed, "ab a1.\r\n\xff Σ\n\nabb", true, false)
		f.Add(seed, "(a|b)+", false, true)
	}
	// These make a short seeded run of every go test; -fuzz goes on from them.
	r := testtext.Rand(3)
	tokens := strings.Fields(`a b é ( ) \( \) [ ] [^ [:alpha:] - { } \{ \} 1 , * + ? \+ | \| ^ $ . \ \b \< \w \x \p{L}`)
	for range 1500 {
		f.Add(string(testtext.Join(r, 1+r.IntN(7), tokens...)), "ab é1\r\n\n{b}\xff-a", r.IntN(2) == 0, r.IntN(4) == 0)
	}
	f.Fuzz(func(t *testing.T, expression, text string, isExtended, ignoreCase bool) {
		o := Options{Extended: isExtended, IgnoreCase: ignoreCase, Terminator: '\n', CRLF: true}
		r, err := Compile([][]byte{[]byte(expression)}, o)
		if err != nil || r.parsed.Trees[0].Size() > 2000 {
			return
		}
		filtered := planFor(t, o, expression)
		o.NoFilter = true
		lines, _ := scan(planFor(t, o, expression), algos.OnePerLine, []byte(text))
		matches, _ := scan(filtered, algos.Every, []byte(text))
		if got, want := lineNumbers([]byte(text), matches), lineNumbers([]byte(text), lines); !slices.Equal(got, want) {
			t.Errorf("matches in lines %v, but lines %v match", got, want)
		}
	})
}
