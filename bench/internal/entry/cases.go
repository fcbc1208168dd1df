package entry

import (
	"bytes"
	"math/rand/v2"
	"slices"
)

// edgeCases yields the inputs on which searches go wrong, roughly by size.
func edgeCases(yield func(input) bool) {
	// Over two letters, these hold every kind of overlap, border and period.
	const longestText, longestPattern = 8, 5
	words := [][]byte{{}}
	for i := 0; len(words[i]) < longestText; i++ {
		words = append(words, append(slices.Clip(words[i]), 'a'), append(slices.Clip(words[i]), 'b'))
	}
	for _, text := range words {
		for _, pattern := range words[1:] {
			if len(pattern) > min(len(text)+2, longestPattern) {
				break
			}
			if !yield(input{text, pattern}) {
				return
			}
		}
	}
	// Bytes that end strings, turn negative or start a character; lengths around
	// those of words and of small counters.
	r := rand.New(rand.NewPCG(1, 1))
	everyByte := make([]byte, 256)
	for b := range everyByte {
		everyByte[b] = byte(b)
	}
	for _, m := range []int{1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 1024, 1025} {
		for _, letters := range [][]byte{[]byte("a"), []byte("ab"), []byte("ACGT"), []byte("\x00\n\x7f\x80\xc3\xa9\xff"), everyByte} {
			random := func(n int) []byte {
				s := make([]byte, n)
				for i := range s {
					s[i] = letters[r.IntN(len(letters))]
				}
				return s
			}
			pattern := random(m)
			missAt := func(i int) []byte { return slices.Concat(pattern[:i], []byte{pattern[i] ^ 1}, pattern[i+1:]) }
			for _, text := range [][]byte{
				pattern, pattern[:m-1], missAt(0), missAt(m / 2), missAt(m - 1),
				slices.Concat(pattern, random(m+3), pattern[:m/2], pattern, pattern, missAt(m-1), random(300), pattern),
			} {
				if !yield(input{text, pattern}) {
					return
				}
			}
		}
	}
}

// mostShrinking bounds the bytes that go through the search for a smaller input.
const mostShrinking = 256 << 20

// shrink cuts pieces out of an input, and makes its bytes plain, while it fails.
func shrink(in input, fails func(input) bool) input {
	budget, shrunk := mostShrinking, true
	try := func(text, pattern []byte) bool {
		budget -= len(text) + len(pattern) + 1000
		if budget < 0 || len(pattern) == 0 || !fails(input{text, pattern}) {
			return false
		}
		in, shrunk = input{text, pattern}, true
		return true
	}
	without := func(s []byte, at, n int) []byte { return slices.Concat(s[:min(at, len(s))], s[min(at+n, len(s)):]) }
	for shrunk && budget > 0 {
		shrunk = false
		for n := max(len(in.text), len(in.pattern)); n > 0; n /= 2 {
			for at := 0; at < len(in.text) && budget > 0; {
				if !try(without(in.text, at, n), in.pattern) {
					at += n
				}
			}
			for at := 0; at < len(in.pattern) && budget > 0; {
				// A match may be what it takes, so the text loses the same piece.
				less := without(in.pattern, at, n)
				if !try(bytes.ReplaceAll(in.text, in.pattern, less), less) && !try(without(in.text, at, n), less) && !try(in.text, less) {
					at += n
				}
			}
		}
		// With fewer letters, more of the input can go.
		letters := slices.Compact(slices.Sorted(slices.Values(slices.Concat(in.text, in.pattern))))
		for i, b := range letters {
			for _, other := range slices.Concat([]byte("a"), letters[i+1:min(i+4, len(letters))]) {
				old, plain := []byte{b}, []byte{other}
				if b != other && try(bytes.ReplaceAll(in.text, old, plain), bytes.ReplaceAll(in.pattern, old, plain)) {
					break
				}
			}
		}
	}
	return in
}
