package source

import (
	"sync"
	"time"
)

// No fixed choice between mapping and reading is right. Mapping wins where the
// page cache holds a file in large blocks, as after a read from disk, and loses
// fourfold where it holds single pages, as in a log just written. So a route
// times both, a mappedSize region at a time, and keeps the cheaper.
type route struct {
	mu      sync.Mutex
	regions int64 // handed out so far
	region  int64 // the current one
	mapped  bool  // how that one is fetched
	trial   bool

	// Nanoseconds a byte in this round, or 0 before any window is timed.
	reading, mapping float64
}

const (
	// A round starts with this many regions, by turns read and mapped.
	trialRegions = 4
	roundRegions = 128

	// unmapCost stands for tearing the mapping down, which no window's time shows.
	unmapCost = 1.1
)

// choose says how to fetch a window of a region, and whether to time it.
func (r *route) choose(region int64) (mapped, trial bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.regions > 0 && region == r.region {
		return r.mapped, r.trial
	}
	turn := r.regions % roundRegions
	r.region, r.trial = region, turn < trialRegions
	r.regions++
	if turn == 0 {
		r.reading, r.mapping = 0, 0
	}
	if r.trial {
		r.mapped = turn%2 == 1
	} else {
		r.mapped = r.mapping > 0 && r.mapping*unmapCost < r.reading
	}
	return r.mapped, r.trial
}

// record takes the time of a window on trial. The fastest of each kind decides,
// since noise only ever adds time.
func (r *route) record(mapped bool, bytes int64, d time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	least := &r.reading
	if mapped {
		least = &r.mapping
	}
	if rate := float64(d+1) / float64(bytes); *least == 0 || rate < *least {
		*least = rate
	}
}
