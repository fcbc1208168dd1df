package report

import (
	"math"
	"strconv"
	"strings"
)

// Format shows a number to people.
func (u Unit) Format(x float64) string {
	switch u {
	case Nanoseconds:
		for _, name := range []string{" ns", " µs", " ms"} {
			if math.Abs(x) < 999.5 {
				return rounded(x) + name
			}
			x /= 1000
		}
		return rounded(x) + " s"
	case Percent:
		return rounded(x) + "%"
	}
	return rounded(x)
}

// rounded keeps three significant digits, or all that come before the point.
func rounded(x float64) string {
	decimals := 0
	if x != math.Trunc(x) {
		decimals = max(0, 2-int(math.Floor(math.Log10(math.Abs(x)))))
	}
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if x < 0 {
		return "-" + digits
	}
	return digits
}

func (v Value) format(u Unit) string {
	if v.isNumber {
		return u.Format(v.number)
	}
	return v.text
}

// storedTitle names a quantity whose numbers are stored without their unit.
func storedTitle(title string, u Unit) string {
	switch {
	case u == Nanoseconds && !strings.HasSuffix(title, "_ns"):
		return title + " (ns)"
	case u == Percent:
		return title + " (%)"
	}
	return title
}

// Shorten cuts a label to at most the given number of characters.
func Shorten(label string, most int) string {
	if runes := []rune(label); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return label
}
