// Package study lays out the experiments. Each study checks its parameters and
// turns them into a Plan, so that nothing is measured before all is known to be
// possible.
package study

import (
	"context"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"time"

	"github.com/spoor/spoor/bench/internal/entry"
	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// Ceilings that keep a mistyped parameter from exhausting the machine.
const (
	LongestText    = 256 << 20
	MostTrials     = 100_000
	mostCells      = 5000
	longestPattern = 1 << 20
)

// Common holds what every study takes.
type Common struct {
	Seed       uint64
	Algorithms []string // empty for the study's own choice
	Trials     int
	Entries    []entry.Entry
}

// contenders returns those who run, once the entries among them have been checked.
func (c Common) contenders() ([]measure.Contender, error) {
	list, err := measure.Contenders(c.Algorithms, c.Entries)
	for _, one := range list {
		if one.Guest != nil && err == nil {
			err = one.Guest.Check()
		}
	}
	return list, err
}

// A Plan is a study that is ready to run.
type Plan struct {
	study      results.Study
	seed       uint64
	parameters results.Parameters
	contenders []measure.Contender
	jobs       []job
}

// A job measures one cell.
type job struct {
	weight float64 // its time, roughly, beside that of the other jobs
	run    func(ctx context.Context, progress func(done float64)) (results.Cell, error)
}

func newPlan(study results.Study, c Common) (*Plan, error) {
	contenders, err := c.contenders()
	if err != nil {
		return nil, err
	}
	if study == results.Corpus && !slices.Contains(measure.Names(contenders), results.Baseline) {
		baseline, _ := measure.Lookup(results.Baseline, nil) // it is built in
		contenders = append(contenders, baseline)
	}
	parameters := results.Parameters{Algorithms: measure.Names(contenders), Trials: c.Trials}
	return &Plan{study: study, seed: c.Seed, parameters: parameters, contenders: contenders}, nil
}

// add plans the cell with the given labels and lengths.
func (p *Plan) add(at results.Cell, w measure.Workload) error {
	if len(p.jobs) == mostCells {
		return fmt.Errorf("the study would have over %d cells: shorten an axis", mostCells)
	}
	if at.PatternLength > longestPattern {
		return fmt.Errorf("a pattern of %d bytes is over the limit of %d", at.PatternLength, longestPattern)
	}
	// A cell's cases depend on its own place alone, not on what else is run.
	place := fnv.New64a()
	_, _ = fmt.Fprint(place, at.TextLength, at.PatternLength, at.Position) // a hash takes every write
	w.Seed, w.Pair = [2]uint64{p.seed, place.Sum64()}, p.parameters.Pair
	// Even a tiny text fills a batch of about this many bytes.
	const leastBatch = 256 << 10
	weight := max(float64(w.Trials)*float64(at.TextLength), float64(measure.Rounds(w.Trials))*float64(max(at.TextLength, leastBatch)))
	p.jobs = append(p.jobs, job{weight, func(ctx context.Context, progress func(float64)) (results.Cell, error) {
		cell, err := measure.Cell(ctx, w, p.contenders, progress)
		cell.Input, cell.Pattern, cell.Position = at.Input, at.Pattern, at.Position
		return cell, err
	}})
	return nil
}

// Run measures cell after cell, and calls progress with the share that is done.
// Along with an error, it returns the cells that were finished.
func (p *Plan) Run(ctx context.Context, progress func(done float64)) (*results.Results, error) {
	start := time.Now()
	r := &results.Results{
		Version: results.Version, Study: p.study, Started: start.UTC().Truncate(time.Second),
		Machine: results.ThisMachine(), Seed: p.seed, Parameters: p.parameters, Planned: len(p.jobs),
	}
	var total, done float64
	for _, j := range p.jobs {
		total += j.weight
	}
	for _, j := range p.jobs {
		cell, err := j.run(ctx, func(share float64) { progress((done + share*j.weight) / total) })
		if err != nil {
			return r, err
		}
		done += j.weight
		r.Cells, r.Seconds = append(r.Cells, cell), time.Since(start).Round(time.Millisecond).Seconds()
	}
	return r, nil
}

// pick returns the index of name among the valid names of a kind of thing.
func pick(kind, name string, valid []string) (int, error) {
	i := slices.Index(valid, name)
	if i < 0 {
		return 0, fmt.Errorf("unknown %s %q (valid: %s)", kind, name, strings.Join(valid, ", "))
	}
	return i, nil
}
