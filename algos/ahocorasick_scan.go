package algos

import "slices"

// lanes is how many parts of a block are read at once. Each step waits for the
// load of the one before it, so one lane alone leaves the processor idle.
const lanes = 4

// A sighting is a position where patterns start, and the longest of them.
type sighting struct {
	at      int32 // from the start of the block
	pattern int32
}

// An ahoScanner runs an ahoCorasick over windows.
type ahoScanner struct {
	*ahoCorasick
	prepare func() *ahoCorasick
	need    Need
	counts  *Counts

	sightings [lanes][]sighting // each from right to left
	matches   []Match
}

func (s *ahoScanner) Scan(w Window, yield func([]Match) bool) bool {
	s.ahoCorasick = s.prepare()
	// A lane has to start a pattern's length early, so long ones need long blocks.
	block := max(32<<10, min(8*lanes*s.longest, 1<<20), s.longest)
	for from := w.From; from < w.To; from += block {
		s.read(w.Text[from:], min(block, w.To-from))
		if !s.report(from, yield) {
			return false
		}
	}
	return true
}

// read records the sightings in text[:n].
func (s *ahoScanner) read(text []byte, n int) {
	s.counts.Steps += int64(n)
	for lane := range s.sightings {
		s.sightings[lane] = s.sightings[lane][:0]
	}
	width := n / lanes
	if width < s.longest {
		width = 0
	}
	// The last lane first reads, alone, what does not divide evenly.
	h3 := s.enter(text, n)
	for at := n - 1; at >= lanes*width; at-- {
		h3 = s.step(h3, text[at])
		s.note(lanes-1, h3, at)
	}
	if width == 0 {
		return
	}
	h := [lanes]handle{s.enter(text, width), s.enter(text, 2*width), s.enter(text, 3*width), h3}
	for i := width - 1; i >= 0; i-- {
		if (h[0]|h[1]|h[2]|h[3])&special == 0 {
			i = s.stepWhilePlain(&h, text, width, i)
		} else {
			for lane := range h {
				h[lane] = s.step(h[lane], text[lane*width+i])
			}
		}
		for lane := range h {
			s.note(lane, h[lane], lane*width+i)
		}
	}
}

// stepWhilePlain steps all lanes from index i down, until one is in a special
// state or they end. It returns the index of the last step taken.
func (a *ahoCorasick) stepWhilePlain(h *[lanes]handle, text []byte, width, i int) int {
	rows, class := a.rows, &a.class
	t0, t1, t2, t3 := text[:i+1], text[width:][:i+1], text[2*width:][:i+1], text[3*width:][:i+1]
	h0, h1, h2, h3 := h[0], h[1], h[2], h[3]
	for i = len(t0) - 1; i >= 0; i-- {
		h0 = rows[h0+uint32(class[t0[i]])]
		h1 = rows[h1+uint32(class[t1[i]])]
		h2 = rows[h2+uint32(class[t2[i]])]
		h3 = rows[h3+uint32(class[t3[i]])]
		if (h0|h1|h2|h3)&special != 0 {
			break
		}
	}
	h[0], h[1], h[2], h[3] = h0, h1, h2, h3
	return max(i, 0)
}

// enter returns the state in which a lane reaches text[at-1].
func (a *ahoCorasick) enter(text []byte, at int) (h handle) {
	for i := at + min(a.longest-1, len(text)-at) - 1; i >= at; i-- {
		h = a.step(h, text[i])
	}
	return h
}

func (s *ahoScanner) note(lane int, h handle, at int) {
	if h >= special && s.output[h-special] >= 0 {
		s.sightings[lane] = append(s.sightings[lane], sighting{int32(at), s.output[h-special]})
	}
}

// report turns the sightings of the block at base into matches.
func (s *ahoScanner) report(base int, yield func([]Match) bool) bool {
	s.matches = s.matches[:0]
	for _, lane := range s.sightings {
		for _, seen := range slices.Backward(lane) {
			if len(s.matches) >= batchSize {
				if !yield(s.matches) {
					return false
				}
				s.matches = s.matches[:0]
			}
			at, first := base+int(seen.at), len(s.matches)
			if s.need == OnePerLine {
				s.matches = append(s.matches, Match{at, at, int(seen.pattern)})
				continue
			}
			for p := seen.pattern; p >= 0; p = s.shorter[p] {
				s.matches = append(s.matches, Match{at, at + len(s.patterns[p]), int(p)})
			}
			slices.Reverse(s.matches[first:])
		}
	}
	return len(s.matches) == 0 || yield(s.matches)
}
