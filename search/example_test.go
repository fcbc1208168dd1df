package search_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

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
