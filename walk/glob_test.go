package walk

import (
	"strconv"
	"strings"
	"testing"
)

func TestMalformedGlobsAreQuoted(t *testing.T) {
	for _, glob := range []string{"[a", "{a,b", "a}", `a\`, "[z-a]", "[[:no\npe:]]", strings.Repeat("{a,b}", 40)} {
		_, err := New(Options{Globs: []string{glob}})
		if err == nil || !strings.Contains(err.Error(), strconv.Quote(glob)) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q: got %v", glob, err)
		}
	}
}

func rulesOf(text string) *ruleSet {
	rules := new(ruleSet)
	rules.addFile("", text, &Options{}, false, nil)
	return rules
}

// A matcher that backtracks to every star would not finish these.
func TestManyStars(t *testing.T) {
	rules := rulesOf(strings.Repeat("*a", 50) + "*b*\n" + strings.Repeat("**/a/", 50) + "b/*")
	if rules.judge(place{relative: strings.Repeat("a/", 200)}, strings.Repeat("a", 200), false) != undecided {
		t.Error("matched without a b")
	}
}

func TestQuestionMark(t *testing.T) {
	rules := rulesOf("??")
	if rules.judge(place{}, "é", false) != leaveOut {
		t.Error("for git, é is two bytes")
	}
	w := newWalker(t, Options{Filters: []Filter{{Include, "?"}}})
	if !w.Admits("é", false) || !w.Admits("\xff", false) || w.Admits("ab", false) {
		t.Error("for grep, ? is one character or one stray byte")
	}
}
