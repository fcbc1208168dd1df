package stats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func TestSummarize(t *testing.T) {
	got := Summarize([]float64{9, 1, 8, 2, 7, 3, 6, 4, 5, 1000})
	if want := (Summary{Median: 5.5, Low: 2, High: 9, Mean: 104.5, Outliers: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := Summarize([]float64{3}), (Summary{3, 3, 3, 3, 0}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestIntervalHoldsTheMedianOfASkewedDistribution(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{6, 7, 25, 100} {
		const experiments = 4000
		held, samples := 0, make([]float64, n)
		for range experiments {
			for i := range samples {
				samples[i] = r.ExpFloat64()
			}
			if s := Summarize(samples); s.Low <= math.Ln2 && math.Ln2 <= s.High {
				held++
			}
		}
		if share := float64(held) / experiments; share < 0.945 || share > 0.995 {
			t.Errorf("%d samples: the interval held the median in %.3f of the experiments", n, share)
		}
	}
}

func TestOnlyAnIntervalShowsATie(t *testing.T) {
	base := []float64{10, 200, 30, 4000, 50, 600, 70}
	scaled := func(factors ...float64) (times []float64) {
		for i, time := range base {
			times = append(times, time*factors[i%len(factors)])
		}
		return times
	}
	for i, c := range []struct {
		times []float64
		want  Relation
	}{
		{scaled(1.1), Above}, {scaled(0.5, 0.9), Below}, {scaled(1.01), Tied}, {scaled(1.04, 0.97), Tied},
		{scaled(2.4, 2.4, 0.9), Undecided}, {scaled(1.2, 0.8), Undecided},
		{scaled(1.1)[:3], Undecided}, {scaled(1)[:3], Undecided}, {scaled(2)[:1], Above},
	} {
		if got := Times(c.times, base); got != c.want {
			t.Errorf("case %d: got %d, want %d", i, got, c.want)
		}
	}
	v := Judge([]string{"noisy", "slow", "best", "same"}, [][]float64{scaled(2.4, 0.9), scaled(2), base, scaled(1.01)}, Times)
	if got := fmt.Sprint(v); got != "{best [best same] [noisy]}" || v.Decided() {
		t.Errorf("got %s", got)
	}
}

func TestPowerLaw(t *testing.T) {
	if slope, ok := PowerLaw([]float64{1, 10, 1000}, []float64{3, 300, 3e6}); !ok || math.Abs(slope-2) > 1e-12 {
		t.Errorf("got %v, %v, want 2", slope, ok)
	}
	if _, ok := PowerLaw([]float64{5, 5}, []float64{1, 2}); ok {
		t.Error("one x has no slope")
	}
}
