package regex

import (
	"slices"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/regex/internal/syntax"
)

// A lineDFA tells whether a line matches, and nothing more. It reads bytes, and
// starts afresh by itself at each terminator.
//
// A state's key is a partial character, the side before it, and the
// sorted NFA nodes of the matches under way.
type lineDFA struct {
	cache
	stepper
	reader reader
	start  state

	set, spare []uint32
	symbols    []symbol
}

// matched is the transition that completes a match. Like unknown, it has the top
// bit set, so one test leaves the inner loops.
const (
	matched state = unknown - 1
	special state = 1 << 31
)

const lineKeyHead = 2

func newLineDFA(p *plan, counts *algos.Counts) *lineDFA {
	d := &lineDFA{stepper: newStepper(p.forward, p.alphabet, false), reader: reader{speller{alphabet: p.alphabet}, map[future]partial{}}}
	d.cache = newCache(d.alphabet.columns, p.cacheSize, counts)
	d.start = d.intern([]uint32{0, uint32(syntax.Edge)})
	return d
}

// step returns the state after a byte, or matched. It never empties the cache.
func (d *lineDFA) step(from state, b byte) state {
	at := from + state(d.alphabet.column[b])
	if d.table[at] == unknown {
		to := d.compute(from, b)
		d.table[at] = to
	}
	return d.table[at]
}

func (d *lineDFA) compute(from state, b byte) state {
	d.set = append(d.set[:0], d.key(from)...)
	var left partial
	d.symbols, left = d.reader.read(d.symbols[:0], partial(d.set[0]), b)
	if slices.ContainsFunc(d.symbols, d.feed) {
		return matched
	}
	d.set[0] = uint32(left)
	slices.Sort(d.set[lineKeyHead:])
	return d.intern(d.set)
}

// feed moves d.set over a symbol, and reports whether a match ends before it.
func (d *lineDFA) feed(over symbol) (matches bool) {
	before := syntax.Side(d.set[1])
	seed := d.seed(before, over)
	d.begin()
	next, expression := d.advance(append(d.spare[:0], 0, uint32(d.sideOf(over))), d.set[lineKeyHead:], before, over)
	for _, node := range seed.nodes {
		next = d.keep(next, node)
	}
	d.set, d.spare = next, d.set
	return expression != noMatch || seed.empty != noMatch
}

// matchesAtEnd reports whether a line matches that ends, unterminated, in a state.
func (d *lineDFA) matchesAtEnd(s state) bool {
	d.set = append(d.set[:0], d.key(s)...)
	d.symbols = append(d.reader.breakOff(d.symbols[:0], partial(d.set[0])), edge)
	return slices.ContainsFunc(d.symbols, d.feed)
}

// run reads text from a state. It returns the index of the byte that completes
// a match, or else the length of the text and the state there.
func (d *lineDFA) run(s state, text []byte, live ...*state) (int, state) {
	for i := 0; ; i++ {
		table, column := d.table, &d.alphabet.column
		for ; i < len(text); i++ {
			next := table[s+state(column[text[i]])]
			if next >= special {
				break
			}
			s = next
		}
		if i == len(text) {
			return i, s
		}
		if d.full() {
			current := s
			d.reset(append(live, &d.start, &current)...)
			s = current
		}
		s = d.step(s, text[i])
		if s == matched {
			return i, s
		}
	}
}

// lanes is how many stretches of text are read at once. Each step waits for the
// load of the one before it, so one lane alone leaves the processor idle.
const lanes = 4

// A lane is a stretch of whole lines, and how far it has been read.
type lane struct {
	at, end int
	state   state
	hits    []int // a position in each line that matches
}

// runLanes reads all lanes to their ends.
func (d *lineDFA) runLanes(text []byte, l *[lanes]lane) {
	live := []*state{&l[0].state, &l[1].state, &l[2].state, &l[3].state}
	for {
		n := min(l[0].end-l[0].at, l[1].end-l[1].at, l[2].end-l[2].at, l[3].end-l[3].at)
		if n == 0 {
			break
		}
		if d.stepTogether(text, l, n) == n {
			continue
		}
		if d.full() {
			d.reset(append(live, &d.start)...)
		}
		for i := range l {
			l[i].state = d.step(l[i].state, text[l[i].at])
			if l[i].state == matched {
				d.skipLine(text, &l[i])
			} else {
				l[i].at++
			}
		}
	}
	for i := range l {
		d.finish(text, &l[i], live)
	}
}

// finish reads one lane alone to its end. The live states survive it.
func (d *lineDFA) finish(text []byte, l *lane, live []*state) {
	for l.at < l.end {
		n, s := d.run(l.state, text[l.at:l.end], live...)
		l.at, l.state = l.at+n, s
		if s == matched {
			d.skipLine(text, l)
		}
	}
}

// skipLine records a hit, and moves the lane on to the next line.
func (d *lineDFA) skipLine(text []byte, l *lane) {
	l.hits = append(l.hits, l.at)
	l.at, l.state = d.alphabet.Next(text[:l.end], l.at), d.start
}

// stepTogether takes up to n steps in every lane, but none that is special in
// any. It returns how many it took.
func (d *lineDFA) stepTogether(text []byte, l *[lanes]lane, n int) int {
	table, column := d.table, &d.alphabet.column
	t0, t1, t2, t3 := text[l[0].at:][:n], text[l[1].at:][:n], text[l[2].at:][:n], text[l[3].at:][:n]
	s0, s1, s2, s3 := l[0].state, l[1].state, l[2].state, l[3].state
	i := 0
	for ; i < len(t0); i++ {
		n0 := table[s0+state(column[t0[i]])]
		n1 := table[s1+state(column[t1[i]])]
		n2 := table[s2+state(column[t2[i]])]
		n3 := table[s3+state(column[t3[i]])]
		if (n0|n1|n2|n3)&special != 0 {
			break
		}
		s0, s1, s2, s3 = n0, n1, n2, n3
	}
	l[0].state, l[1].state, l[2].state, l[3].state = s0, s1, s2, s3
	for j := range l {
		l[j].at += i
	}
	return i
}
