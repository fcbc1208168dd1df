package search_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/search"
)

func TestTreeResultsComeInOrderThroughASinkFunc(t *testing.T) {
	root, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	var want []string
	for i := range 200 {
		path := filepath.Join(root, fmt.Sprintf("%02d", i/20), fmt.Sprintf("%03d", i))
		var text strings.Builder
		for range random.IntN(1 << random.IntN(13)) { // some files outgrow what a branch holds back
			pad := strings.Repeat("x", random.IntN(40))
			if random.IntN(2) == 0 {
				want = append(want, fmt.Sprint(path, text.Len()+len(pad), "key"))
				pad += "key"
			}
			text.WriteString(pad + "\n")
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	query, err := search.Compile([][]byte{[]byte("key")}, search.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, view := range []search.View{search.ListMatches, search.ListLines} {
		var got []string
		request := search.Request{Paths: []string{root, filepath.Join(root, "missing")}, Threads: 4, View: view, Lines: search.LineOptions{Offsets: true}}
		summary, err := query.Search(request, search.SinkFunc(func(r *search.Result) bool {
			for _, m := range r.Matches {
				got = append(got, fmt.Sprint(r.Path(), m.Offset, string(m.Text)))
			}
			for _, l := range r.Lines {
				r.Spans(&l, func(start, end int) {
					got = append(got, fmt.Sprint(r.Path(), l.OffsetOf(start), string(l.Text[start:end])))
				})
			}
			return true
		}))
		if !slices.Equal(got, want) || err != nil || summary.Matches != int64(len(want)) || summary.Files != 200 || summary.Failures != 1 {
			t.Errorf("view %d: %d results, want %d; %+v, %v", view, len(got), len(want), summary, err)
		}
	}
}
