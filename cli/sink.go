package cli

import (
	"cmp"

	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/search"
)

// A branch prints the results of a run of files, with their messages.
type branch struct {
	run   *run
	out   *output.Buffer
	print output.Printer
	hint  string
}

// Branch makes r a search.Sink.
func (r *run) Branch(turn func() bool) search.Branch {
	out := r.console.NewBuffer(turn)
	return &branch{run: r, out: out, print: r.format(out)}
}

func (b *branch) Take(r *search.Result) bool {
	if r.First && !r.Walked && r.Input != nil && b.run.linesEndInCR(r.Input) {
		b.out.Say(r.Name + `: its lines end in CR alone, and count as one; tr '\r' '\n' parts them`)
	}
	if r.Err != nil {
		b.out.DropPartialRow()
	}
	b.print(r)
	if problem := cmp.Or(r.Err, r.Warning); problem != nil && !b.run.Silent {
		b.out.Say(b.run.dialect.Problem(r.Path(), problem))
	}
	if r.Last && !r.Walked && r.Input != nil {
		if what := b.run.suspects.packing(r.Input); what != "" {
			b.out.Say(r.Name + what)
			b.run.toldOfPacking.Store(true)
		}
	}
	if r.Last && r.Count == 0 && r.Input != nil && b.hint == "" {
		b.hint = b.run.suspects.examine(&r.File)
	}
	return b.out.Wanted() && (!b.run.Quiet || r.Count == 0)
}

func (b *branch) Deliver() bool {
	b.run.hint = cmp.Or(b.run.hint, b.hint)
	return b.out.Deliver()
}
