package near

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/chars"
)

// A measurer gives a pattern's distance after each symbol of a text. One over K stands for any such.
type measurer interface {
	distances(p *pattern, text []symbol, out []int32)
}

const (
	// The filter steps aside for detour blocks after one in which it found a piece
	// more often than once in leastGap bytes for each pattern.
	leastGap = 12
	detour   = 32
)

// A scanner gathers the matches of a block, pattern by pattern, and sorts them.
type scanner struct {
	*Plan
	measurer
	need   algos.Need
	counts *algos.Counts
	filter algos.Scanner
	aside  int

	text     []byte
	from, to int    // the block, which owns the matches that start in it
	owed     []span // for each pattern, ends that are still to be looked at
	waiting  []int32
	matches  []algos.Match

	// A part of one line.
	symbols []symbol
	offsets []int // of each, and of its end
	scores  []int32
	band    []int32
}

// A span is the positions after from, up to to.
type span struct{ from, to int }

// NewScanner returns a Scanner for one goroutine.
func (p *Plan) NewScanner(need algos.Need, counts *algos.Counts) algos.Scanner {
	s := &scanner{Plan: p, measurer: &shiftAdd{k: p.K}, need: need, counts: counts, owed: make([]span, len(p.patterns))}
	if p.Edits {
		s.measurer = new(myers)
	}
	if p.pieces != nil {
		s.filter = p.pieces.plan.NewScanner(algos.Every, counts)
	}
	return s
}

func (s *scanner) Scan(w algos.Window, yield func([]algos.Match) bool) bool {
	reach := utf8.UTFMax * s.longest
	size := max(min(32<<10, 1<<20/max(1, len(s.patterns))), 2*reach)
	for s.text, s.from = w.Text, w.From; s.from < w.To; s.from = s.to {
		s.to, s.matches = min(s.from+size, w.To), s.matches[:0]
		ends := span{s.from, min(s.to+reach, len(s.text))}
		if s.aside--; s.filter != nil && s.aside < 0 {
			s.sift(ends)
		} else {
			s.examine(ends, 0, len(s.patterns))
		}
		slices.SortFunc(s.matches, s.order)
		if len(s.matches) > 0 && !yield(s.matches) {
			return false
		}
	}
	return true
}

// order puts the forward strand first, unless the longest has to come last.
func (s *scanner) order(a, b algos.Match) int {
	if s.need == algos.Longest {
		return cmp.Or(a.Start-b.Start, a.End-b.End, b.Pattern-a.Pattern)
	}
	strand := s.given * (s.K + 1)
	return cmp.Or(a.Start-b.Start, a.Pattern/strand-b.Pattern/strand, a.End-b.End, a.Pattern-b.Pattern)
}

// sift examines only the ends that lie within a pattern's length after a piece of it.
func (s *scanner) sift(ends span) {
	found := 0
	s.waiting = s.waiting[:0]
	s.filter.Scan(algos.Window{Text: s.text, From: ends.from, To: ends.to}, func(batch []algos.Match) bool {
		for _, m := range batch {
			for _, index := range s.pieces.owners[m.Pattern] {
				found++
				s.owe(index, m.Start, ends.to)
			}
		}
		return true
	})
	for _, index := range s.waiting {
		s.examine(s.owed[index], int(index), int(index)+1)
		s.owed[index] = span{}
	}
	if found*leastGap > (ends.to-ends.from)*len(s.patterns) {
		s.aside = detour
	}
}

func (s *scanner) owe(index int32, piece, limit int) {
	length := len(s.patterns[index].positions) + s.K
	if !isASCII(s.text[piece:min(piece+length, limit)]) {
		length *= utf8.UTFMax
	}
	switch owed := &s.owed[index]; {
	case owed.to == 0:
		s.waiting, owed.from = append(s.waiting, index), piece
	case piece > owed.to:
		s.examine(*owed, int(index), int(index)+1)
		owed.from = piece
	}
	s.owed[index].to = max(s.owed[index].to, min(piece+length, limit))
}

func isASCII(text []byte) bool {
	var all byte
	for _, b := range text {
		all |= b
	}
	return all < utf8.RuneSelf
}

// examine adds the matches of some patterns that have one of some ends.
func (s *scanner) examine(ends span, first, last int) {
	context := s.longest + 1
	if last == first+1 {
		context = len(s.patterns[first].positions) + s.K + 1
	}
	if !isASCII(s.text[max(0, ends.from-context):min(ends.from+1, len(s.text))]) {
		context = (context + 1) * utf8.UTFMax
	}
	at, _ := chars.Around(s.text, max(0, ends.from-context))
	for stop := min(ends.to+1, len(s.text)); at < stop; {
		at = s.readLine(at, stop)
		for index := first; index < last; index++ {
			s.distances(s.patterns[index], s.symbols, s.scores)
			s.counts.Steps += int64(len(s.symbols))
			for i, distance := range s.scores {
				if int(distance) <= s.K && s.offsets[i+1] > ends.from && s.offsets[i+1] <= ends.to {
					s.consider(index, i+1)
				}
			}
		}
	}
}

// readLine reads symbols up to a line's ending or to stop, and returns where to go on.
func (s *scanner) readLine(at, stop int) int {
	a, text, n := s.alphabet, s.text, 0
	end := a.End(text[:stop], at)
	next := end + 1
	if end > at && end < len(text) && text[end] == a.Terminator && a.EndsAt(text, end-1) {
		end--
	}
	symbols, offsets := slices.Grow(s.symbols[:0], end-at)[:end-at], slices.Grow(s.offsets[:0], end-at+1)[:end-at+1]
	for ; at < end; n++ {
		if offsets[n] = at; text[at] < utf8.RuneSelf {
			symbols[n] = a.ascii[text[at]]
			at++
			continue
		}
		r, size := decode(text[at:])
		symbols[n], at = a.others[r], at+size
	}
	offsets[n] = at
	s.symbols, s.offsets, s.scores = symbols[:n], offsets[:n+1], slices.Grow(s.scores[:0], n)[:n]
	return next
}

// consider adds the match that ends after so many symbols, if there is one.
func (s *scanner) consider(index, end int) {
	p, distance := s.patterns[index], int(s.scores[end-1])
	start := end - len(p.positions)
	switch {
	case !s.Edits:
		if s.Starts != nil && (!s.Starts(s.text, s.offsets[start]) || !s.Ends(s.text, s.offsets[end])) {
			return
		}
	case s.Starts != nil: // the best match that ends here may start where none is allowed to
		if start, distance = s.align(p, end); distance > s.K || s.alignsBetter(p, end-1, distance) || s.alignsBetter(p, end+1, distance) {
			return
		}
	case end > 1 && int(s.scores[end-2]) < distance, end < len(s.scores) && int(s.scores[end]) < distance:
		return
	default:
		start, _ = s.align(p, end)
	}
	if at := s.offsets[start]; at >= s.from && at < s.to {
		s.matches = append(s.matches, algos.Match{Start: at, End: s.offsets[end], Pattern: index*(s.K+1) + distance})
	}
}

func (s *scanner) alignsBetter(p *pattern, end, than int) bool {
	if end < 1 || end > len(s.symbols) {
		return false
	}
	_, distance := s.align(p, end)
	return distance < than
}

// align returns the best start for an end, and its distance, which is over K if there is none.
func (s *scanner) align(p *pattern, end int) (start, distance int) {
	if distance = s.K + 1; s.Ends != nil && !s.Ends(s.text, s.offsets[end]) {
		return 0, distance
	}
	s.band = alignBack(p, s.symbols[:end], s.K, s.band)
	for i := range s.band {
		extra := (i + 1) / 2 * (1 - i%2*2) // 0, -1, 1, -2, 2 and so on
		at := end - len(p.positions) - extra
		if d := int(s.band[s.K+extra]); d < distance && (s.Starts == nil || s.Starts(s.text, s.offsets[at])) {
			start, distance = at, d
		}
	}
	return start, distance
}
