package command

import (
	"bytes"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spoor/spoor/bench/internal/entry"
)

// countCommand makes a program of an entry, for peers to time beside the others.
func countCommand(entries []entry.Entry) *cli.Command {
	return &cli.Command{
		Name: "count", Hidden: true, ArgsUsage: "FILE",
		Flags: []cli.Flag{&cli.StringFlag{Name: "algo"}, &cli.StringFlag{Name: "e"}, &cli.BoolFlag{Name: "lines"}},
		Action: func(c *cli.Context) error {
			i := slices.IndexFunc(entries, func(e entry.Entry) bool { return e.Name == c.String("algo") })
			if i < 0 || c.String("e") == "" || c.NArg() != 1 {
				return fmt.Errorf("usage: %s count --algo ENTRY [--lines] -e PATTERN FILE", c.App.Name)
			}
			text, err := os.ReadFile(c.Args().First())
			if err == nil {
				_, err = fmt.Fprintln(c.App.Writer, count(entries[i], text, []byte(c.String("e")), c.Bool("lines")))
			}
			return err
		},
	}
}

// count counts as the peers do: matches that do not overlap, or the lines with one.
func count(e entry.Entry, text, pattern []byte, lines bool) (n int) {
	free := 0
	e.Search(text, pattern, func(at int) bool {
		if at >= free {
			n, free = n+1, at+len(pattern)
			if lines {
				rest, _, _ := bytes.Cut(text[free:], []byte{'\n'})
				free += len(rest)
			}
		}
		return true
	})
	return n
}
