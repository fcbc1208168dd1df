package algos

import (
	"cmp"
	"slices"
)

// A mergingScanner runs one Scanner per pattern, which is how a named
// algorithm serves a set, and puts their matches in order.
type mergingScanner struct {
	scanners []Scanner
	step     int // positions scanned between sorts
	matches  []Match
}

// newMergingScanner takes scanners of distinct patterns. At one position, only
// one pattern of each length can match, which bounds the matches of a step.
func newMergingScanner(scanners []Scanner, distinctLengths int) *mergingScanner {
	return &mergingScanner{scanners: scanners, step: max(1, 4<<10/max(1, distinctLengths))}
}

func (s *mergingScanner) Scan(w Window, yield func([]Match) bool) bool {
	collect := func(batch []Match) bool {
		s.matches = append(s.matches, batch...)
		return true
	}
	for from := w.From; from < w.To; from += s.step {
		s.matches = s.matches[:0]
		for _, scanner := range s.scanners {
			scanner.Scan(w.part(from, min(from+s.step, w.To)), collect)
		}
		if len(s.matches) > 0 && !yield(tidy(s.matches)) {
			return false
		}
	}
	return true
}

// tidy sorts matches, and keeps the first pattern of those that match the same bytes.
func tidy(matches []Match) []Match {
	slices.SortFunc(matches, byPosition)
	return slices.CompactFunc(matches, func(a, b Match) bool { return a.Start == b.Start && a.End == b.End })
}

func byPosition(a, b Match) int {
	return cmp.Or(a.Start-b.Start, a.End-b.End, a.Pattern-b.Pattern)
}
