package source

import (
	"slices"
	"sync"
	"time"
)

// No fixed choice between mapping and reading is right. Mapping wins where the
// page cache holds a file in large blocks, as after a read from disk, and loses
// fourfold where it holds single pages, as in a log just written. So a route
// times its windows, keeps to the cheaper way, and now and then gives the other
// a trial. It decides for a region of mappedSize at a time.
type route struct {
	mu      sync.Mutex
	regions int64 // handed out so far
	region  int64 // the current one
	mapped  bool  // how that one is fetched

	trialStart int64 // in regions; 0 before the first
	trialMaps  bool

	reading, mapping timings
}

// BenchmarkRoutes in package bench shows the effect of these.
const (
	// A file's first regions are read. They would mislead a trial: even a file
	// read from disk starts with single pages, until read-ahead gains speed.
	firstTrial = 16

	trialRegions = 2

	// A mapping's first windows are slow, so its first trial goes on for this many
	// regions, unless it is far behind.
	warmUpRegions = 8

	// Trials are this many regions apart, times the square of how much worse the
	// other way was, but at most three times as far as the file has been searched.
	trialGap = 32

	// readOverhead stands for what no window's time shows: read ones are eight
	// times as many to hand round, and need memory of their own.
	readOverhead = 1.25
)

// timings holds the nanoseconds a byte of the latest windows.
type timings []float64

// typical returns the lower median: noise only ever adds time.
func (t timings) typical() float64 {
	var room [readTimings]float64
	sorted := room[:copy(room[:], t)]
	slices.Sort(sorted)
	return sorted[(len(sorted)-1)/2]
}

// How many timings are kept of each way: about a trial's worth.
const (
	readTimings   = trialRegions * mappedSize / readSize
	mappedTimings = trialRegions
)

// maps says how to fetch a window of a region.
func (r *route) maps(region int64) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.regions == 0 || region != r.region {
		r.region, r.mapped = region, r.decide()
		r.regions++
	}
	return r.mapped
}

func (r *route) decide() (mapped bool) {
	gap, length := float64(firstTrial), int64(trialRegions)
	if len(r.reading) > 0 && len(r.mapping) > 0 {
		ratio := r.mapping.typical() / (r.reading.typical() * readOverhead)
		worse := min(max(ratio, 1/ratio), 4)
		mapped, gap = ratio < 1, min(trialGap*worse*worse, 3*float64(r.trialStart))
		if r.trialStart == firstTrial && ratio < 2 {
			length = warmUpRegions
		}
	}
	if float64(r.regions-r.trialStart) >= gap {
		r.trialStart, r.trialMaps = r.regions, !mapped
	}
	if r.trialStart > 0 && r.regions < r.trialStart+length {
		return r.trialMaps
	}
	return mapped
}

// record takes the time of a window.
func (r *route) record(mapped bool, bytes int64, d time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	t, keep := &r.reading, readTimings
	if mapped {
		t, keep = &r.mapping, mappedTimings
	}
	if len(*t) == keep {
		*t = slices.Delete(*t, 0, 1)
	}
	*t = append(*t, float64(d+1)/float64(bytes))
}
