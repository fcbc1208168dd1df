package regex

import "github.com/spoor/spoor/algos"

// A finder finds the leftmost match, for one goroutine.
type finder interface {
	// find looks for the first match that starts from a position on. It may give
	// up once none can start at or before last. Between calls of reset, positions rise.
	find(text []byte, from, last int, f *finding)
	reset()
}

// A finding is what a finder came to.
type finding struct {
	algos.Match
	found  bool
	resume int // where to look next; the only other match that starts before it is this one

	// open is -1, unless an attempt came to the end of the text, so that more text
	// could have changed the outcome. It is then where that began, if that is known.
	open int
}

// A dfaFinder tries a match at each position whose byte can start one, which
// finds both ends in one pass. Where an attempt fails late, one more pass tries all
// the positions that it crossed at once, and a third reads back from the match's end.
//
// To know that a match is the best, the DFA reads on until nothing is under way,
// and the next search reads that text again: quadratic for a|a*b on aaaa…. But the
// nodes that were under way past the match's end led to no match, so they are
// carried into the next search as doomed, where they absorb any equal node. Text
// is then read again only for a node that is new there.
type dfaFinder struct {
	*plan
	counts            *algos.Counts
	forward, backward *spanDFA

	// stop is hopeless, or has hasMatch too if any match will do. Its Start is
	// then only where the search for it began.
	stop state

	crowding int // what failed attempts have lately cost, less the bytes skipped between them

	reading  reading
	doomed   []uint32
	doomedAt int
}

const (
	// shortAttempt is how far reading may go to waste at each position.
	shortAttempt = 6

	// An attempt costs as much as reading crowded bytes. Where they fail more often
	// than that, as at every word, one pass tries all positions of a stretch.
	crowded        = 12
	crowdedStretch = 256

	// longOvershoot is how far it may past the end of each match.
	longOvershoot = 64

	// A bounded repeat can give a DFA that tries all positions at once a state for
	// each combination of them. Past manyStates, trying each alone is faster, as
	// long as no match is over boundedAttempt bytes.
	manyStates     = 1000
	boundedAttempt = 512
)

func (p *plan) blownUp(c *cache) bool {
	return p.width.Most <= boundedAttempt && (c.resets > 0 || c.count > manyStates+len(p.forward.nodes)*4)
}

func newDFAFinder(p *plan, stop state, counts *algos.Counts) *dfaFinder {
	return &dfaFinder{plan: p, counts: counts, forward: newSpanDFA(p, p.forward, counts), stop: stop}
}

func (f *dfaFinder) reset() { f.doomed = f.doomed[:0] }

func (f *dfaFinder) find(text []byte, from, last int, out *finding) {
	r := &f.reading
	out.found, out.open = false, -1
	for from <= last {
		start := f.findStart(text, from, last)
		if f.crowding -= start - from; start > last {
			from = start
			break
		}
		f.read(text, start, 0, 0)
		if from = start + 1; r.found >= 0 {
			f.crowding = max(0, f.crowding-2*crowded)
		} else if start < last {
			until := f.noteFailure(start, last)
			if (until > 0 || r.at-start > shortAttempt) && !f.blownUp(&f.forward.cache) {
				f.read(text, start, 1, until)
				from, start = max(from, r.at), f.startOf(text, start, r.found)
			}
		}
		if r.sawEnd {
			out.open = len(text) // unfinished tells where
		}
		if r.found >= 0 {
			f.conclude(text, start, out)
			return
		}
	}
	out.resume = from
}

// noteFailure returns up to where all positions are to be tried at once after an
// attempt has failed, or zero.
func (f *dfaFinder) noteFailure(start, last int) (until int) {
	if f.crowding = min(max(0, f.crowding)+crowded, 8*crowded); f.crowding <= 4*crowded || f.stop != hopeless {
		return 0
	}
	return min(last, start+crowdedStretch)
}

// nextStart returns the first position from one on where a match might start,
// or one past last.
func (p *plan) nextStart(text []byte, from, last int) int {
	if from > last {
		return from
	}
	return p.findStart(text, from, last)
}

func (p *plan) findStart(text []byte, from, last int) int {
	for from <= last {
		if from > 0 && p.blocking.Has(text[from-1]) {
			if from = 1 + p.unit.Skip(text[:min(last, len(text))], from, &p.blocking); from > last {
				break
			}
		}
		if from < len(text) && p.barren.Has(text[from]) {
			if from = p.unit.Skip(text[:min(last+1, len(text))], from+1, &p.barren); from > last {
				break
			}
		}
		start := p.alphabet.boundary(text, from)
		if start == from {
			break
		}
		from = start
	}
	return from
}

// read goes on for as long as a match is under way, or may start before a position.
func (f *dfaFinder) read(text []byte, from, seeds, until int) {
	d, r, before := f.forward, &f.reading, edge
	if d.asserts {
		before, _ = d.speller.previous(text, from)
	}
	d.begin(r, from, before, seeds)
	if len(f.doomed) > 0 && from <= f.doomedAt {
		if d.forward(r, text, f.doomedAt, f.stop|idle) {
			return
		}
		d.doom(r, f.doomed)
	}
	if r.at >= until || !d.forward(r, text, until, f.stop) {
		d.forward(r, text, len(text)+1, f.stop|idle)
	}
}

// startOf returns the least position, from on, where a match that ends at end starts.
func (f *dfaFinder) startOf(text []byte, from, end int) int {
	if end < 0 || f.stop != hopeless {
		return from
	}
	d := f.mirror()
	following, _ := d.speller.next(text, end)
	var r reading
	d.begin(&r, end, following, 0)
	d.backward(&r, text, from)
	return r.found
}

func (f *dfaFinder) mirror() *spanDFA {
	if f.backward == nil {
		f.backward = newSpanDFA(f.plan, f.plan.backward(), f.counts)
	}
	return f.backward
}

func (f *dfaFinder) conclude(text []byte, start int, out *finding) {
	d, r := f.forward, &f.reading
	out.Start, out.End, out.Pattern = start, r.found, int(d.key(r.matching)[keyMatch])-1
	out.found, out.resume = true, max(r.found, start+1)
	if f.stop == hopeless && (r.at-r.found > longOvershoot || len(f.doomed) > 0) && r.found < len(text) {
		_, size := d.speller.next(text, r.found)
		f.doomed, f.doomedAt = d.appendNodes(f.doomed[:0], r.matching), r.found+size
	}
}

// unfinished returns the least position, from on, where the rest of the text is
// the first part of a match.
func (f *dfaFinder) unfinished(text []byte, from int) int {
	d := f.mirror()
	d.next = append(d.next[:0], 0, 0, 0, groupEnd)
	for i := range d.nodes {
		d.next = append(d.next, uint32(i))
	}
	r := reading{at: len(text), found: len(text), state: d.intern(append(d.next, groupEnd))}
	d.backward(&r, text, from)
	return r.found
}
