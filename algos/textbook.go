package algos

import "github.com/spoor/spoor/algos/simd"

// A workspace is the memory that the scanners of one goroutine take turns with.
type workspace struct {
	counts  *Counts
	hits    simd.Hits
	offsets [batchSize]int
	matches []Match
}

// A literal is one prepared pattern of a Plan.
type literal struct {
	Matcher
	index, length int
}

// A textbookScanner runs a Matcher over windows, with no filter.
type textbookScanner struct {
	literal
	*workspace
	cursor Cursor // its Offset counts from the end of the last range
}

func (s *textbookScanner) Scan(w Window, yield func([]Match) bool) bool {
	c := &s.cursor
	if !w.Continues {
		*c = Cursor{}
	}
	c.Offset += w.From
	text := w.Text[:min(len(w.Text), w.To+s.length-1)]
	wanted := true
	for n := batchSize; n == batchSize && wanted; {
		n = s.Find(text, c, s.offsets[:])
		if n == 0 {
			break
		}
		s.matches = s.matches[:0]
		for _, at := range s.offsets[:n] {
			s.matches = append(s.matches, Match{at, at + s.length, s.index})
		}
		wanted = yield(s.matches)
	}
	s.counts.Add(c.Counts)
	c.Offset, c.Counts = c.Offset-w.To, Counts{}
	return wanted
}
