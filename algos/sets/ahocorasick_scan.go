package sets

import (
	"iter"
	"slices"
)

// lanes is how many parts of a block are read at once. Each step waits for the
// load of the one before it, so one lane alone leaves the processor idle.
const lanes = 4

// A Start is a position where patterns start, and the longest of them. Of equal
// patterns it names the first.
type Start struct {
	At, Pattern int32
}

// Shorter returns the longest other pattern that a pattern starts with, or -1.
// It matches wherever that one does.
func (a *AhoCorasick) Shorter(pattern int32) int32 { return a.shorter[pattern] }

// A Reader runs an AhoCorasick for one goroutine.
type Reader struct {
	*AhoCorasick
	starts [lanes][]Start // each from right to left
}

// BlockSize returns how much text Starts is best given at once. A lane has to
// begin a pattern's length early, so long patterns need long blocks.
func (a *AhoCorasick) BlockSize() int {
	return max(32<<10, min(8*lanes*a.longest, 1<<20), a.longest)
}

// Starts yields, in order, where patterns start in text[:n]. They may end after it.
func (s *Reader) Starts(text []byte, n int) iter.Seq[Start] {
	s.read(text, n)
	return func(yield func(Start) bool) {
		for _, starts := range s.starts {
			for _, start := range slices.Backward(starts) {
				if !yield(start) {
					return
				}
			}
		}
	}
}

// A lane reads text[start:at] backwards, and is in the state h.
type lane struct {
	start, at int
	h         handle
}

// read records the starts in text[:n].
func (s *Reader) read(text []byte, n int) {
	width := n / lanes
	if width < s.longest {
		width = 0 // the last lane takes it all
	}
	var l [lanes]lane
	for i := range l {
		s.starts[i] = s.starts[i][:0]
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
func (s *Reader) stepAlone(text []byte, l *lane, index int) {
	for l.at > l.start {
		l.at--
		l.h = s.step(l.h, text[l.at])
		if l.h < special {
			return
		}
		s.note(l, index)
	}
}

// note records a Start, if a lane's special state has output.
func (s *Reader) note(l *lane, index int) {
	if pattern := s.output[l.h-special]; pattern >= 0 {
		s.starts[index] = append(s.starts[index], Start{int32(l.at), pattern})
	}
}

// stepTogether takes all lanes up to n steps, until one is in a special state.
func (a *AhoCorasick) stepTogether(text []byte, l *[lanes]lane, n int) {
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
func (a *AhoCorasick) enter(text []byte, at int) (h handle) {
	for i := at + min(a.longest-1, len(text)-at) - 1; i >= at; i-- {
		h = a.step(h, text[i])
	}
	return h
}
