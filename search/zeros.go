package search

import "slices"

// A watcher applies a ZeroRule, around any view.
type watcher struct {
	view
	searcher *Searcher
	inverted bool
	hid      bool // a line is selected in the binary part
}

func (z *watcher) work(w *worker, p *piece) {
	p.watched = true
	z.view.work(w, p)
}

func (z *watcher) needsText(p *piece) bool { return p.zero >= 0 || z.view.needsText(p) }

func (z *watcher) deliver(p *piece, final bool) bool {
	s, rest := z.searcher, len(p.found)
	if s.zero < 0 {
		if p.zero < 0 {
			return z.view.deliver(p, final)
		}
		s.zero = p.Offset(p.zero)
		text := *p
		text.To = max(p.From, s.query.lines.Start(p.Text, max(p.From, p.zero-int(s.zero%int64(s.zeros.Buffer)))))
		if binary := slices.IndexFunc(p.found, func(f found) bool { return f.start >= text.To }); binary >= 0 {
			text.found = p.found[:binary]
		}
		if rest -= len(text.found); !z.view.deliver(&text, true) {
			s.zero = -1 // the search has ended before it
			return false
		}
	}
	z.hid = !s.zeros.StopsWalked && (rest > 0 || z.inverted)
	return !s.zeros.StopsWalked && !z.hid
}
