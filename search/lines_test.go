package search_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func lineRow(l search.Line) string {
	return fmt.Sprintf("%d:%d selected=%v apart=%v %.20s %x", l.Number, l.Offset, l.Selected, l.Apart, l.Text, crc32.ChecksumIEEE(l.Text))
}

// naiveLines marks the selected lines, and then everything near one.
func naiveLines(text string, matches func(string) bool, o search.LineOptions) (rows []string, count int64) {
	lines := slices.Collect(strings.Lines(text))
	selected, shown := make([]bool, len(lines)), make([]bool, len(lines))
	for i, line := range lines {
		if matches(strings.TrimSuffix(line, "\n")) != o.Invert && (o.Limit == 0 || count < o.Limit) {
			selected[i], count = true, count+1
			for j := max(0, i-o.Before); j <= min(len(lines)-1, i+o.After); j++ {
				shown[j] = true
			}
		}
	}
	offset := int64(0)
	for i, line := range lines {
		if shown[i] {
			rows = append(rows, lineRow(search.Line{
				Text: []byte(strings.TrimSuffix(line, "\n")), Number: int64(i + 1), Offset: offset,
				Selected: selected[i], Apart: i == 0 || !shown[i-1],
			}))
		}
		offset += int64(len(line))
	}
	return rows, count
}

func checkLines(t *testing.T, r *rand.Rand, s stored, o search.LineOptions) {
	t.Helper()
	kinds := []struct {
		options  search.Options
		patterns []string
		matches  func(line string) bool
	}{
		{search.Options{Algorithm: testtext.Pick(r, algorithms...)}, []string{"key"}, func(l string) bool { return strings.Contains(l, "key") }},
		{search.Options{Boundary: search.WholeWord}, []string{"key", "y"}, func(l string) bool { return slices.Contains(strings.Fields(l), "key") }},
		{search.Options{Boundary: search.WholeLine, Case: search.IgnoreCase}, []string{"KEY", ""}, func(l string) bool { return l == "key" || l == "" }},
		{search.Options{Boundary: search.WholeLine}, append(slices.Repeat([]string{"ke", "b"}, 100), "key", "a key"), func(l string) bool { return l == "key" || l == "b" || l == "a key" }},
		{search.Options{Syntax: search.Extended}, []string{"ke+y$"}, func(l string) bool { return strings.HasSuffix(l, "key") }},
	}
	kind := testtext.Pick(r, kinds...)
	o.Numbers, o.Offsets = true, true
	want, count := naiveLines(string(s.data), kind.matches, o)
	q := compile(t, kind.options, kind.patterns...)
	what := fmt.Sprintf("%q %+v %+v in %.200q by ", kind.patterns, kind.options, o, s.data)
	s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
		var got []string
		_, err := searcher.Lines(in, o, func(batch []search.Line) bool {
			for _, l := range batch {
				got = append(got, lineRow(l))
			}
			return true
		})
		sameRows(t, what+route, got, want, err)
	})
	s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
		if n, err := searcher.CountLines(in, o); err != nil || n != count {
			t.Fatalf("%s%s: counted %d, %v; want %d", what, route, n, err, count)
		}
	})
}

func randomLineOptions(r *rand.Rand) search.LineOptions {
	return search.LineOptions{
		Invert: r.IntN(4) == 0, Limit: testtext.Pick[int64](r, 0, 0, 0, 1, 4),
		Before: testtext.Pick(r, 0, 0, 1, 3, 9), After: testtext.Pick(r, 0, 0, 1, 3),
	}
}

func TestLinesInSmallTexts(t *testing.T) {
	r, dir := testtext.Rand(6), t.TempDir()
	for range 800 {
		text := testtext.Join(r, r.IntN(90), "key", "a", " ", "\n", "\n", "b\n", "aaaaaaaaaaaaaaaaaa")
		checkLines(t, r, store(t, dir, text), randomLineOptions(r))
	}
}

func TestLinesLongerThanAWindow(t *testing.T) {
	r, dir := testtext.Rand(7), t.TempDir()
	long := strings.Repeat("a", 300_000)
	for round := range 16 {
		text := testtext.Join(r, 24, "key", " key\n", "\n", long, long+" key ", strings.Repeat("some text on a line\n", 4000), strings.Repeat("key ", 3000))
		if round%4 == 0 { // one that is kept out of the heap
			text = append(text, strings.Repeat(long, 16)+testtext.Pick(r, " key", " key\nkey\nz")...)
		}
		o := randomLineOptions(r)
		o.Before *= testtext.Pick(r, 1, 1000)
		if o.Invert {
			o.Before = min(o.Before, 3)
		}
		checkLines(t, r, store(t, dir, text), o)
	}
}
