package output

import "github.com/spoor/spoor/search"

// A block is what ripgrep prints as one: a line, or where matches cross lines, all
// the matching ones that follow each other.
type block struct {
	passage
	number, offset  int64
	selected, apart bool
}

// A blocker gathers lines into blocks, and counts them.
type blocker struct {
	RipgrepFormat
	counter
	findsMatches bool
	firstIsAll   bool // that shows of the empty pattern's matches
	emit         func(*block)

	one, held block // held has copies
}

func (b *blocker) take(r *search.Result) {
	for i := range r.Lines {
		l, one := &r.Lines[i], &b.one
		joins := b.Crosses && l.Selected && !b.Invert
		if b.note(l, &b.RipgrepFormat); joins && l.Joined {
			continue
		}
		if !joins || l.Apart {
			b.flush()
		}
		one.number, one.offset, one.selected, one.apart = l.Number, l.Offset, l.Selected, l.Apart
		switch matching := l.Selected != b.Invert; {
		case b.firstIsAll && matching:
			one.text, one.matches = l.Whole(), append(one.matches[:0], span{})
		case (b.findsMatches || joins) && matching && (joins || !b.Crosses):
			b.read(r, l)
		default:
			one.text, one.matches = l.Whole(), one.matches[:0]
		}
		if joins {
			b.hold(one)
		} else {
			b.emit(one)
		}
	}
	if r.Last {
		b.flush()
	}
}

func (b *blocker) read(r *search.Result, l *search.Line) {
	p := &b.one.passage
	p.read(r, l, b.Template)
	// ripgrep sees no empty match after the last byte of a file.
	if n := len(p.matches) - 1; n >= 0 && p.matches[n].start == len(p.text) && (n > 0 || b.Template == nil) {
		if p.matches = p.matches[:n]; b.Template != nil {
			p.replaced, p.replacements = p.replaced[:p.replacements[n].start], p.replacements[:n]
		}
	}
	if l.Selected {
		b.matches += int64(len(p.matches))
	}
}

func (b *blocker) hold(one *block) {
	h := &b.held
	if len(h.text) == 0 {
		h.number, h.offset, h.selected, h.apart = one.number, one.offset, true, one.apart
	}
	for _, m := range one.matches {
		h.matches = append(h.matches, span{len(h.text) + m.start, len(h.text) + m.end})
	}
	for _, m := range one.replacements {
		h.replacements = append(h.replacements, span{len(h.replaced) + m.start, len(h.replaced) + m.end})
	}
	h.text, h.replaced = append(h.text, one.text...), append(h.replaced, one.replaced...)
}

func (b *blocker) flush() {
	if h := &b.held; len(h.text) > 0 {
		b.emit(h)
		h.text, h.matches, h.replaced, h.replacements = h.text[:0], h.matches[:0], h.replaced[:0], h.replacements[:0]
	}
}
