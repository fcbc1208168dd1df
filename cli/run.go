package cli

import (
	"io"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/spoor/spoor/cli/internal/dialect"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/cli/internal/patterns"
	"github.com/spoor/spoor/search"
)

// mostThreads is as many as a search has use for.
const mostThreads = 32

// A run is one search, and its sink.
type run struct {
	*dialect.Command
	dialect dialect.Dialect
	console *output.Console
	started time.Time

	format        output.Format
	suspects      suspects
	toldOfPacking atomic.Bool
	hint          string // the first likely cause of finding nothing
}

// execute searches, reports, and returns the exit status.
func (r *run) execute(list *patterns.List) (int, error) {
	began := time.Now()
	query, err := r.Compile(list.Patterns)
	if err != nil {
		return exitError, err
	}
	prepared := time.Since(began)
	if r.format, err = r.Format(query, list); err != nil {
		return exitError, err
	}
	for _, warning := range query.Traits().Warnings {
		if r.Warns {
			r.console.Say(warning)
		}
	}
	if r.SkipsFutile && r.selectsNothing(query.Patterns()) {
		return exitNoMatch, nil
	}
	r.suspects = newSuspects(r.Command, query)
	began = time.Now()
	summary, err := r.search(query)
	if err != nil {
		return exitError, err
	}
	searched := time.Since(began)
	if r.Drains {
		_, _ = io.Copy(io.Discard, os.Stdin) // the search has all that it needs of it
	}
	if r.Conclude != nil {
		text, err := r.Conclude(&summary, time.Since(r.started))
		if r.console.Print(text); err != nil {
			return exitError, err
		}
	}
	if r.console.Flush() != nil {
		return exitMatch, nil //nolint:nilerr // Main finds out whether the failure is worth a word
	}
	if summary.Matches == 0 && r.Hints {
		r.giveHints(&summary)
	}
	if r.Stats != "" {
		r.report(output.Stats{
			Description: query.Describe(), Stats: summary.Stats, Matches: summary.Matches, CountsLines: r.CountsLines,
			Files: summary.Files, Skipped: summary.Binary + summary.Hidden + summary.Ignored,
			Prepare: prepared, Search: searched, Wall: time.Since(r.started),
		})
	}
	switch {
	case summary.Failures > 0 && (!r.Quiet || summary.Matches == 0):
		return exitError, nil
	case summary.Matches > 0:
		return exitMatch, nil
	}
	return exitNoMatch, nil
}

func (r *run) selectsNothing(patterns [][]byte) bool {
	switch {
	case r.Request.View == search.OpenFiles:
		return true
	case r.Request.Lines.Invert:
		return len(patterns) == 1 && len(patterns[0]) == 0 && r.Meaning.Boundary == search.Anywhere
	}
	return len(patterns) == 0
}

func (r *run) search(query *search.Query) (search.Summary, error) {
	request := r.Request
	request.Idle = func() bool { return r.console.Flush() == nil }
	// More threads than cores are for slow disks, and each has to be free to wait.
	if threads := min(request.Threads, mostThreads); threads > runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads)
	}
	if r.Progress && r.console.ErrIsTerminal && os.Getenv("TERM") != "dumb" {
		var progress output.Progress
		request.Progress = func(bytes int) { progress.Done.Add(int64(bytes)) }
		progress.Start(r.console, func() int64 { return totalSize(&r.Request) })
		defer progress.Stop()
	}
	return query.Search(request, r)
}

func (r *run) report(s output.Stats) {
	if r.Stats == "json" {
		r.console.Report(s.JSON())
	} else {
		r.console.Report(s.Text(r.Colour.ReportPalette(r.console.ErrIsTerminal)))
	}
}

// totalSize returns the bytes in all operands if they are all regular files
// that are searched whole as they are, and otherwise zero.
func totalSize(r *search.Request) (total int64) {
	if r.Source.Unpacks() {
		return 0
	}
	for _, operand := range r.Paths {
		info, err := os.Stat(operand)
		if operand == search.StandardInput {
			info, err = os.Stdin.Stat()
		}
		if err != nil {
			continue
		}
		if !info.Mode().IsRegular() {
			return 0
		}
		size := info.Size()
		if part := r.Matches.Range; part.End > 0 {
			size = min(size, part.End)
			if r.Matches.Detail != search.Located {
				size = max(0, size-part.Start)
			}
		}
		total += size
	}
	return total
}
