package search

import (
	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/inorder"
	"github.com/spoor/spoor/search/source"
)

// A Searcher searches one input at a time, and reuses its memory from one to the
// next. Its exported fields may be set between searches.
type Searcher struct {
	// Threads is the most threads to use on one input. With one, the Counts are
	// those of a single pass, however the input is read.
	Threads int

	// Progress, if set, is told of each stretch of text once its results have
	// gone to the sink. Returning false ends the search.
	Progress func(bytes int) bool

	// Idle, if set, is called before waiting for a live stream, when the sink has
	// all results so far. Returning false ends the search.
	Idle func() bool

	query   *Query
	idle    func() bool // Idle, whether or not that is set
	limit   int64       // of the search under way
	failure error       // of its view
	zeros   ZeroRule
	zero    int64 // the offset of the first zero byte that was looked for and found, or -1
	stats   Stats
	workers []*worker
	windows source.Windows
	spare   []*inorder.Task[piece]
	single  piece
	spanner spanner

	// The views live here so that a tree of small files allocates nothing for them.
	matches      matchView
	lines        lineView
	matchCounter matchCounter
	lineCounter  lineCounter
	watcher      watcher
}

// Stats is the work of a Searcher so far.
type Stats struct {
	algos.Counts
	Bytes       int64 // of text searched
	MappedBytes int64 // the part of it that was mapped, not read
	Threads     int   // the most that worked on one input
}

// Add adds other to s.
func (s *Stats) Add(other Stats) {
	s.Counts.Add(other.Counts)
	s.Bytes += other.Bytes
	s.MappedBytes += other.MappedBytes
	s.Threads = max(s.Threads, other.Threads)
}

// NewSearcher returns a Searcher with one thread.
func (q *Query) NewSearcher() *Searcher {
	s := &Searcher{query: q, Threads: 1}
	s.idle = func() bool { return s.Idle == nil || s.Idle() }
	return s
}

// Stats returns the sums over all searches so far.
func (s *Searcher) Stats() Stats {
	stats := s.stats
	for _, w := range s.workers {
		if w != nil {
			stats.Counts.Add(w.counts)
			stats.Threads++
		}
	}
	return stats
}

func (s *Searcher) worker(index int) *worker {
	if s.workers[index] == nil {
		s.workers[index] = newWorker(s.query)
	}
	return s.workers[index]
}
