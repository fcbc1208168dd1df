package walk_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"testing/fstest"

	"github.com/spoor/spoor/walk"
)

func Example() {
	root, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(root) }()
	err = os.CopyFS(root, fstest.MapFS{
		".ignore":      {Data: []byte("build/\n")},
		"build/gen.go": {},
		"lib/lib.go":   {},
		"main.go":      {},
		"notes.txt":    {},
	})
	if err != nil {
		log.Fatal(err)
	}

	walker, err := walk.New(walk.Options{Globs: []string{"*.go"}, Threads: 4})
	if err != nil {
		log.Fatal(err)
	}
	w := walker.Walk(root)
	defer w.Close()
	for batch, ok := w.Next(); ok; batch, ok = w.Next() {
		if batch.Err != nil {
			log.Print(batch.Err)
		}
		for _, name := range batch.Names {
			path := batch.Dir + name
			fmt.Println(filepath.ToSlash(path[len(root)+1:]))
		}
	}
	fmt.Println(w.Skipped().Ignored, "ignored")
	// Output:
	// lib/lib.go
	// main.go
	// 1 ignored
}
