package stats

import "slices"

const (
	// TieMargin is the relative difference under which two figures are a tie
	// however steady they are: code alignment alone moves a timing this much.
	TieMargin = 0.02

	// SmallMargin is what the interval of two times' ratio has to stay within, for
	// their difference to be known as small.
	SmallMargin = 0.05

	// Under leastForInterval rounds there is no 95% interval, and only a time that
	// is plainRatio times the other in every round is known to be longer.
	leastForInterval = 6
	plainRatio       = 1.5
)

// A Relation is what the samples show of one figure beside another.
type Relation uint8

// The relations.
const (
	Undecided Relation = iota
	Tied
	Above
	Below
)

// Times relates two series of times. They are paired by round, which cancels what
// the input and the machine's load did to both.
func Times(a, b []float64) Relation {
	ratios := make([]float64, len(a))
	for i := range a {
		ratios[i] = a[i] / b[i]
	}
	s, clear, enough := Summarize(ratios), 1.0, len(ratios) >= leastForInterval
	if !enough {
		clear = plainRatio
	}
	switch {
	case s.Low > clear && s.Median > 1+TieMargin:
		return Above
	case 1/s.High > clear && 1/s.Median > 1+TieMargin:
		return Below
	case enough && s.High <= 1+SmallMargin && 1/s.Low <= 1+SmallMargin:
		return Tied
	}
	return Undecided
}

// Counts relates two exact figures, each the only one of its series.
func Counts(a, b []float64) Relation {
	switch {
	case a[0] > b[0]*(1+TieMargin):
		return Above
	case b[0] > a[0]*(1+TieMargin):
		return Below
	}
	return Tied
}

// A Verdict says who has the least of something.
type Verdict struct {
	Leader string
	Level  []string // the leader and those who tie with it, in the order given
	Open   []string // those who are shown neither to be behind it nor to tie
}

// Judge compares every series with the leader's. That has the least geometric
// mean, which weighs every round's ratio alike.
func Judge(names []string, series [][]float64, relate func(a, b []float64) Relation) (v Verdict) {
	if len(names) == 0 {
		return v
	}
	means := make([]float64, len(series))
	for i := range series {
		means[i] = GeometricMean(series[i])
	}
	best := slices.Index(means, slices.Min(means))
	v.Leader = names[best]
	for i, name := range names {
		switch r := relate(series[i], series[best]); {
		case i == best || r == Tied:
			v.Level = append(v.Level, name)
		case r != Above:
			v.Open = append(v.Open, name)
		}
	}
	return v
}

// Decided reports whether more rounds could not be expected to change the verdict.
func (v Verdict) Decided() bool { return len(v.Open) == 0 }

// Won reports whether the leader is clear of all others.
func (v Verdict) Won() bool { return v.Decided() && len(v.Level) == 1 }
