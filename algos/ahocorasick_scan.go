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

// A lane reads text[start:at] backwards, and is in the state h.
type lane struct {
	start, at int
	h         handle
}

// read records the sightings in text[:n].
func (s *ahoScanner) read(text []byte, n int) {
	s.counts.Steps += int64(n)
	width := n / lanes
	if width < s.longest {
		width = 0 // the last lane takes it all
	}
	var l [lanes]lane
	for i := range l {
		s.sightings[i] = s.sightings[i][:0]
		l[i].start, l[i].at = i*width, (i+1)*width
		if i == lanes-1 {
			l[i].at = n
		}
		if l[i].at > l[i].start {
			l[i].h = s.enter(text, l[i].at)
			s.stepAlone(text, &l[i], i)
		}
	}
	for {
		steps := min(l[0].at-l[0].start, l[1].at-l[1].start, l[2].at-l[2].start, l[3].at-l[3].start)
		if steps == 0 {
			break
		}
		s.stepTogether(text, &l, steps)
		for i := range l {
			if l[i].h >= special {
				s.note(&l[i], i)
				s.stepAlone(text, &l[i], i)
			}
		}
	}
	for i := range l {
		for l[i].at > l[i].start {
			s.stepAlone(text, &l[i], i)
		}
	}
}

// stepAlone takes a lane one step, and on until its state is plain or it ends.
func (s *ahoScanner) stepAlone(text []byte, l *lane, index int) {
	for l.at > l.start {
		l.at--
		l.h = s.step(l.h, text[l.at])
		if l.h < special {
			return
		}
		s.note(l, index)
	}
}

// note records a sighting, if a lane's special state has output.
func (s *ahoScanner) note(l *lane, index int) {
	if pattern := s.output[l.h-special]; pattern >= 0 {
		s.sightings[index] = append(s.sightings[index], sighting{int32(l.at), pattern})
	}
}

// stepTogether takes all lanes up to n steps, until one is in a special state.
func (a *ahoCorasick) stepTogether(text []byte, l *[lanes]lane, n int) {
	rows, class := a.rows, &a.class
	t0, t1, t2, t3 := text[l[0].at-n:][:n], text[l[1].at-n:][:n], text[l[2].at-n:][:n], text[l[3].at-n:][:n]
	h0, h1, h2, h3 := l[0].h, l[1].h, l[2].h, l[3].h
	i := len(t0) - 1
	for ; i >= 0; i-- {
		h0 = rows[h0+uint32(class[t0[i]])]
		h1 = rows[h1+uint32(class[t1[i]])]
		h2 = rows[h2+uint32(class[t2[i]])]
		h3 = rows[h3+uint32(class[t3[i]])]
		if (h0|h1|h2|h3)&special != 0 {
			break
		}
	}
	l[0].h, l[1].h, l[2].h, l[3].h = h0, h1, h2, h3
	for j := range l {
		l[j].at -= n - max(i, 0)
	}
}

// enter returns the state in which a lane reaches text[at-1].
func (a *ahoCorasick) enter(text []byte, at int) (h handle) {
	for i := at + min(a.longest-1, len(text)-at) - 1; i >= at; i-- {
		h = a.step(h, text[i])
	}
	return h
}

// report turns the sightings of the block at base into matches.
func (s *ahoScanner) report(base int, yield func([]Match) bool) bool {
	s.matches = s.matches[:0]
	for _, sightings := range s.sightings {
		for _, seen := range slices.Backward(sightings) {
			if len(s.matches) >= batchSize {
				if !yield(s.matches) {
					return false
				}
				s.matches = s.matches[:0]
			}
			at, first := base+int(seen.at), len(s.matches)
			if s.need != Every {
				s.matches = append(s.matches, Match{at, at + len(s.patterns[seen.pattern]), int(seen.pattern)})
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
