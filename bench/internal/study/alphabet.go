package study

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"strings"

	"github.com/spoor/spoor/bench/internal/results"
)

// An alphabet is the bytes that random texts are made of.
type alphabet struct {
	name    string
	letters []byte
}

// parseAlphabet takes a name, or a range of bytes such as A-F.
func parseAlphabet(name string) (alphabet, error) {
	letters := name
	switch strings.ToLower(name) {
	case "binary":
		letters = "0-1"
	case "digits":
		letters = "0-9"
	case "ascii":
		letters = "!-~"
	case "bytes":
		letters = "\x00-\xff"
	case "dna":
		return alphabet{name, []byte("ACGT")}, nil
	}
	if len(letters) != 3 || letters[1] != '-' || letters[0] >= letters[2] {
		return alphabet{}, fmt.Errorf("unknown alphabet %q (valid: binary, dna, digits, ascii, bytes, or a range such as a-z)", name)
	}
	a := alphabet{name: results.Printable(name)}
	for b := int(letters[0]); b <= int(letters[2]); b++ {
		a.letters = append(a.letters, byte(b))
	}
	return a, nil
}

func (a alphabet) input() results.Input {
	first, last := a.letters[0], a.letters[len(a.letters)-1]
	return results.Input{Name: a.name, Description: fmt.Sprintf("uniform random text over %d letters, from byte %d to byte %d", len(a.letters), first, last)}
}

// random returns n independent, uniform letters.
func (a alphabet) random(r *rand.Rand, n int) []byte {
	// A random word is a fraction, and each multiplication shifts out its next
	// digit. Five digits use at most 40 of its 64 bits, so no bias shows.
	const digitsPerWord = 5
	text := make([]byte, n+digitsPerWord)
	for i := 0; i < n; i += digitsPerWord {
		fraction := r.Uint64()
		for k := range digitsPerWord {
			var digit uint64
			digit, fraction = bits.Mul64(fraction, uint64(len(a.letters)))
			text[i+k] = a.letters[digit]
		}
	}
	return text[:n]
}
