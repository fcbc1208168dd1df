package search

import (
	"sync/atomic"
	"time"
)

// A pace compares the time spent reading a stream with the time spent searching
// it. Reading cannot be shared, so more threads help only if searching is a good
// part of the whole; otherwise they take the processor from the stream's writer.
type pace struct {
	read   time.Duration
	worked atomic.Int64
}

// outrunsWork adds the time of a read, and reports whether more threads would help.
func (p *pace) outrunsWork(read time.Duration) bool {
	p.read += read
	worked := time.Duration(p.worked.Load())
	return worked > time.Millisecond && worked > p.read
}
