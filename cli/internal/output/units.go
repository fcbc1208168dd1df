package output

import (
	"fmt"
	"strconv"
	"time"
)

// Thousands writes a count with commas.
func Thousands(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// scaled writes three significant digits of a value, in the largest unit that
// fits. Each unit is a thousand of the one before.
func scaled(value float64, units ...string) string {
	i := 0
	for ; value >= 999.5 && i < len(units)-1; i++ {
		value /= 1000
	}
	decimals := 0
	switch {
	case i == 0:
	case value < 9.995:
		decimals = 2
	case value < 99.95:
		decimals = 1
	}
	return fmt.Sprintf("%.*f %s", decimals, value, units[i])
}

func byteSize(n float64) string {
	return scaled(n, "B", "kB", "MB", "GB", "TB")
}

func duration(d time.Duration) string {
	return scaled(float64(d), "ns", "µs", "ms", "s")
}
