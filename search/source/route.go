package source

import (
	"slices"
	"sync"
	"time"
)

// No fixed choice between mapping and reading is right. Mapping wins where the
// page cache holds a file in large blocks, as after a read from disk, and loses
// up to fourfold where it holds single pages, as in a log just written. So a route
// starts by mapping. If page faults take much of the time, it gives reading a trial,
// keeps to the cheaper way, and now and then tries the other again. It decides for
// a region of mappedSize at a time.
type route struct {
	mu      sync.Mutex
	regions int64 // handed out so far
	region  int64 // the current one
	mapped  bool  // how that one is fetched

	trialStart int64 // in regions; 0 before the first
	trialMaps  bool

	reading, mapping timings
	faults           timings // their share of each mapped window's time
}

// BenchmarkRoutes in package bench shows the effect of these.
const (
	// Below this share of the time, there is too little for reading to save.
	tolerableFaults = 0.3

	// A trial needs fresh memory, which only so many regions can repay.
	leastTrial = 6

	trialRegions = 2

	// Trials are this many regions apart, times the square of how much worse the
	// other way was, but at most three times as far as the file has been searched.
	trialGap = 32

	// readOverhead stands for what no window's time shows: read ones are eight
	// times as many to hand round. Mapped ones have their faults to be undone.
	readOverhead = 1.1
	unmapShare   = 0.5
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

// maps says how to fetch a window of a region, after which so many are left.
func (r *route) maps(region, left int64) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.regions == 0 || region != r.region {
		r.region, r.mapped = region, r.decide(left)
		r.regions++
	}
	return r.mapped
}

func (r *route) decide(left int64) (mapped bool) {
	if len(r.faults) < mappedTimings || r.faults.typical() < tolerableFaults {
		return true
	}
	gap, mapped := 0.0, true
	if len(r.reading) > 0 {
		ratio := r.mapping.typical() / (r.reading.typical() * readOverhead)
		worse := min(max(ratio, 1/ratio), 4)
		mapped, gap = ratio < 1, min(trialGap*worse*worse, 3*float64(r.trialStart))
	}
	if float64(r.regions-r.trialStart) >= max(gap, trialRegions) && left >= leastTrial {
		r.trialStart, r.trialMaps = r.regions, !mapped
	}
	if r.trialStart > 0 && r.regions < r.trialStart+trialRegions {
		return r.trialMaps
	}
	return mapped
}

// record takes the time of a window, and the part of it that went on page faults.
func (r *route) record(mapped bool, bytes int64, d, faults time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !mapped {
		r.reading.add(float64(d+1)/float64(bytes), readTimings)
		return
	}
	r.mapping.add((float64(d+1)+unmapShare*float64(faults))/float64(bytes), mappedTimings)
	r.faults.add(float64(faults)/float64(d+1), mappedTimings)
}

func (t *timings) add(value float64, keep int) {
	if len(*t) == keep {
		*t = slices.Delete(*t, 0, 1)
	}
	*t = append(*t, value)
}
