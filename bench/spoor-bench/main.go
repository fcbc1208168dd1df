// Spoor-bench is spoor's laboratory: it compares string-matching algorithms,
// and draws reports. It is a command of its own so that its libraries are never
// linked into spoor. See docs/laboratory.md.
package main

import "github.com/spoor/spoor/bench"

func main() { bench.Main() }
