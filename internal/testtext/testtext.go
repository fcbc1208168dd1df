// Package testtext gives tests their random texts, and the naive search that
// their answers are checked against.
package testtext

import (
	"bytes"
	"math/rand/v2"
)

// Rand returns a generator that gives the same numbers for the same seed.
func Rand(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0))
}

// Pick returns one of the choices.
func Pick[T any](r *rand.Rand, choices ...T) T {
	return choices[r.IntN(len(choices))]
}

// Bytes returns n bytes drawn from an alphabet of the given size that starts at a.
func Bytes(r *rand.Rand, n, symbols int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = 'a' + byte(r.IntN(symbols))
	}
	return text
}

// Join returns n of the pieces, drawn at random, end to end.
func Join(r *rand.Rand, n int, pieces ...string) []byte {
	var text []byte
	for range n {
		text = append(text, Pick(r, pieces...)...)
	}
	return text
}

// Cut returns a copy of at most m bytes from somewhere in text, which is not empty.
func Cut(r *rand.Rand, text []byte, m int) []byte {
	m = min(m, len(text))
	at := Pick(r, 0, len(text)-m, r.IntN(len(text)-m+1))
	return bytes.Clone(text[at : at+m])
}

// Occurrences returns the offset of every occurrence of pattern in text.
func Occurrences(text, pattern []byte) []int {
	var offsets []int
	for at := range text {
		if bytes.HasPrefix(text[at:], pattern) {
			offsets = append(offsets, at)
		}
	}
	return offsets
}
