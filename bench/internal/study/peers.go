package study

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spoor/spoor/bench/internal/measure"
	"github.com/spoor/spoor/bench/internal/results"
)

// PeerNames names the programs that spoor can be timed against.
func PeerNames() []string { return []string{"rg", "ugrep", "grep"} }

// Peers times whole processes that count a pattern in a file.
type Peers struct {
	Common
	File     string
	Patterns []string
	Peers    []string          // empty for those that are installed
	Paths    map[string]string // by program, where the user said
	Lines    bool              // count matching lines, not matches
	Timeout  time.Duration     // for one run
}

// Plan finds the programs, and lays out one cell for each pattern.
func (s Peers) Plan() (*Plan, error) {
	info, err := os.Stat(s.File)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s: not a regular file", s.File)
	case info.Size() == 0:
		return nil, fmt.Errorf("%s: the corpus is empty", s.File)
	}
	programs, err := s.programs()
	if err != nil {
		return nil, err
	}
	file := results.Input{Name: shortNames([]string{s.File})[0], Description: fmt.Sprintf("all %d bytes", info.Size())}
	p := &Plan{study: results.Peers, seed: s.Seed, parameters: results.Parameters{Trials: s.Trials, Inputs: []results.Input{file}}}
	for _, pattern := range s.Patterns {
		if pattern == "" {
			return nil, errEmptyPattern
		}
		if strings.Contains(pattern, "\n") {
			return nil, fmt.Errorf("the pattern %q holds a newline, which the programs read in different ways", pattern)
		}
		at := results.Cell{Input: file.Name, TextLength: info.Size(), Pattern: results.Printable(pattern), PatternLength: len(pattern), Trials: s.Trials}
		p.parameters.Patterns = append(p.parameters.Patterns, at.Pattern)
		p.jobs = append(p.jobs, job{1, func(ctx context.Context, progress func(float64)) (results.Cell, error) {
			return s.race(ctx, at, pattern, programs, progress)
		}})
	}
	for _, one := range programs {
		description, err := one.describe(s.Timeout)
		if err != nil {
			return nil, err
		}
		p.parameters.Algorithms = append(p.parameters.Algorithms, one.name)
		p.parameters.Programs = append(p.parameters.Programs, description)
	}
	return p, nil
}

// programs lists spoor, once for each algorithm, the entries, and then the peers.
func (s Peers) programs() ([]program, error) {
	list, err := s.spoors()
	if err != nil {
		return nil, err
	}
	names := s.Peers
	if len(names) == 0 {
		names = PeerNames()
	}
	for _, name := range names {
		if _, err := pick("peer", name, PeerNames()); err != nil {
			return nil, err
		}
		path, err := findProgram(name, s.Paths[name])
		switch {
		case err != nil:
			return nil, err
		case path != "":
			list = append(list, s.waysToRun(name, path)...)
		case len(s.Peers) > 0:
			return nil, fmt.Errorf("%s is not installed: give its path with --%[1]s", name)
		}
	}
	if len(list) < 2 {
		return nil, fmt.Errorf("none of %s is installed", strings.Join(PeerNames(), ", "))
	}
	return list, nil
}

func (s Peers) spoors() (list []program, err error) {
	if len(s.Algorithms) == 0 {
		s.Algorithms = []string{results.Auto}
	}
	contenders, err := s.contenders()
	if err != nil {
		return nil, err
	}
	path, err := findProgram("spoor", s.Paths["spoor"])
	if err != nil {
		return nil, err
	}
	if path == "" {
		return nil, errors.New("spoor is neither beside spoor-bench nor on PATH: give its path with --spoor")
	}
	for _, c := range contenders {
		if c.Guest != nil {
			self, err := os.Executable()
			if err != nil {
				return nil, err
			}
			list = append(list, program{name: c.Name, path: self, flags: []string{"count", "--algo", c.Name, fmt.Sprint("--lines=", s.Lines)}})
			continue
		}
		p := program{name: "spoor", path: path, flags: []string{"--count-matches"}, overlaps: !s.Lines}
		if s.Lines {
			p.flags = []string{"-a", "-c"}
		}
		if c.Name != results.Auto {
			p.name, p.flags = "spoor --algo "+c.Name, append(p.flags, "--algo", c.Name)
		}
		list = append(list, p)
	}
	return list, nil
}

// waysToRun gives ripgrep two entries, because which of mapping and reading is
// faster depends on how the file came into the page cache.
func (s Peers) waysToRun(name, path string) []program {
	p := program{name: name, path: path, flags: []string{"-aFc"}}
	switch {
	case s.Lines:
	case name == "rg":
		p.flags = []string{"-aF", "--count-matches"}
	case name == "ugrep":
		p.flags = []string{"-aFco"}
	default:
		p.flags, p.lists = []string{"-aFo"}, true // grep -c counts only lines
	}
	if name != "rg" {
		return []program{p}
	}
	return []program{p, {name: "rg --no-mmap", path: path, flags: append(slices.Clone(p.flags), "--no-mmap")}}
}

// race runs the programs in turn, in a new order each round. Round 0 is not
// recorded: it brings the file and the programs into the page cache.
func (s Peers) race(ctx context.Context, cell results.Cell, pattern string, programs []program, progress func(float64)) (results.Cell, error) {
	order := rand.New(rand.NewPCG(s.Seed, 0))
	samples, answers := make([][]float64, len(programs)), make([]int64, len(programs))
	names := make([]string, len(programs))
	for i, p := range programs {
		names[i] = p.name
	}
	schedule := measure.Schedule{Planned: s.Trials}
	undecided := func() bool { return measure.Undecided(names, samples, func(string) bool { return true }) }
	for round := 0; round == 0 || schedule.More(round-1, undecided); round++ {
		for _, i := range order.Perm(len(programs)) {
			answer, elapsed, err := programs[i].count(ctx, pattern, s.File, s.Timeout)
			if err != nil {
				return cell, err
			}
			if answers[i] = answer; round > 0 {
				samples[i] = append(samples[i], float64(elapsed))
			}
		}
		if i := slices.IndexFunc(answers, func(n int64) bool { return n != answers[0] }); i >= 0 {
			return cell, fmt.Errorf("the answers for %q differ: %s counts %d, %s counts %d", pattern, programs[0].name, answers[0], programs[i].name, answers[i])
		}
		progress(schedule.Progress(round))
	}
	cell.Matches = float64(answers[0])
	for i, p := range programs {
		cell.Measurements = append(cell.Measurements, results.Measurement{Algorithm: p.name, Search: results.NewTiming(samples[i])})
	}
	return cell, nil
}
