package measure

import (
	"sync"
	"time"
)

// shortestSample is the least time that a sample has to take for the clock's
// error to stay under half a percent.
var shortestSample = sync.OnceValue(func() time.Duration {
	return max(20*time.Microsecond, 200*clockStep())
})

// clockStep returns the least difference seen between two readings.
func clockStep() time.Duration {
	least := time.Hour
	for range 16 {
		start, step := Now(), time.Duration(0)
		for step <= 0 {
			step = Now() - start
		}
		least = min(least, step)
	}
	return least
}

// timePasses returns the time of one call of pass. If that is too short for
// the clock, it calls pass again and divides.
func timePasses(pass func()) time.Duration {
	enough, start := shortestSample(), Now()
	for passes := 0; ; {
		for range max(1, passes) {
			pass()
			passes++
		}
		if elapsed := Now() - start; elapsed >= enough {
			return max(1, elapsed/time.Duration(passes))
		}
	}
}
