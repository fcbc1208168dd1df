package algos_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

func TestWholeLinesAtEverySeam(t *testing.T) {
	r := testtext.Rand(31)
	patterns := [][]byte{[]byte("ab"), []byte("a"), []byte("ab"), []byte("bab")}
	for range 300 {
		text, crlf := testtext.Join(r, r.IntN(30), "a", "b", "\n", "\r\n", "\r"), r.IntN(2) == 0
		var want []algos.Match
		start := 0
		for whole := range bytes.Lines(text) {
			line, ended := bytes.CutSuffix(whole, []byte("\n"))
			if ended && crlf {
				line = bytes.TrimSuffix(line, []byte("\r"))
			}
			if i := slices.IndexFunc(patterns, func(p []byte) bool { return bytes.Equal(p, line) }); i >= 0 {
				want = append(want, algos.Match{Start: start, End: start + len(line), Pattern: i})
			}
			start += len(whole)
		}
		plan, err := algos.WholeLines(patterns, '\n', crlf)
		if err != nil {
			t.Fatal(err)
		}
		for seam := range len(text) + 1 {
			var got []algos.Match
			for _, w := range []algos.Window{{Text: text, To: seam}, {Text: text, From: seam, To: len(text)}} {
				plan.NewScanner(algos.Every, new(algos.Counts)).Scan(w, func(batch []algos.Match) bool {
					got = append(got, batch...)
					return true
				})
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%q, cut at %d: got %v, want %v", text, seam, got, want)
			}
		}
	}
}
