//go:build !windows

package measure

import "time"

var origin = time.Now()

// Now reads a monotonic clock.
func Now() time.Duration { return time.Since(origin) }
