// Package near finds the places where a text differs from a pattern in only a few
// characters: by substitutions alone, or by insertions and deletions too.
//
// Each kind has a bit-parallel algorithm that gives the distance at every position:
// Shift-Add and Myers'. The pigeonhole filter in front of them leaves most of the
// text to an exact search.
package near

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/lines"
)

// The limits on a search.
const (
	MaxLength   = 4096    // characters of a pattern
	MaxDistance = 255     // the K of Options
	MaxTotal    = 4 << 20 // characters of all patterns
)

// Options say what counts as a match.
type Options struct {
	// K is the most characters that may differ. It has to be less than any
	// pattern's length, or everything would match.
	K int

	// Edits lets a character be inserted or left out too. There is then a match at
	// each end where the distance is no greater than at its two neighbours. It
	// starts where that makes its length most like the pattern's.
	Edits bool

	IgnoreCase bool

	// IUPAC reads a pattern as bases and their ambiguity codes. BothStrands adds
	// each pattern's reverse complement.
	IUPAC, BothStrands bool

	// Terminator ends a line, and if CRLF is set so does a CR before it. No match crosses one.
	Terminator byte
	CRLF       bool

	// Starts and Ends, if set, say where a match may.
	Starts, Ends func(text []byte, at int) bool

	NoFilter bool
}

// A Plan is a prepared search. The Pattern of its matches is for Decode.
type Plan struct {
	Options
	alphabet *alphabet
	patterns []*pattern // those of the other strand last
	given    int
	longest  int // in characters, with K
	pieces   *pieces
}

// A pattern holds, for each symbol, a bit for each position that admits it.
type pattern struct {
	positions [][]rune
	words     int // in each mask
	masks     []uint64
}

func (p *pattern) mask(s symbol) []uint64 { return p.masks[int(s)*p.words:][:p.words] }

func (p *pattern) admits(position int, s symbol) bool {
	return p.masks[int(s)*p.words+position/64]>>(position%64)&1 != 0
}

// Compile prepares a search for the patterns.
func Compile(patterns [][]byte, o Options) (*Plan, error) {
	if o.K < 0 || o.K > MaxDistance {
		return nil, fmt.Errorf("a distance of %d is outside the limits of 0 and %d", o.K, MaxDistance)
	}
	p := &Plan{Options: o, given: len(patterns), alphabet: newAlphabet(lines.Ends{Terminator: o.Terminator, CRLF: o.CRLF})}
	var spelled [][]rune
	total := 0
	for _, text := range patterns {
		length := utf8.RuneCount(text)
		switch total += length; {
		case length <= o.K:
			return nil, fmt.Errorf("with a distance of %d, %.80q would match everywhere (valid: less than its length)", o.K, text)
		case length > MaxLength || total > MaxTotal:
			return nil, fmt.Errorf("the patterns are over the limit of %d characters each, or %d in all", MaxLength, MaxTotal)
		}
		spelled, p.longest = append(spelled, characters(text)), max(p.longest, length+o.K)
	}
	for i := range patterns {
		if o.BothStrands {
			spelled = append(spelled, reverseComplement(spelled[i]))
		}
		if at := slices.IndexFunc(spelled[i], func(r rune) bool { return basesOf(r) == "" }); at >= 0 && (o.IUPAC || o.BothStrands) {
			return nil, fmt.Errorf("%.80q is no sequence: %q is neither a base nor an IUPAC code", patterns[i], spelled[i][at])
		}
	}
	if err := p.prepare(spelled); err != nil {
		return nil, err
	}
	var err error
	if !o.NoFilter {
		p.pieces, err = p.cutPieces()
	}
	return p, err
}

func (p *Plan) prepare(spelled [][]rune) error {
	const mostMasks = 32 << 20
	words := 0
	for _, letters := range spelled {
		one := &pattern{words: (len(letters) + 63) / 64}
		for _, r := range letters {
			one.positions = append(one.positions, p.alphabet.admitted(r, &p.Options))
		}
		p.patterns, words = append(p.patterns, one), words+one.words
	}
	if words*p.alphabet.size() > mostMasks {
		return errors.New("the patterns have too many different characters for their number")
	}
	for _, one := range p.patterns {
		one.masks = make([]uint64, p.alphabet.size()*one.words)
		for i, admitted := range one.positions {
			for _, r := range admitted {
				one.mask(p.alphabet.symbolOf(r))[i/64] |= 1 << (i % 64)
			}
		}
	}
	return nil
}

// Decode returns what the Pattern of a Match stands for.
func (p *Plan) Decode(code int) (pattern, distance int, reverse bool) {
	index := code / (p.K + 1)
	return index % p.given, code % (p.K + 1), index >= p.given
}

// Describe says what the search runs.
func (p *Plan) Describe() algos.Description {
	d := algos.Description{Algorithm: "shift-add", Reason: fmt.Sprintf("up to %d mismatches", p.K), Reach: 2 * utf8.UTFMax * (p.longest + 2)}
	if p.Edits {
		d.Algorithm, d.Reason = "myers", fmt.Sprintf("up to %d errors", p.K)
	}
	switch {
	case p.pieces != nil:
		d.Reason += fmt.Sprintf(", behind the pigeonhole filter: of %d pieces, one is exact", p.K+1)
		d.Unit = p.pieces.plan.Describe().Unit
	case !p.NoFilter:
		d.Reason += ", with no filter: its pieces would be too short"
	}
	return d
}
