package search_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func TestMatchesAcrossLinesAndSeams(t *testing.T) {
	r, dir := testtext.Rand(21), t.TempDir()
	for round := range 150 {
		expression := testtext.Pick(r, `a\nb`, `b\n+a`, `a\s+b\s+a`, `(?s)\{.*?\}`, `^a$\n^b`, `\{[^}]*\}`, `(?:a\n){2,3}`, `b\n\n|a b`, `(?s)c.*`)
		size, pieces := r.IntN(300), []string{"a", "b", " ", "\n", "\n", "a\n", "{", "}"}
		if round%25 == 0 { // matches longer than a window
			size, pieces = 40, append(pieces, strings.Repeat("some filler\n", 40_000), "c")
		}
		text := testtext.Join(r, size, pieces...)
		var want []string
		for _, m := range regexp.MustCompile("(?m)"+expression).FindAllIndex(text, -1) {
			want = append(want, fmt.Sprint(m[0], m[1]))
		}
		q := compile(t, search.Options{Syntax: search.Perl, Multiline: true}, expression)
		store(t, dir, text).eachRoute(t, r, q, func(route string, s *search.Searcher, in *source.Input) {
			var got []string
			_, err := s.Matches(in, search.MatchOptions{}, func(batch []search.Match) bool {
				for _, m := range batch {
					got = append(got, fmt.Sprint(m.Offset, m.Offset+m.Length))
				}
				return true
			})
			sameRows(t, fmt.Sprintf("%s, %s in %.200q", route, expression, text), got, want, err)
		})
	}
}
