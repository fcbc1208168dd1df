// Package bzip2 decodes bzip2 in two steps. Only decoding a block's codes tells
// where the next block starts, so that is done in order. Undoing its sorting
// takes most of the time, and can be done for many blocks at once.
package bzip2

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"sync"

	"github.com/spoor/spoor/search/source/internal/unpack/feed"
)

const (
	blockMagic = 0x314159265359
	endMagic   = 0x177245385090

	largestBlock = 900_000
)

var errCorrupt = errors.New("it is corrupt")

// A Block is one whose codes are decoded.
type Block struct {
	sorted []byte // the last column of the text's sorted rotations
	counts [256]uint32
	origin uint32 // the row of the text itself
	crc    uint32
}

// Memory is what a Block takes, with the writing of it.
const Memory = 7 * largestBlock

var blocks = sync.Pool{New: func() any { return &Block{sorted: make([]byte, largestBlock)} }}

// A bitReader reads from the top bit down. After an error it reads zeros.
type bitReader struct {
	in      *feed.Reader
	pending uint64 // the next bit highest
	count   uint
	err     error
}

// need makes sure of n bits, and waits for no more input than that.
func (r *bitReader) need(n uint) {
	for r.count < n {
		if r.err == nil {
			var b byte
			b, r.err = r.in.ReadByte()
			r.pending |= uint64(b) << (56 - r.count)
		}
		r.count += 8
	}
}

func (r *bitReader) take(n uint) uint64 {
	r.need(n)
	taken := r.pending >> (64 - n)
	r.pending, r.count = r.pending<<n, r.count-n
	return taken
}

// Decode reads one stream, and hands each of its blocks to write, which is to
// call its WriteTo once.
func Decode(in *feed.Reader, write func(*Block) error) error {
	r := &bitReader{in: in}
	size := (int(r.take(32)&0xff) - '0') * 100_000
	for sum := uint32(0); ; {
		magic, crc := r.take(48), uint32(r.take(32))
		switch {
		case r.err != nil:
			return r.err
		case magic == endMagic && crc == sum:
			return nil
		case magic != blockMagic || size <= 0 || size > largestBlock:
			return errCorrupt
		case r.take(1) != 0:
			return errors.New("it has a randomized block, which no bzip2 has written since 1999")
		}
		b := blocks.Get().(*Block)
		b.crc, b.origin, sum = crc, uint32(r.take(24)), bits.RotateLeft32(sum, 1)^crc
		var c codes
		ok := c.read(r) && c.decode(r, b, size) && int(b.origin) < len(b.sorted)
		switch {
		case r.err != nil:
			return r.err
		case !ok:
			return errCorrupt
		}
		if err := write(b); err != nil {
			return err
		}
	}
}

const (
	longestCode = 20
	quickBits   = 10 // codes up to this length take one look-up
	groupSize   = 50 // symbols that share a code
)

// A code is a canonical Huffman code.
type code struct {
	quick   [1 << quickBits]uint16  // a symbol, shifted past its length in five bits
	limit   [longestCode + 2]uint32 // the codes of each length lie below this, aligned at the top
	first   [longestCode + 2]uint32 // the index in symbols of each length's first
	symbols [512]uint16
}

// codes are those of a block.
type codes struct {
	recent    [256 + 8]byte // the bytes in use, the last used first
	used      int
	selectors []byte // which code each group has
	each      [6]code
}

func (c *codes) read(r *bitReader) bool {
	for high, present := 0, r.take(16); high < 16; high++ {
		if present<<high&0x8000 == 0 {
			continue
		}
		for low, present := 0, r.take(16); low < 16; low++ {
			if present<<low&0x8000 != 0 {
				c.recent[c.used] = byte(16*high + low)
				c.used++
			}
		}
	}
	n, order := int(r.take(3)), []byte{0, 1, 2, 3, 4, 5}
	if c.selectors = make([]byte, r.take(15)); n < 2 || n > len(c.each) || c.used == 0 {
		return false
	}
	for i := range c.selectors {
		rank := 0
		for r.take(1) == 1 {
			if rank++; rank == n {
				return false
			}
		}
		c.selectors[i] = order[rank]
		copy(order[1:], order[:rank])
		order[0] = c.selectors[i]
	}
	lengths := make([]uint, c.used+2)
	for i := range n {
		length := uint(r.take(5))
		for symbol := range lengths {
			for length-1 < longestCode && r.take(1) == 1 {
				length += 1 - 2*uint(r.take(1))
			}
			if lengths[symbol] = length; length-1 >= longestCode {
				return false
			}
		}
		c.each[i].build(lengths)
	}
	return true
}

func (c *code) build(lengths []uint) {
	const rest = longestCode - quickBits
	next, index := uint32(0), uint32(0)
	for n := uint(1); n <= longestCode; n++ {
		c.first[n] = index
		for symbol, length := range lengths {
			if length != n || next >= 1<<longestCode {
				continue
			}
			start := next
			c.symbols[index], index, next = uint16(symbol), index+1, next+1<<(longestCode-n)
			for i := start >> rest; n <= quickBits && i < next>>rest; i++ {
				c.quick[i] = uint16(symbol)<<5 | uint16(n)
			}
		}
		c.limit[n] = next
	}
}

// long decodes a symbol that quick has no room for, in the same form. Zero is none.
func (c *code) long(ahead uint32) uint16 {
	for n := quickBits + 1; n <= longestCode; n++ {
		if ahead < c.limit[n] {
			return c.symbols[c.first[n]+(ahead-c.limit[n-1])>>(longestCode-n)]<<5 | uint16(n)
		}
	}
	return 0
}

// decode reads a block's symbols. The first two spell how often the last byte
// repeats, the last ends the block, and each other brings a recent byte to the front.
func (c *codes) decode(r *bitReader, b *Block, size int) bool {
	sorted, at, run, weight := b.sorted[:size], 0, 0, 1
	b.counts = [256]uint32{}
	for _, selector := range c.selectors {
		current := &c.each[selector]
		for range groupSize {
			if r.count < longestCode {
				r.refill()
			}
			found := current.quick[r.pending>>(64-quickBits)]
			if found == 0 {
				if found = current.long(uint32(r.pending >> (64 - longestCode))); found == 0 {
					return false
				}
			}
			r.pending, r.count = r.pending<<(found&31), r.count-uint(found&31)
			symbol := int(found >> 5)
			if symbol < 2 {
				if run, weight = run+weight<<symbol, 2*weight; run > size-at {
					return false
				}
				continue
			}
			b.counts[c.recent[0]] += uint32(run)
			fill(sorted[at:], run, c.recent[0])
			if at, run, weight = at+run, 0, 1; symbol > c.used || at == size {
				b.sorted = sorted[:at]
				return symbol > c.used
			}
			sorted[at] = c.toFront(symbol - 1)
			b.counts[sorted[at]]++
			at++
		}
	}
	return false
}

// refill reads four bytes if they are there. The end of a stream is longer than that.
func (r *bitReader) refill() {
	if data := r.in.Data; len(data) >= 4 {
		r.pending, r.count, r.in.Data = r.pending|uint64(binary.BigEndian.Uint32(data))<<(32-r.count), r.count+32, data[4:]
	}
	r.need(longestCode)
}

// fill sets the first n bytes, and maybe a few more.
func fill(text []byte, n int, b byte) {
	i := 0
	for word := uint64(b) * 0x0101010101010101; i+8 <= len(text) && (i == 0 || i < n); i += 8 {
		binary.LittleEndian.PutUint64(text[i:], word)
	}
	for ; i < n; i++ {
		text[i] = b
	}
}

func (c *codes) toFront(rank int) byte {
	b := c.recent[rank]
	if rank >= 8 {
		copy(c.recent[1:], c.recent[:rank])
		c.recent[0] = b
		return b
	}
	word, moved := binary.LittleEndian.Uint64(c.recent[:]), uint64(1)<<(8*rank)<<8-1
	binary.LittleEndian.PutUint64(c.recent[:], word&^moved|word<<8&moved|uint64(b))
	return b
}
