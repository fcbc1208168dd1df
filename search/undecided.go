package search

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/lines"
)

// settingAside returns a yield that notes the lines on which backtracking gave up,
// and hands the true matches on.
func (p *piece) settingAside(yield func([]algos.Match) bool) func([]algos.Match) bool {
	return func(batch []algos.Match) bool {
		kept := batch[:0]
		for _, m := range batch {
			if m.Pattern == algos.Undecided {
				p.undecided = append(p.undecided, m.Start)
			}
			if m.Pattern != algos.Undecided || p.keepsUndecided {
				kept = append(kept, m)
			}
		}
		return len(kept) == 0 || yield(kept)
	}
}

// A doubter numbers those lines, around any view. None of them is selected.
type doubter struct {
	view
	ends     lines.Ends
	inverted bool

	before  int64 // lines in earlier windows
	numbers []string
	count   int
}

// mostNamed is how many lines an error names.
const mostNamed = 10

func (d *doubter) work(w *worker, p *piece) {
	p.keepsUndecided = d.inverted
	d.view.work(w, p)
	p.tally.lines = d.ends.Count(p.Text[p.From:p.To])
}

func (d *doubter) needsText(p *piece) bool { return len(p.undecided) > 0 || d.view.needsText(p) }

func (d *doubter) deliver(p *piece, final bool) bool {
	for _, at := range p.undecided {
		if d.count++; d.count <= mostNamed {
			d.numbers = append(d.numbers, strconv.FormatInt(d.before+1+int64(d.ends.Count(p.Text[p.From:at])), 10))
		}
	}
	if p.undecided = p.undecided[:0]; final {
		d.before += int64(p.tally.lines)
	}
	return d.view.deliver(p, final)
}

func (d *doubter) error() error {
	where := "line " + strings.Join(d.numbers, ", line ")
	switch {
	case d.count == 0:
		return nil
	case d.count > mostNamed:
		where += fmt.Sprintf(" and %d more", d.count-mostNamed)
	}
	return fmt.Errorf("%s: %w", where, ErrBacktracking)
}

// ErrBacktracking is the cause when some lines are left undecided. All others are searched.
var ErrBacktracking = errors.New("the regular expression backtracks past its budget, so whether it matches is not known")
