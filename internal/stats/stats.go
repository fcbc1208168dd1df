// Package stats holds the statistics of the laboratory and of --compare. Timings are skewed and have
// outliers, so nothing here assumes a distribution.
package stats

import (
	"math"
	"slices"
)

// A Summary describes a set of samples.
type Summary struct {
	Median float64 `json:"median"`
	// Low and High hold the true median with a confidence of 95% or more. With
	// fewer than six samples no interval does, and they are the extremes.
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	Mean float64 `json:"mean"`
	// Outliers lie over 1.5 interquartile ranges outside the quartiles. They
	// are counted, never dropped.
	Outliers int `json:"outliers"`
}

// Summarize describes samples, of which there is at least one.
func Summarize(samples []float64) Summary {
	sorted := slices.Sorted(slices.Values(samples))
	cut := ranksOutside(len(sorted))
	s := Summary{Median: quantile(sorted, 0.5), Low: sorted[cut], High: sorted[len(sorted)-1-cut]}
	lower, upper := quantile(sorted, 0.25), quantile(sorted, 0.75)
	fence := 1.5 * (upper - lower)
	for _, x := range sorted {
		s.Mean += x
		if x < lower-fence || x > upper+fence {
			s.Outliers++
		}
	}
	s.Mean /= float64(len(sorted))
	return s
}

func quantile(sorted []float64, q float64) float64 {
	whole, fraction := math.Modf(q * float64(len(sorted)-1))
	below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return below + fraction*(above-below)
}

// ranksOutside returns how many of n samples the median's interval leaves out
// at either end. The number of samples under the true median is binomial.
func ranksOutside(n int) int {
	logChance, tail := -float64(n)*math.Ln2, 0.0
	for k := 0; ; k++ {
		if tail += math.Exp(logChance); tail > 0.025 {
			return max(0, k-1)
		}
		logChance += math.Log(float64(n-k) / float64(k+1))
	}
}

// GeometricMean averages positive values so that no magnitude dominates.
func GeometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// PowerLaw fits y = c·x^slope by least squares on the logarithms. It needs
// positive values, and two different x.
func PowerLaw(xs, ys []float64) (slope float64, ok bool) {
	if len(xs) == 0 || slices.Min(xs) == slices.Max(xs) || slices.Min(xs) <= 0 || slices.Min(ys) <= 0 {
		return 0, false
	}
	centreX, centreY := GeometricMean(xs), GeometricMean(ys)
	var covariance, variance float64
	for i := range xs {
		dx := math.Log(xs[i] / centreX)
		covariance += dx * math.Log(ys[i]/centreY)
		variance += dx * dx
	}
	return covariance / variance, true
}
