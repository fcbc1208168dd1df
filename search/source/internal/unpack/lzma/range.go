package lzma

// A probability is that of a zero bit, out of 2048. It adapts to what it sees.
type probability uint16

const (
	even = probability(1024)

	// inputMask keeps indexes inside an input, which spares a check of their bounds.
	inputMask = 1<<17 - 1
)

type input [inputMask + 1]byte

// A coder is a range decoder. It is passed by value, so that it stays in registers.
type coder struct {
	width, code uint32
	next        uint32 // in the input
}

// filled shifts in a byte if the range has grown narrow. It comes before each bit.
func (c coder) filled(in *input) coder {
	if c.width < 1<<24 {
		return coder{c.width << 8, c.code<<8 | uint32(in[c.next&inputMask]), c.next + 1}
	}
	return c
}

// flag decodes a bit that decides what comes next.
func (c coder) flag(p *probability) (coder, bool) {
	bound := c.width >> 11 * uint32(*p)
	if c.code < bound {
		*p += (2048 - *p) >> 5
		return coder{bound, c.code, c.next}, false
	}
	*p -= *p >> 5
	return coder{c.width - bound, c.code - bound, c.next}, true
}

// bit is flag with no branch, for bits that no processor could predict. It takes
// the value of p, and returns all ones for a zero, and zero for a one.
func (c coder) bit(p *probability, v uint32) (coder, uint32) {
	bound := c.width >> 11 * v
	zero := uint32((uint64(c.code) - uint64(bound)) >> 32)
	*p = probability(v - uint32(int32(v-2017&zero)>>5))
	return coder{pick(zero, bound, c.width-bound), c.code - bound&^zero, c.next}, zero
}

func pick(mask, ifSet, ifClear uint32) uint32 { return ifClear ^ (ifSet^ifClear)&mask }

// A tree holds a probability for each node, from 1. Its children are twice that and one more.
type tree = [256]probability

// descend decodes n bits, and returns the node that they lead to. Both children
// are loaded before the bit that chooses between them is known.
func (c coder) descend(in *input, t *tree, n uint32) (_ coder, node uint32) {
	node = 1
	for v := uint32(t[1]); n > 0; n-- {
		left, right := uint32(t[byte(2*node)]), uint32(t[byte(2*node+1)])
		var zero uint32
		c, zero = c.filled(in).bit(&t[byte(node)], v)
		node, v = 2*node+1+zero, pick(zero, left, right)
	}
	return c, node
}

// reversed decodes a number of n bits from its lowest up.
func (c coder) reversed(in *input, t *tree, n uint32) (_ coder, number uint32) {
	c, number = c.descend(in, t, n)
	const mirrored = "\x00\x10\x08\x18\x04\x14\x0c\x1c\x02\x12\x0a\x1a\x06\x16\x0e\x1e\x01\x11\x09\x19\x05\x15\x0d\x1d\x03\x13\x0b\x1b\x07\x17\x0f\x1f"
	return c, uint32(mirrored[number<<((5-n)&7)&31])
}

// plain decodes n bits that are as likely zero as one.
func (c coder) plain(in *input, n uint32) (_ coder, number uint32) {
	for range n {
		c = c.filled(in)
		c.width >>= 1
		zero := uint32((uint64(c.code) - uint64(c.width)) >> 32)
		c.code, number = c.code-c.width&^zero, 2*number+1+zero
	}
	return c, number
}

// matched decodes a literal in the light of the one that a longer match would have had.
func (c coder) matched(in *input, trees *[0x400]probability, expected uint32) (coder, uint32) {
	node, agrees := uint32(1), uint32(0x100)
	for range 8 {
		expected <<= 1
		var zero uint32
		p := &trees[(agrees+expected&agrees+node)&0x3ff]
		c, zero = c.filled(in).bit(p, uint32(*p))
		node, agrees = 2*node+1+zero, agrees&(expected^zero)
	}
	return c, node
}
