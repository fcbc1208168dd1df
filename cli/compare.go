package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/spoor/spoor/cli/internal/dialect"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// Rounds are repeated for this long, at most so often, and medians reported.
// A first round, which warms the caches, counts only if it is too slow to repeat.
const (
	compareFor  = 500 * time.Millisecond
	tooSlow     = 5 * time.Second
	leastRounds = 7 // for an interval, if the time allows
	mostRounds  = 101
)

// A comparison runs every algorithm over the same inputs, by turns, on one thread.
type comparison struct {
	*dialect.Command
	console  *output.Console
	patterns [][]byte
	input    *source.Input
	subjects []subject
	failed   bool
}

// A subject is an input that can be read again and again.
type subject struct {
	name, path string
	copy       *os.File // of a stream; nil for a regular file
	walked     bool
}

// A trial is one algorithm's run over all subjects.
type trial struct {
	output.Run
	digest uint64 // of the matches' offsets and lengths, in order
}

func compare(c *dialect.Command, patterns [][]byte, console *output.Console) (int, error) {
	names := append(c.Compare, "auto")
	cmp := &comparison{Command: c, console: console, patterns: patterns, input: source.New(c.Request.Source)}
	if _, err := cmp.try(names[0]); err != nil { // with no subjects yet, so before any is read
		return exitError, fmt.Errorf("--compare: %w", err)
	}
	defer cmp.dropCopies()
	if err := cmp.gather(); err != nil {
		return exitError, err
	}
	trials, err := cmp.measure(names)
	if err != nil || len(cmp.subjects) == 0 && cmp.failed {
		return exitError, err
	}
	return cmp.conclude(trials)
}

func (c *comparison) fail(name string, err error) {
	c.failed = true
	if !c.Silent {
		c.console.Say(name + ": " + dialect.Cause(err).Error())
	}
}

func (c *comparison) gather() error {
	request := c.Request
	request.View, request.Label = search.ListFiles, ""
	nothing, err := search.Compile(nil, search.Options{})
	if err != nil {
		return err
	}
	_, err = nothing.Search(request, search.SinkFunc(func(r *search.Result) bool {
		s, err := subject{name: r.Path(), path: r.Path(), walked: r.Walked}, r.Err
		isStdin := !s.walked && s.path == search.StandardInput
		if isStdin {
			s.name = c.Request.Label
		}
		if info, statErr := os.Stat(s.path); err == nil && (isStdin || statErr == nil && !info.Mode().IsRegular()) {
			s.copy, err = copyStream(s.path)
		}
		if err != nil {
			c.fail(s.name, err)
		} else {
			c.subjects = append(c.subjects, s)
		}
		return true
	}))
	return err
}

// copyStream saves a stream in a temporary file.
func copyStream(operand string) (*os.File, error) {
	stream := os.Stdin
	if operand != search.StandardInput {
		var err error
		if stream, err = os.Open(operand); err != nil {
			return nil, err
		}
		defer stream.Close() //nolint:errcheck // it was only read
	}
	f, err := os.CreateTemp("", "spoor-compare-")
	if err == nil {
		_ = os.Remove(f.Name()) // at once where the system allows, so that Ctrl-C leaves nothing
		_, err = io.Copy(f, stream)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot keep a copy to compare on: %w", err)
	}
	return f, nil
}

func (c *comparison) dropCopies() {
	for _, s := range c.subjects {
		if s.copy != nil {
			_ = s.copy.Close()
			_ = os.Remove(s.copy.Name())
		}
	}
}

// measure returns each algorithm's trial, with median times.
func (c *comparison) measure(names []string) ([]trial, error) {
	trials := make([]trial, len(names))
	prepare, searching := make([][]time.Duration, len(names)), make([][]time.Duration, len(names))
	started := time.Now()
	for round := 0; round <= mostRounds; round++ {
		subjects := len(c.subjects)
		for i, name := range names {
			var err error
			if trials[i], err = c.try(name); err != nil {
				return nil, err
			}
			prepare[i], searching[i] = append(prepare[i], trials[i].Prepare), append(searching[i], trials[i].Search)
		}
		elapsed := time.Since(started)
		if len(c.subjects) < subjects || round == 0 && elapsed < tooSlow {
			clear(prepare)
			clear(searching)
		} else if elapsed > compareFor && (len(searching[0]) >= leastRounds || elapsed > tooSlow) {
			break
		}
	}
	for i := range trials {
		for _, t := range searching[i] {
			trials[i].Times = append(trials[i].Times, float64(max(1, t)))
		}
		trials[i].Prepare, trials[i].Search = median(prepare[i]), median(searching[i])
		trials[i].Wall = trials[i].Prepare + trials[i].Search
	}
	return trials, nil
}

func median(times []time.Duration) time.Duration {
	if len(times) == 0 {
		return 0
	}
	slices.Sort(times)
	return times[len(times)/2]
}

// try runs one algorithm. A subject that fails is reported and dropped.
func (c *comparison) try(name string) (t trial, err error) {
	options := c.Meaning
	options.Algorithm = name
	started := time.Now()
	q, err := search.Compile(c.patterns, options)
	if err != nil {
		return t, err
	}
	t.Prepare, t.Description = time.Since(started), q.Describe()
	if name == "auto" {
		t.Algorithm, t.Reason = name, t.Algorithm+", for "+t.Reason
	}
	searcher := q.NewSearcher()
	c.subjects = slices.DeleteFunc(c.subjects, func(s subject) bool {
		err := c.search(s, searcher, &t)
		if err != nil {
			c.fail(s.name, err)
		}
		return err != nil
	})
	t.Stats.Stats = searcher.Stats()
	return t, nil
}

func (c *comparison) search(s subject, searcher *search.Searcher, t *trial) (err error) {
	if s.copy == nil {
		err = c.input.Open(s.path)
	} else if _, err = s.copy.Seek(0, io.SeekStart); err == nil {
		err = c.input.OpenFile(s.copy)
	}
	if err != nil {
		return err
	}
	defer c.input.Close()
	r := &c.Request
	binary := c.input.Binary() && r.Binary != search.BinaryAsText
	if r.View == search.OpenFiles || binary && (r.Binary == search.BinaryUnmatched || s.walked && !r.Walk.All) {
		t.Skipped++
		return nil
	}
	started := time.Now()
	n, err := searcher.Matches(c.input, c.Request.Matches, func(batch []search.Match) bool {
		const prime = 1099511628211
		for i := range batch {
			t.digest = ((t.digest^uint64(batch[i].Offset))*prime ^ uint64(batch[i].Length)) * prime
		}
		return true
	})
	t.Search, t.Matches, t.Files = t.Search+time.Since(started), t.Matches+n, t.Files+1
	return err
}

// conclude prints the trials, and checks them against each other.
func (c *comparison) conclude(trials []trial) (int, error) {
	var runs []output.Run
	for _, t := range trials {
		runs = append(runs, t.Run)
		if c.Stats == "json" {
			c.console.Print(t.JSON())
		}
	}
	if c.Stats != "json" {
		c.console.Print(output.Comparison(runs, c.Colour.ReportPalette(c.console.OutIsTerminal)))
	}
	for _, t := range trials[1:] {
		if t.digest != trials[0].digest || t.Matches != trials[0].Matches {
			return exitError, fmt.Errorf("%s and %s found different offsets: the input changed, or this is a fault in spoor", trials[0].Algorithm, t.Algorithm)
		}
	}
	switch {
	case c.failed:
		return exitError, nil
	case trials[0].Matches == 0:
		return exitNoMatch, nil
	}
	return exitMatch, nil
}
