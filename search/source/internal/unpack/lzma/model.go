package lzma

// A model is what the decoder has learnt of a text.
type model struct {
	contextBits                uint32 // of the byte before, that choose a literal's tree
	literalPlaces, matchPlaces uint32 // masks of the position

	state     uint32 // the kinds of the last few symbols; under 7 after a literal
	distances [4]uint32
	owed      int // bytes of the last match that found no room

	isMatch, isLong [16][16]probability // by state and place
	isRepeat        [4][16]probability  // by how far down the last distances, and state
	lengths         [2]lengthModel      // of new matches, and of repeated ones
	slots           forest              // four of 64, by length
	nearBits        forest              // one for each slot under 14
	lowBits         forest
	literals        []probability
}

// A forest holds several small trees. Any of them can be taken for a whole one.
type forest [512]probability

func (f *forest) at(start uint32) *tree { return (*tree)(f[byte(start):]) }

type lengthModel struct {
	choice [2]probability
	short  forest // two of 8 for each place
	long   tree
}

const literalTree = 0x300

// configure takes the byte that holds a stream's three parameters.
func (m *model) configure(properties byte) bool {
	lc, lp, pb := uint32(properties%9), properties/9%5, properties/45
	m.contextBits, m.literalPlaces, m.matchPlaces = lc, 1<<lp-1, 1<<pb-1
	if size := literalTree<<(lc+uint32(lp)) + 0x100; len(m.literals) != size {
		m.literals = make([]probability, size)
	}
	return pb <= 4
}

func (m *model) reset() {
	m.state, m.distances, m.owed = 0, [4]uint32{}, 0
	all := [][]probability{m.slots[:], m.nearBits[:], m.lowBits[:], m.literals}
	for i := range m.lengths {
		all = append(all, m.lengths[i].choice[:], m.lengths[i].short[:], m.lengths[i].long[:])
	}
	for i := range m.isMatch {
		all = append(all, m.isMatch[i][:], m.isLong[i][:], m.isRepeat[i%4][:])
	}
	for _, some := range all {
		for i := range some {
			some[i] = even
		}
	}
}

// endMarker is the distance that ends a stream.
const endMarker = 1<<32 - 1

// decode goes on until the window is filled up to a position, or the input is used
// past one. It returns false at a distance that leads outside the window.
func (d *decoder) decode(limit int, inputLimit uint32) (ok bool) {
	c, in, w := d.coder, &d.input, &d.window
	at, state := w.repeat(w.at, &d.owed, d.distances[0], limit), d.state&15
	for ok = true; at < limit && c.next <= inputLimit; {
		place := uint32(at) & d.matchPlaces & 15
		var yes bool
		if c, yes = c.filled(in).flag(&d.isMatch[state&15][place]); !yes {
			context := (uint32(at)&d.literalPlaces)<<(d.contextBits&31) + uint32(w.back(at, 0))>>((8-d.contextBits)&31)
			trees, node := (*[0x400]probability)(d.literals[context*literalTree:]), uint32(0)
			if state >= 7 {
				c, node = c.matched(in, trees, uint32(w.back(at, d.distances[0])))
			} else {
				c, node = c.descend(in, (*tree)(trees[:]), 8)
			}
			w.text[at], state = byte(node), uint32("\x00\x00\x00\x00\x01\x02\x03\x04\x05\x06\x04\x05...."[state&15])
			at++
			continue
		}
		afterMatch := (state + 9) >> 4 // 1 from state 7 on
		if c, yes = c.filled(in).flag(&d.isRepeat[0][state&15]); !yes {
			c = d.newMatch(c, place)
			state = 7 + 3*afterMatch
		} else if c, yes = d.repeatedMatch(c, state&15, place); yes {
			state = 8 + 3*afterMatch
		} else {
			state = 9 + 2*afterMatch
		}
		if ok = w.reaches(at, d.distances[0]); !ok {
			d.owed = 0
			break
		}
		at = w.repeat(at, &d.owed, d.distances[0], limit)
	}
	d.coder, w.at, d.state = c, at, state
	return ok
}

func (d *decoder) length(c coder, l *lengthModel, place uint32) coder {
	t, n, base := l.short.at(16*place), uint32(3), 2-8
	var yes bool
	if c, yes = c.filled(&d.input).flag(&l.choice[0]); yes {
		t, base = l.short.at(16*place+8), 10-8
		if c, yes = c.filled(&d.input).flag(&l.choice[1]); yes {
			t, n, base = &l.long, 8, 18-256
		}
	}
	c, node := c.descend(&d.input, t, n)
	d.owed = base + int(node)
	return c
}

// newMatch decodes a length and a distance. A distance's slot gives its top two
// bits and how many follow.
func (d *decoder) newMatch(c coder, place uint32) coder {
	c = d.length(c, &d.lengths[0], place)
	c, node := c.descend(&d.input, d.slots.at(64*uint32(min(d.owed-2, 3))), 6)
	slot := node - 64
	distance := slot
	if slot >= 4 {
		var middle, low uint32
		n := slot/2 - 1
		if distance = (2 | slot&1) << (n & 31); slot < 14 {
			c, low = c.reversed(&d.input, d.nearBits.at(distance-slot), n)
		} else {
			c, middle = c.plain(&d.input, n-4)
			c, low = c.reversed(&d.input, d.lowBits.at(0), 4)
		}
		distance += middle<<4 + low
	}
	d.distances[0], d.distances[1], d.distances[2], d.distances[3] = distance, d.distances[0], d.distances[1], d.distances[2]
	return c
}

// repeatedMatch decodes a match at one of the last distances, and reports whether
// that is longer than a byte.
func (d *decoder) repeatedMatch(c coder, state, place uint32) (_ coder, long bool) {
	r := &d.distances
	for i := 1; i < len(r); i++ {
		var older bool
		if c, older = c.filled(&d.input).flag(&d.isRepeat[i][state]); older {
			r[0], r[i] = r[i], r[0]
			continue
		}
		if i == 1 {
			if c, long = c.filled(&d.input).flag(&d.isLong[state][place]); !long {
				d.owed = 1
				return c, false
			}
		}
		break
	}
	return d.length(c, &d.lengths[1], place), true
}
