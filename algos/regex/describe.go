package regex

import (
	"fmt"
	"slices"
	"strings"
)

// String writes a factor out for people.
func (f factor) String() string {
	var spelled []string
	for _, s := range f[:min(len(f), 4)] {
		spelled = append(spelled, s.String())
	}
	if len(f) > len(spelled) {
		spelled = append(spelled, "…")
	}
	return strings.Join(spelled, " or ")
}

func (s sequence) String() string {
	// Wide classes at the ends say little, and are hard to read.
	if slices.ContainsFunc(s, func(set byteSet) bool { return set.size() <= 2 }) {
		for s[0].size() > 10 {
			s = s[1:]
		}
		for s[len(s)-1].size() > 10 {
			s = s[:len(s)-1]
		}
	}
	var text []byte
	for i := range s {
		text = s[i].appendTo(text)
	}
	return fmt.Sprintf("%q", text)
}

func (s *byteSet) appendTo(text []byte) []byte {
	var ranges []byte
	for b := 0; b < 256; b++ {
		if !s.has(byte(b)) {
			continue
		}
		ranges = append(ranges, byte(b))
		from := b
		for b < 255 && s.has(byte(b+1)) {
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
