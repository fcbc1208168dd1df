// Spoor finds every occurrence of a pattern in files, and says exactly where it is.
//
// Run spoor --help for its flags. Ctrl-C and a closed pipe end it at once and
// quietly, by the default action of their signals.
package main

import (
	"os"

	"github.com/spoor/spoor/cli"
)

func main() {
	dieOfSignals()
	os.Exit(cli.Main(os.Args))
}
