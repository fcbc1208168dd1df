package near

import (
	"slices"
	"unicode"

	"github.com/spoor/spoor/algos"
)

// pieces is the pigeonhole filter. Cut a pattern into k+1 pieces, and k errors must
// leave one of them whole. So an exact search for the pieces, with its vector
// filter, finds the few places where a match can be.
//
// Wu and Manber, "Fast Text Searching: Allowing Errors", Communications of the
// ACM 35(10), 1992.
//
//	Preparation  that of the exact search
//	Search       that too, and about twice the pattern's length for each piece found
//	Worst input  short pieces in a small alphabet, which are found everywhere
type pieces struct {
	plan   algos.Plan
	owners [][]int32 // for each string of the plan, the patterns that it is a piece of
}

const (
	longestPiece  = 32 // characters; more would find no fewer places
	shortestPiece = 2  // bytes

	// mostSpellings is how many strings a piece with ambiguity codes may stand for.
	mostSpellings = 16
)

// cutPieces returns nil if a piece would be too short to pay.
func (p *Plan) cutPieces() (*pieces, error) {
	var strings [][]byte
	f, known := new(pieces), map[string]int{}
	for index, one := range p.patterns {
		for i, m := 0, len(one.positions); i <= p.K; i++ {
			for _, s := range p.spellPiece(one.positions[i*m/(p.K+1) : (i+1)*m/(p.K+1)]) {
				if len(s) < shortestPiece {
					return nil, nil
				}
				if _, seen := known[string(s)]; !seen {
					known[string(s)], strings, f.owners = len(strings), append(strings, s), append(f.owners, nil)
				}
				if owners := &f.owners[known[string(s)]]; len(*owners) == 0 || (*owners)[len(*owners)-1] != int32(index) {
					*owners = append(*owners, int32(index))
				}
			}
		}
	}
	var err error
	f.plan, err = algos.Compile(strings, algos.Options{IgnoreCase: p.IgnoreCase})
	return f, err
}

// spellPiece returns the strings for the longest part of a piece that has few
// enough. A part is as sure to be there as the whole.
func (p *Plan) spellPiece(piece [][]rune) (best [][]byte) {
	for start, longest := 0, 0; len(piece)-start > longest && longest < longestPiece; start++ {
		if spellings, length := p.spell(piece[start:min(len(piece), start+longestPiece)]); length > longest {
			best, longest = spellings, length
		}
	}
	return best
}

func (p *Plan) spell(positions [][]rune) (spellings [][]byte, length int) {
	spellings = [][]byte{nil}
	for _, admitted := range positions {
		choices := []rune{admitted[0]}
		if p.IUPAC {
			choices = slices.DeleteFunc(slices.Clone(admitted), func(r rune) bool { return p.IgnoreCase && unicode.IsLower(r) })
		}
		if len(spellings)*len(choices) > mostSpellings {
			break
		}
		var longer [][]byte
		for _, s := range spellings {
			for _, r := range choices {
				longer = append(longer, encode(slices.Clip(s), r))
			}
		}
		spellings, length = longer, length+1
	}
	return spellings, length
}
