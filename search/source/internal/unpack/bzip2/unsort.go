package bzip2

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/bits"
	"sync"
)

// Undoing the sorting follows a chain of links through megabytes, and each step
// waits for memory. So the chain is cut at every spacing-th row, and several
// lanes follow its pieces at once.
const (
	lanes   = 8
	spacing = 1 << 9
	rowMask = 1<<20 - 1
)

type unsorter struct {
	links  [rowMask + 1]uint32 // for each row, the next one, shifted past its byte
	pieces [largestBlock/spacing + 1]piece
	lanes  [lanes][]byte
	text   []byte
}

// A piece is a part of the chain, as a lane wrote it.
type piece struct {
	lane, from, to int
	next           uint32
}

var unsorters = sync.Pool{New: func() any { return &unsorter{text: make([]byte, 0, 128<<10)} }}

// WriteTo writes the block's text, and then checks it.
func (b *Block) WriteTo(out io.Writer) (int64, error) {
	u := unsorters.Get().(*unsorter)
	defer unsorters.Put(u)
	defer blocks.Put(b)
	var row [256]uint32
	for i := 1; i < len(row); i++ {
		row[i] = row[i-1] + b.counts[i-1]
	}
	for i, c := range b.sorted {
		u.links[row[c]&rowMask] = uint32(i)<<8 | uint32(c)
		row[c]++
	}
	u.follow(uint32(len(b.sorted)), b.origin%spacing)
	// A text that repeats itself has a shorter chain, which then comes round again.
	for at, i := 0, b.origin/spacing; at < len(b.sorted); i = u.pieces[i].next {
		p := &u.pieces[i]
		at += copy(b.sorted[at:], u.lanes[p.lane][p.from:p.to])
	}
	return u.expand(out, b)
}

// follow writes the pieces, which start at the rows with a remainder.
func (u *unsorter) follow(rows, remainder uint32) {
	var at, current [lanes]uint32
	busy, fresh := 0, remainder
	begin := func(lane int) {
		at[lane], current[lane], fresh = fresh, fresh/spacing, fresh+spacing
		u.pieces[current[lane]] = piece{lane: lane, from: len(u.lanes[lane])}
	}
	const idle = 1<<32 - 1
	for lane := range lanes {
		if u.lanes[lane], at[lane] = u.lanes[lane][:0], idle; fresh < rows {
			begin(lane)
			busy++
		}
	}
	for busy > 0 {
		for lane, row := range &at {
			if row == idle {
				continue
			}
			link := u.links[row&rowMask]
			u.lanes[lane], at[lane] = append(u.lanes[lane], byte(link)), link>>8
			if link>>8%spacing != remainder {
				continue
			}
			p := &u.pieces[current[lane]]
			if p.to, p.next, at[lane] = len(u.lanes[lane]), link>>8/spacing, idle; fresh < rows {
				begin(lane)
			} else {
				busy--
			}
		}
	}
}

// expand undoes the last step: after four equal bytes, the next counts further ones.
func (u *unsorter) expand(out io.Writer, b *Block) (written int64, err error) {
	crc, last, equal := uint32(0), byte(0), 0
	for rest := b.sorted; len(rest) > 0 && err == nil; {
		text, n, used := u.text[:cap(u.text)], 0, 0
		for ; used < len(rest) && n < len(text)-256-8; used++ {
			c := rest[used]
			if equal == 4 {
				fill(text[n:], int(c), last)
				n, equal = n+int(c), 0
				continue
			}
			if equal++; c != last {
				equal = 1
			}
			text[n], last = c, c
			n++
		}
		_, err = out.Write(text[:n])
		crc, rest, written = update(crc, text, n), rest[used:], written+int64(n)
	}
	if err == nil && bits.Reverse32(crc) != b.crc {
		err = errors.New("a checksum is wrong")
	}
	return written, err
}

// update adds the first n bytes of text to a checksum, and spoils them. It is
// gzip's with all bits in the other order, and for that processors have instructions.
func update(crc uint32, text []byte, n int) uint32 {
	for i := 0; i < n; i += 8 {
		binary.BigEndian.PutUint64(text[i:], bits.Reverse64(binary.LittleEndian.Uint64(text[i:])))
	}
	return crc32.Update(crc, crc32.IEEETable, text[:n])
}
