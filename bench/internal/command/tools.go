package command

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/entry"
	"github.com/spoor/spoor/bench/internal/results"
	"github.com/spoor/spoor/bench/internal/trace"
)

func algorithmNames() string {
	var names []string
	for _, a := range algos.Registry() {
		names = append(names, a.Name)
	}
	return strings.Join(names, ", ")
}

func traceCommand(entries []entry.Entry) *cli.Command {
	return &cli.Command{
		Name: "trace", Usage: "show an algorithm's tables, then its search step by step", ArgsUsage: "PATTERN TEXT",
		Description: fmt.Sprintf("TEXT is the text itself, of up to %d bytes; PATTERN has up to %d. The total is the count\n"+
			"that spoor --algo NAME --stats gives.", trace.LongestText, trace.LongestPattern),
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "algo", Usage: "trace `NAME`: " + algorithmNames() + ", or auto's choice without its filter", Value: results.Auto},
			&cli.StringFlag{Name: "html", Usage: "also write `FILE`, a page to step through with the arrow keys"},
		},
		Action: func(c *cli.Context) error {
			if slices.ContainsFunc(entries, func(e entry.Entry) bool { return strings.EqualFold(e.Name, c.String("algo")) }) {
				return fmt.Errorf("%s cannot be traced: an entry tells only what it finds", c.String("algo"))
			}
			return runTrace(c)
		},
	}
}

func runTrace(c *cli.Context) error {
	if err := checkOperands(c, 2, 2); err != nil {
		return err
	}
	t, err := trace.New(c.String("algo"), []byte(c.Args().Get(0)), []byte(c.Args().Get(1)))
	if err != nil {
		return err
	}
	if c.IsSet("html") {
		page, err := t.HTML()
		if err != nil {
			return err
		}
		if err := os.WriteFile(c.String("html"), page, 0o666); err != nil {
			return err
		}
	}
	return t.WriteText(c.App.Writer)
}

func reportCommand() *cli.Command {
	return &cli.Command{
		Name: "report", Usage: "draw a report again from saved results", ArgsUsage: "RESULTS.json",
		Flags:  []cli.Flag{&cli.StringFlag{Name: "out", Usage: "write the report into `DIR`", DefaultText: "beside the results"}},
		Action: runReport,
	}
}

func runReport(c *cli.Context) error {
	if err := checkOperands(c, 1, 1); err != nil {
		return err
	}
	r, err := results.Load(c.Args().First())
	if err != nil {
		return err
	}
	dir := cmp.Or(c.String("out"), filepath.Dir(c.Args().First()))
	if err := prepareDirectory(dir); err != nil {
		return err
	}
	return publish(c.App.Writer, r, dir)
}
