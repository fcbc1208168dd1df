// Package bench is spoor's laboratory, with room for algorithms of your own: a
// program that calls [Main] is the command spoor-bench, with its entries in every
// study and report. docs/laboratory.md has an example.
//
// The package also holds the Go benchmarks for spoor's tuning constants. Each
// checks its answer against a naive search:
//
//	go test -run '^$' -bench . ./bench
package bench

import (
	"context"
	"os"

	"github.com/spoor/spoor/bench/internal/command"
	"github.com/spoor/spoor/bench/internal/entry"
)

// An Entry is an algorithm of your own.
type Entry struct {
	// Name stands for it in --algo and in reports: up to 24 letters, digits and -_.+
	Name string

	// Search calls found with the offset of each match, overlapping ones too, in
	// rising order, and stops when found returns false. The pattern is never empty,
	// but may be longer than the text. Search must change neither. Whatever it
	// prepares counts as search time.
	Search func(text, pattern []byte, found func(offset int) bool)
}

// Main runs spoor-bench on the process's arguments, and exits. Before a study
// times an entry it checks it on the edge cases, and reports a wrong answer or a
// panic with the smallest input that it can find for it.
func Main(entries ...Entry) {
	var guests []entry.Entry
	for _, e := range entries {
		guests = append(guests, entry.Entry(e))
	}
	os.Exit(command.Run(context.Background(), os.Args, guests, os.Stdout, os.Stderr))
}
