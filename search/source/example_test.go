package source_test

import (
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/spoor/spoor/search/source"
)

// An Input is usually handed to a search.Searcher, but its text can be read too.
func Example() {
	in := source.New(source.Options{FASTA: true})
	if err := in.OpenReader(strings.NewReader(">one\nGATT\nACA\n>two\nCC\n")); err != nil {
		log.Fatal(err)
	}
	defer in.Close()
	text, err := io.ReadAll(in)
	fmt.Printf("%q %v\n", text, err)
	// Output: "GATTACA\nCC" <nil>
}
