package search_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func matchRows(s *search.Searcher, in *source.Input, o search.MatchOptions) (rows []string, err error) {
	o.Detail = search.Located
	_, err = s.Matches(in, o, func(batch []search.Match) bool {
		for _, m := range batch {
			rows = append(rows, fmt.Sprintf("%d:%d:%d+%d:%v %s %v", m.Line, m.Column, m.Offset, m.Length, m.CutBefore, m.Text, m.CutAfter))
		}
		return true
	})
	return rows, err
}

// naiveRows is matchRows for ASCII, worked out a line at a time.
func naiveRows(text []byte, patterns []string, o search.MatchOptions) (rows []string) {
	patterns = slices.Compact(slices.SortedFunc(slices.Values(patterns), strings.Compare))
	if o.NoOverlap {
		slices.Reverse(patterns) // of two that match at one place, the longer sorts last
	}
	start, free := 0, 0
	for i, line := range strings.Split(string(text), "\n") {
		for at := range len(line) {
			for _, p := range patterns {
				offset := int64(start + at)
				if !strings.HasPrefix(line[at:], p) || start+at < free || offset < o.Range.Start || o.Range.End > 0 && offset >= o.Range.End {
					continue
				}
				if o.NoOverlap {
					free = start + at + len(p)
				}
				lo, hi := max(0, at-o.Around), min(len(line), at+len(p)+o.Around)
				rows = append(rows, fmt.Sprintf("%d:%d:%d+%d:%v %s %v", i+1, at+1, offset, len(p), lo > 0, line[lo:hi], hi < len(line)))
			}
		}
		start += len(line) + 1
	}
	if o.Limit > 0 {
		rows = rows[:min(len(rows), int(o.Limit))]
	}
	return rows
}

func checkMatches(t *testing.T, r *rand.Rand, s stored, algorithm string, patterns []string, o search.MatchOptions) {
	t.Helper()
	want := naiveRows(s.data, patterns, o)
	q := compile(t, search.Options{Algorithm: algorithm}, patterns...)
	what := fmt.Sprintf("%s %.40q %+v in %.80q by ", algorithm, patterns, o, s.data)
	s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
		got, err := matchRows(searcher, in, o)
		sameRows(t, what+route, got, want, err)
	})
	s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
		if n, err := searcher.CountMatches(in, o); err != nil || n != int64(len(want)) {
			t.Fatalf("%s%s: counted %d, %v; want %d", what, route, n, err, len(want))
		}
	})
}

var algorithms = []string{"auto", "bf", "kmp", "bm", "bmh", "rk"}

func TestMatchesInSmallTexts(t *testing.T) {
	r, dir := testtext.Rand(1), t.TempDir()
	for range 400 {
		text := testtext.Join(r, r.IntN(400), testtext.Pick(r, []string{"a", "b"}, []string{"a", "ab", "b", "\n"})...)
		patterns := make([]string, testtext.Pick(r, 1, 1, 3))
		for i := range patterns {
			patterns[i] = string(testtext.Bytes(r, 1+r.IntN(5), 2))
		}
		o := search.MatchOptions{Around: testtext.Pick(r, 0, 3, 80), Limit: testtext.Pick[int64](r, 0, 0, 1, 5)}
		if o.NoOverlap = r.IntN(3) == 0; !o.NoOverlap && r.IntN(3) == 0 {
			o.Range.Start = r.Int64N(300)
			o.Range.End = testtext.Pick(r, 0, o.Range.Start+1+r.Int64N(300))
		}
		checkMatches(t, r, store(t, dir, text), testtext.Pick(r, algorithms...), patterns, o)
	}
}

func TestMatchesAtEverySeam(t *testing.T) {
	r, dir := testtext.Rand(2), t.TempDir()
	text := bytes.Repeat([]byte("some filler text\n"), 270_000)
	const pattern = "xyxyxyx"
	for seam := 128 << 10; seam < len(text)-20; seam += 128 << 10 {
		copy(text[seam-r.IntN(12):], pattern+"yx")
	}
	s := store(t, dir, text)
	for i, algorithm := range algorithms {
		o := search.MatchOptions{Around: 9, NoOverlap: i == 1}
		if i == 2 {
			o.Range = search.Range{Start: 256<<10 - 3, End: 4 << 20}
		}
		checkMatches(t, r, s, algorithm, []string{pattern}, o)
	}
}

func TestMoreMatchesThanAPieceHolds(t *testing.T) {
	r := testtext.Rand(3)
	s := store(t, t.TempDir(), bytes.Repeat([]byte("a"), 600_000))
	s.eachRoute(t, r, compile(t, search.Options{}, "aaa"), func(route string, searcher *search.Searcher, in *source.Input) {
		next := int64(0)
		n, err := searcher.Matches(in, search.MatchOptions{NoOverlap: true}, func(batch []search.Match) bool {
			for _, m := range batch {
				if m.Offset == next {
					next += 3
				}
			}
			return true
		})
		if err != nil || n != 200_000 || next != 600_000 {
			t.Errorf("%s: %d matches, in order up to %d, %v", route, n, next, err)
		}
	})
}

func TestPatternLongerThanAWindow(t *testing.T) {
	r := testtext.Rand(4)
	text := testtext.Bytes(r, 3<<20, 4)
	pattern := string(text[100_000:700_000])
	copy(text[2<<20-300_000:], pattern)
	store(t, t.TempDir(), text).eachRoute(t, r, compile(t, search.Options{}, pattern), func(route string, searcher *search.Searcher, in *source.Input) {
		var got []int64
		_, err := searcher.Matches(in, search.MatchOptions{}, func(batch []search.Match) bool {
			for _, m := range batch {
				got = append(got, m.Offset)
			}
			return true
		})
		if want := []int64{100_000, 2<<20 - 300_000}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", route, got, err, want)
		}
	})
}

func TestOneThreadCountsOnePass(t *testing.T) {
	r := testtext.Rand(5)
	for _, size := range []int{300, 600_000} {
		text := testtext.Join(r, size, "A", "B", "AB", "C", "AAB\n")
		s := store(t, t.TempDir(), text)
		for _, a := range algos.All() {
			const pattern = "ABAABAB"
			_, want := algos.FindAll(a.Prepare([]byte(pattern)), text)
			q := compile(t, search.Options{Algorithm: a.Name, Case: testtext.Pick(r, search.MatchCase, search.IgnoreCase)}, pattern)
			s.eachRoute(t, r, q, func(route string, _ *search.Searcher, in *source.Input) {
				searcher := q.NewSearcher()
				if _, err := matchRows(searcher, in, search.MatchOptions{}); err != nil || searcher.Stats().Counts != want {
					t.Errorf("%s by %s: got %+v, %v; want %+v", a.Name, route, searcher.Stats().Counts, err, want)
				}
			})
		}
	}
}

func TestFileThatShrinksIsAnError(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be truncated")
	}
	for _, mapping := range []source.Mapping{source.MapAlways, source.MapNever} {
		for _, threads := range []int{1, 3} {
			s := store(t, t.TempDir(), bytes.Repeat([]byte("a key\n"), 2<<20))
			in, searcher := source.New(source.Options{Mapping: mapping}), compile(t, search.Options{}, "key").NewSearcher()
			if err := in.Open(s.path); err != nil {
				t.Fatal(err)
			}
			searcher.Threads = threads
			_, err := searcher.Matches(in, search.MatchOptions{Detail: search.Located}, func([]search.Match) bool {
				return os.Truncate(s.path, 0) == nil
			})
			if in.Close(); !errors.Is(err, source.ErrShrank) {
				t.Errorf("mapping %d on %d threads: got %v", mapping, threads, err)
			}
		}
	}
}

func TestOffsetsPast4GiB(t *testing.T) {
	const far = 5 << 30
	s := store(t, t.TempDir(), nil)
	f, err := os.OpenFile(s.path, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	if _, err = f.WriteAt([]byte("FAR"), far); errors.Join(err, f.Close()) != nil {
		t.Skip("no sparse files here:", err)
	}
	for _, mapping := range []source.Mapping{source.MapAlways, source.MapNever} {
		in, got := source.New(source.Options{Mapping: mapping}), int64(0)
		if err := in.Open(s.path); err != nil {
			t.Fatal(err)
		}
		_, err := compile(t, search.Options{}, "FAR").NewSearcher().Matches(in, search.MatchOptions{Range: search.Range{Start: far - 1<<20}},
			func(batch []search.Match) bool {
				got = batch[0].Offset
				return true
			})
		if in.Close(); err != nil || got != far {
			t.Errorf("mapping %d: got %d, %v", mapping, got, err)
		}
	}
}

func TestLimitStopsAScanCleanly(t *testing.T) {
	r := testtext.Rand(12)
	s := store(t, t.TempDir(), append(bytes.Repeat([]byte("-"), 1<<20), bytes.Repeat([]byte("nae"), 1<<20)...))
	q := compile(t, search.Options{Syntax: search.Hex, Filter: algos.FilterOff}, "6e??65")
	for range 10 {
		s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
			if n, err := searcher.CountMatches(in, search.MatchOptions{Limit: 3}); n != 3 || err != nil {
				t.Fatalf("%s: counted %d, %v", route, n, err)
			}
		})
	}
}

func TestNormalizedRegexInALongLine(t *testing.T) {
	r := testtext.Rand(13)
	var text []byte
	var want []string
	for range 100_000 {
		word := testtext.Pick(r, "e\u0301a", "éa", "ea", "o\u0308")
		if strings.HasPrefix(word, "é") || strings.HasPrefix(word, "e\u0301") {
			want = append(want, fmt.Sprintf("%d+%d", len(text), len(word)))
		}
		text = append(text, word...)
	}
	q := compile(t, search.Options{Syntax: search.Extended, Normalize: true}, "é.")
	store(t, t.TempDir(), text).eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
		got, err := places(searcher, in, search.MatchOptions{})
		sameRows(t, route, got, want, err)
	})
}
