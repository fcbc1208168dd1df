package bench

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"sync"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// vocabulary is made-up words of 2 to 12 letters, some letters far more common
// than others.
var vocabulary = sync.OnceValue(func() (words [][]byte) {
	const letters = "eeeeeeeetttttaaaaooooiiiinnnnsssshhhrrrddllcumwfgypbvkjxqz"
	r := testtext.Rand(1)
	for range 60_000 {
		word := make([]byte, 2+r.IntN(11))
		for i := range word {
			word[i] = letters[r.IntN(len(letters))]
		}
		words = append(words, word)
	}
	return words
})

// prose is 16 MiB of lines of those words, the early ones far more often.
var prose = sync.OnceValue(func() (text []byte) {
	r, words := testtext.Rand(2), vocabulary()
	for len(text) < 16<<20 {
		text = append(text, words[r.IntN(1+r.IntN(1+r.IntN(len(words))))]...)
		text = append(text, "         \n"[r.IntN(10)])
	}
	return text
})

func eachText(b *testing.B, run func(b *testing.B, text []byte)) {
	b.Run("prose", func(b *testing.B) { run(b, prose()) })
	b.Run("dna", func(b *testing.B) { run(b, testtext.Bytes(testtext.Rand(3), 16<<20, 4)) })
}

// timeCount times a count, and holds it to the expected answer.
func timeCount(b *testing.B, size, want int, count func() int) {
	b.SetBytes(int64(size))
	for b.Loop() {
		if got := count(); got != want {
			b.Fatalf("counted %d, want %d", got, want)
		}
	}
}

func timePlan(b *testing.B, o algos.Options, patterns [][]byte, text []byte, want int) {
	plan, err := algos.Compile(patterns, o)
	if err != nil {
		b.Fatal(err)
	}
	timeCount(b, len(text), want, func() int {
		return algos.Count(plan.NewScanner(algos.Every, new(algos.Counts)), algos.Window{Text: text, To: len(text)})
	})
}

func eachLength(b *testing.B, o algos.Options) {
	eachText(b, func(b *testing.B, text []byte) {
		for _, m := range []int{2, 4, 8, 32, 95, 96, 256, 1024} {
			pattern := text[len(text)/2:][:m]
			b.Run(fmt.Sprint(m), func(b *testing.B) {
				timePlan(b, o, [][]byte{pattern}, text, len(testtext.Occurrences(text, pattern)))
			})
		}
	})
}

func BenchmarkTextbook(b *testing.B) {
	for _, a := range algos.Registry() {
		b.Run(a.Name, func(b *testing.B) { eachLength(b, algos.Options{Algorithm: a.Name}) })
	}
}

func BenchmarkAuto(b *testing.B) { eachLength(b, algos.Options{}) }

func BenchmarkSet(b *testing.B) {
	const length = 7
	text := prose()
	for _, size := range []int{8, 32, 128, 129, 1000, 30_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			var patterns [][]byte
			set := map[string]bool{}
			for _, word := range vocabulary() {
				if len(word) >= length && len(patterns) < size {
					patterns, set[string(word[:length])] = append(patterns, word[:length]), true
				}
			}
			want := 0
			for at := range len(text) - length + 1 {
				if set[string(text[at:at+length])] {
					want++
				}
			}
			timePlan(b, algos.Options{}, patterns, text, want)
		})
	}
}

func BenchmarkWholeLines(b *testing.B) {
	text := prose()
	all := bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	for _, size := range []int{32, 200, 30_000} {
		set := map[string]bool{}
		for _, line := range all[:size] {
			set[string(line)] = true
		}
		want, list := matchingLines(text, func(line []byte) bool { return set[string(line)] }), string(bytes.Join(all[:size], []byte("\n")))
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			timeFile(b, text, list, search.Options{Boundary: search.WholeLine}, source.MapAlways, want, countLines)
		})
	}
}

// timeFile times a search of text in a file, on all cores.
func timeFile(b *testing.B, text []byte, pattern string, o search.Options, m source.Mapping, want int,
	run func(*search.Searcher, *source.Input) (int64, error),
) {
	path := filepath.Join(b.TempDir(), "text")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	q, err := search.Compile([][]byte{[]byte(pattern)}, o)
	if err != nil {
		b.Fatal(err)
	}
	s, in := q.NewSearcher(), source.New(source.Options{Mapping: m})
	s.Threads = runtime.GOMAXPROCS(0)
	timeCount(b, len(text), want, func() int {
		if err := in.Open(path); err != nil {
			b.Fatal(err)
		}
		defer in.Close()
		n, err := run(s, in)
		if err != nil {
			b.Fatal(err)
		}
		return int(n)
	})
}

func countLines(s *search.Searcher, in *source.Input) (int64, error) {
	return s.CountLines(in, search.LineOptions{})
}

func matchingLines(text []byte, matches func([]byte) bool) (n int) {
	for line := range bytes.Lines(text) {
		if matches(bytes.TrimSuffix(line, []byte("\n"))) {
			n++
		}
	}
	return n
}

func holds(word string) func([]byte) bool {
	return func(line []byte) bool { return bytes.Contains(line, []byte(word)) }
}

func BenchmarkRoutes(b *testing.B) {
	const copies = 16
	text, want := bytes.Repeat(append(prose(), '\n'), copies), copies*matchingLines(prose(), holds("quiz"))
	for name, m := range map[string]source.Mapping{"auto": source.MapAuto, "mmap": source.MapAlways, "read": source.MapNever} {
		b.Run(name, func(b *testing.B) { timeFile(b, text, "quiz", search.Options{}, m, want, countLines) })
	}
}

// BenchmarkBinary searches random bytes, alone and behind a string of UTF-16.
func BenchmarkBinary(b *testing.B) {
	noise := make([]byte, 16<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	for name, key := range map[string]string{"plain": "the key", "mixed": "t\x00h\x00e\x00 \x00k\x00e\x00y\x00"} {
		text := append([]byte("\x00\x00\x00"+key+"\x00\x00\x00"), noise...)
		b.Run(name, func(b *testing.B) { timeFile(b, text, "the key", search.Options{}, source.MapAuto, 1, countLines) })
	}
}

func BenchmarkViews(b *testing.B) {
	text := prose()
	matches, lines := bytes.Count(text, []byte("the")), matchingLines(text, holds("the"))
	view := func(name string, want int, run func(*search.Searcher, *source.Input) (int64, error)) {
		b.Run(name, func(b *testing.B) { timeFile(b, text, "the", search.Options{}, source.MapAlways, want, run) })
	}
	view("count-lines", lines, countLines)
	view("matches", matches, func(s *search.Searcher, in *source.Input) (int64, error) {
		return s.Matches(in, search.MatchOptions{Detail: search.Located, Around: 80}, func([]search.Match) bool { return true })
	})
	view("lines", lines, func(s *search.Searcher, in *source.Input) (int64, error) {
		return s.Lines(in, search.LineOptions{Numbers: true}, func([]search.Line) bool { return true })
	})
}

func BenchmarkRegex(b *testing.B) {
	text := prose()
	for name, expression := range map[string]string{
		"suffix": `[a-z]+quiz`, "classes": `[jq][a-e][xz].*k$`, "common": `e.*the.*t$`, "no-literal": `\w{5} \w{5} \w{5} \w{5}`,
	} {
		b.Run(name, func(b *testing.B) {
			want := matchingLines(text, regexp.MustCompile(expression).Match)
			timeFile(b, text, expression, search.Options{Syntax: search.Extended}, source.MapAlways, want, countLines)
		})
	}
}
