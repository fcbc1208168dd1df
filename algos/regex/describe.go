package regex

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/simd"
)

// String writes a factor out for people.
func (f *factor) String() string {
	var spelled []string
	for _, s := range f.sequences[:min(len(f.sequences), 4)] {
		spelled = append(spelled, s.String())
	}
	if spelled = slices.Compact(spelled); len(f.sequences) > 4 {
		spelled = append(spelled, "…")
	}
	return strings.Join(spelled, " or ")
}

func (s sequence) String() string {
	// Wide classes at the ends say little, and are hard to read.
	if slices.ContainsFunc(s, func(set simd.Set) bool { return sizeOf(&set) <= 2 }) {
		for sizeOf(&s[0]) > 10 {
			s = s[1:]
		}
		for sizeOf(&s[len(s)-1]) > 10 {
			s = s[:len(s)-1]
		}
	}
	var text []byte
	for i := range s {
		text = appendSet(text, &s[i])
	}
	return fmt.Sprintf("%q", text)
}

func sizeOf(s *simd.Set) int {
	ascii, others := s.Size()
	return ascii + others
}

func appendSet(text []byte, s *simd.Set) []byte {
	var ranges []byte
	for b := 0; b < 256; b++ {
		if !s.Has(byte(b)) {
			continue
		}
		ranges = append(ranges, byte(b))
		from := b
		for b < 255 && s.Has(byte(b+1)) {
			b++
		}
		if b > from {
			ranges = append(ranges, '-', byte(b))
		}
	}
	if len(ranges) == 1 {
		return append(text, ranges...)
	}
	return append(append(append(text, '['), ranges...), ']')
}

func (p *plan) describe() algos.Description {
	d := algos.Description{Algorithm: "lazy-dfa", Reason: "a regular expression"}
	switch p.power {
	case keeps, simpleLooks:
		d.Algorithm, d.Reason = "linear-nfa", "a regular expression with look-around or \\K,"
	case backtracking:
		d.Algorithm, d.Reason = "backtracking", "a regular expression beyond finite automata,"
	}
	switch {
	case len(p.factors) > 0:
		d.Reason, d.Unit = d.Reason+" whose matches all hold "+p.factors[0].String(), p.unit.String()
	case !p.options.NoFilter:
		d.Reason += " with nothing to filter on"
	}
	d.Reason = strings.TrimSuffix(d.Reason, ",")
	return d
}
