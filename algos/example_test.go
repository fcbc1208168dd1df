package algos_test

import (
	"fmt"
	"log"

	"github.com/spoor/spoor/algos"
)

// Every algorithm finds the same offsets, at its own cost.
func Example() {
	for _, a := range algos.All() {
		offsets, counts := algos.FindAll(a.Prepare([]byte("abcac")), []byte("ababcabcacbab"))
		fmt.Println(a.Name, offsets, counts.Comparisons)
	}
	// Output:
	// bf [5] 20
	// kmp [5] 15
	// bm [5] 8
	// bmh [5] 10
	// rk [5] 5
}

func ExampleCompile() {
	plan, err := algos.Compile([][]byte{[]byte("he"), []byte("hers")}, algos.Options{IgnoreCase: true})
	if err != nil {
		log.Fatal(err)
	}
	text := []byte("USHERS")
	scanner := plan.NewScanner(algos.Every, new(algos.Counts))
	scanner.Scan(algos.Window{Text: text, To: len(text)}, func(batch []algos.Match) bool {
		for _, m := range batch {
			fmt.Printf("%d %s\n", m.Start, text[m.Start:m.End])
		}
		return true
	})
	// Output:
	// 2 HE
	// 2 HERS
}
