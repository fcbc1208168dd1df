package trace

import (
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spoor/spoor/algos"
)

func TestStepsAddUpToTheUnbrokenSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	letters := func(n int) []byte {
		s := make([]byte, n)
		for i := range s {
			s[i] = "aab\xff"[r.IntN(4)]
		}
		return s
	}
	for _, a := range algos.Registry() {
		for range 300 {
			pattern, text := letters(1+r.IntN(6)), letters(r.IntN(70))
			trace, err := New(a.Name, pattern, text)
			if err != nil {
				t.Fatal(err)
			}
			var drawn, looks int64
			for _, s := range trace.Steps {
				looks += int64(len(s.Looks))
				compared := slices.DeleteFunc(slices.Clone(s.Looks), func(l Look) bool { return l.Result == Read })
				drawn += int64(len(compared))
				for i, c := range compared {
					// A step goes on while bytes are equal, and only the text's end cuts it short.
					if (c.Result == Equal) != (i < len(compared)-1 || s.Match || s.Shift == 0) {
						t.Fatalf("%s, %q in %q: impossible step %+v", a.Name, pattern, text, s)
					}
				}
			}
			if a.Name != "rk" && len(text) >= len(pattern) && looks != trace.Counts.Reads() {
				t.Fatalf("%s, %q in %q: drew %d reads of %d", a.Name, pattern, text, looks, trace.Counts.Reads())
			}
			offsets, counts := algos.FindAll(a.Prepare(pattern), text)
			if drawn != counts.Comparisons || trace.Counts != counts || !slices.Equal(trace.Offsets, offsets) {
				t.Fatalf("%s, %q in %q: drew %d comparisons and %v, want %d and %v", a.Name, pattern, text, drawn, trace.Offsets, counts.Comparisons, offsets)
			}
			if err := trace.WriteText(io.Discard); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestTablesAreThoseOfTheTextbook(t *testing.T) {
	for name, want := range map[string][]string{
		"kmp":    {"border", "0", "0", "0", "1", "0"},
		"bmh":    {"shift", "1", "3", "2", "5"},
		"bm":     {"shift", "5", "5", "5", "2", "1"},
		"sunday": {"shift", "2", "4", "1", "6"},
		"hash-q": {"shift", "2", "1", "0", "3"},
		"bom":    {"c", "1", ".", "3", ".", ".", "."},
	} {
		trace, err := New(name, []byte("abcac"), nil)
		if err != nil {
			t.Fatal(err)
		}
		tables := trace.shownTables()
		if rows := tables[len(tables)-1].Rows; !slices.Equal(rows[len(rows)-1], want) {
			t.Errorf("%s: got %v, want %v", name, rows, want)
		}
	}
}
