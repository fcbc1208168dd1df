package search_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func ExampleQuery_Search() {
	query, err := search.Compile([][]byte{[]byte("timeout")}, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	request := search.Request{Paths: []string{"../docs/samples/src"}, View: search.ListLines, Lines: search.LineOptions{Numbers: true}}
	summary, err := query.Search(request, search.SinkFunc(func(r *search.Result) bool {
		for _, l := range r.Lines {
			fmt.Printf("%s:%d: %s\n", r.Name, l.Number, l.Text)
		}
		return r.Err == nil
	}))
	fmt.Println(summary.Matches, "in", summary.Files, "files", err)
	// Output:
	// server.conf:1: # TODO: retry on timeout
	// to do.txt:2: - raise the timeout
	// 2 in 2 files <nil>
}

func ExampleSearcher_Matches() {
	query, err := search.Compile([][]byte{[]byte("ana")}, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	in := source.New(source.Options{})
	if err := in.OpenReader(strings.NewReader("apple\nbanana\n")); err != nil { // or in.Open(path)
		log.Fatal(err)
	}
	defer in.Close()
	options := search.MatchOptions{Detail: search.Located, Around: 80}
	n, err := query.NewSearcher().Matches(in, options, func(batch []search.Match) bool {
		for _, m := range batch {
			fmt.Printf("line %d, offset %d: %s\n", m.Line, m.Offset, m.Text)
		}
		return true
	})
	fmt.Println(n, err)
	// Output:
	// line 2, offset 7: banana
	// line 2, offset 9: banana
	// 2 <nil>
}

func ExampleSearcher_Lines() {
	query, err := search.Compile([][]byte{[]byte("^t.o$")}, search.Options{Syntax: search.Extended})
	if err != nil {
		log.Fatal(err)
	}
	in := source.New(source.Options{})
	if err := in.OpenReader(strings.NewReader("one\ntwo\nthree\n")); err != nil {
		log.Fatal(err)
	}
	defer in.Close()
	n, err := query.NewSearcher().Lines(in, search.LineOptions{After: 1, Numbers: true}, func(batch []search.Line) bool {
		for _, l := range batch {
			fmt.Printf("%d %s (selected: %v)\n", l.Number, l.Text, l.Selected)
		}
		return true
	})
	fmt.Println(n, err)
	// Output:
	// 2 two (selected: true)
	// 3 three (selected: false)
	// 1 <nil>
}
