package regex

import (
	"encoding/binary"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A decoder is an automaton from bytes to symbols. The line DFA carries its
// state along, and so reads UTF-8, stray bytes and CRLF at one load a byte.
type decoder struct {
	partials []partial // the first is the state between characters

	column  [256]uint8 // bytes that act alike share a column
	columns int
	example []byte // of each column
}

// A partial is a character of which some bytes have been read.
type partial struct {
	next  [256]move
	stray []symbol // what those bytes are, should the character break off
}

// A move is a symbol that a byte completes, or else the negated index of the
// partial that it leads to.
type move int32

// broken is the move for a byte that cannot go on with a character.
const broken move = -1 << 31

type decoderBuilder struct {
	decoder
	alphabet *alphabet
	known    map[string]move // partials by their content
	uniform  map[string]move // and those with one outcome, by that
}

func newDecoder(a *alphabet) decoder {
	b := &decoderBuilder{alphabet: a, known: map[string]move{}, uniform: map[string]move{}}
	b.partials = make([]partial, 1)
	var root partial
	for i := range root.next {
		lead, stray := rune(i), []symbol{a.symbolOf(strayBase + rune(i))}
		switch {
		case lead == '\r' && a.crlf:
			afterCR := unfinished([]symbol{a.ascii['\r']})
			afterCR.next[a.terminator] = move(endOfLine)
			root.next[i] = b.intern(afterCR)
		case lead < utf8.RuneSelf:
			root.next[i] = move(a.ascii[lead])
		case lead < 0xc2 || lead > 0xf4:
			root.next[i] = move(stray[0])
		case lead < 0xe0:
			root.next[i] = b.build(lead&0x1f<<6, 1, 0x80, stray)
		case lead < 0xf0:
			root.next[i] = b.build(lead&0x0f<<12, 2, 0x800, stray)
		default:
			root.next[i] = b.build(lead&0x07<<18, 3, 0x10000, stray)
		}
	}
	b.partials[0] = root
	b.assignColumns()
	return b.decoder
}

func unfinished(stray []symbol) *partial {
	p := &partial{stray: stray}
	for i := range p.next {
		p.next[i] = broken
	}
	return p
}

// build returns the move into the characters from lo on that have so many bytes
// to go. Those under least would be overlong.
func (b *decoderBuilder) build(lo rune, left int, least rune, stray []symbol) move {
	a, hi := b.alphabet, lo+1<<(6*left)-1
	valid := func(r rune) bool { return r >= least && utf8.ValidRune(r) }
	switch {
	case !valid(lo) && !valid(hi):
		return broken
	case left == 0:
		return move(a.symbolOf(lo))
	}
	// Most of Unicode lies in long stretches of one symbol, which share their partials.
	key := ""
	if valid(lo) && valid(hi) && hi <= unicode.MaxRune && a.uniform(lo, hi) {
		key = string(appendKey(appendKey([]byte{byte(left)}, stray), []symbol{a.symbolOf(lo)}))
		if m, ok := b.uniform[key]; ok {
			return m
		}
	}
	p := unfinished(stray)
	for i := range rune(64) {
		var longer []symbol
		if left > 1 {
			longer = append(slices.Clip(stray), a.symbolOf(strayBase+0x80+i))
		}
		p.next[0x80+i] = b.build(lo+i<<(6*(left-1)), left-1, least, longer)
	}
	m := b.intern(p)
	if key != "" {
		b.uniform[key] = m
	}
	return m
}

func appendKey[T ~int32](key []byte, values []T) []byte {
	for _, v := range values {
		key = binary.LittleEndian.AppendUint32(key, uint32(v))
	}
	return key
}

func (b *decoderBuilder) intern(p *partial) move {
	key := string(appendKey(appendKey(nil, p.next[0x80:0xc0]), p.stray))
	if _, ok := b.known[key]; !ok {
		b.known[key] = -move(len(b.partials))
		b.partials = append(b.partials, *p)
	}
	return b.known[key]
}

func (b *decoderBuilder) assignColumns() {
	columns := map[string]uint8{}
	moves := make([]move, len(b.partials))
	for i := range b.column {
		for j := range b.partials {
			moves[j] = b.partials[j].next[i]
		}
		key := string(appendKey(nil, moves))
		if _, ok := columns[key]; !ok {
			columns[key] = uint8(len(b.example))
			b.example = append(b.example, byte(i))
		}
		b.column[i] = columns[key]
	}
	b.columns = len(b.example)
}
