package search_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// A trickle hands out its bytes a few at a time, so that windows end everywhere.
type trickle struct {
	r    *rand.Rand
	rest []byte
	most int
}

func (t *trickle) Read(p []byte) (int, error) {
	if len(t.rest) == 0 {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), 1+t.r.IntN(t.most))], t.rest)
	t.rest = t.rest[n:]
	return n, nil
}

// A stored is some bytes, in a file too.
type stored struct {
	data    []byte
	path    string
	options source.Options
}

func store(t *testing.T, dir string, data []byte) stored {
	t.Helper()
	s := stored{data: data, path: filepath.Join(dir, "input")}
	if err := os.WriteFile(s.path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return s
}

var routes = []string{"auto", "mmap", "read", "pipe", "trickle"}

// eachRoute opens the input in every way there is, each with some number of threads.
func (s stored) eachRoute(t *testing.T, r *rand.Rand, q *search.Query, test func(route string, searcher *search.Searcher, in *source.Input)) {
	t.Helper()
	searcher := q.NewSearcher()
	for _, route := range routes {
		searcher.Threads = 1 + r.IntN(4)
		o := s.options
		o.Mapping = map[string]source.Mapping{"mmap": source.MapAlways, "read": source.MapNever}[route]
		in := source.New(o)
		var err error
		var pipe *os.File
		switch route {
		case "trickle":
			err = in.OpenReader(&trickle{r, s.data, 8 + len(s.data)/50})
		case "pipe":
			pipe = s.pipe(t)
			err = in.OpenFile(pipe)
		default:
			err = in.Open(s.path)
		}
		if err != nil {
			t.Fatal(route, err)
		}
		test(route, searcher, in)
		in.Close()
		_ = pipe.Close() // it may be nil
	}
}

func (s stored) pipe(t *testing.T) *os.File {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	go func() {
		// A search with a limit leaves early, which breaks the pipe.
		_, _ = io.Copy(writer, bytes.NewReader(s.data))
		_ = writer.Close()
	}()
	return reader
}

func compile(t *testing.T, o search.Options, patterns ...string) *search.Query {
	t.Helper()
	var list [][]byte
	for _, p := range patterns {
		list = append(list, []byte(p))
	}
	q, err := search.Compile(list, o)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

// sameRows fails on the first row that differs.
func sameRows(t *testing.T, what string, got, want []string, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || got[i] != want[i] {
			t.Fatalf("%s: %d rows, want %d; from row %d:\n got %.200q\nwant %.200q", what, len(got), len(want), i,
				got[i:min(i+2, len(got))], want[i:min(i+2, len(want))])
		}
	}
}
