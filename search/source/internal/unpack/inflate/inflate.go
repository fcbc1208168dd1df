// Package inflate decodes DEFLATE (RFC 1951). It is here because it is twice as
// fast as the libraries (BenchmarkUnpack in package bench): one refill of its bits
// serves a whole match, one look-up gives a code with its extra bits, and matches
// are copied a vector at a time.
package inflate

import (
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"github.com/spoor/spoor/search/source/internal/unpack/feed"
)

const (
	history      = 32 << 10
	longestMatch = 258

	// Text is written out once the window is this full.
	full = 256<<10 - 512

	// Indexes are masked, which spares a check of their bounds.
	windowMask = 256<<10 - 1
)

var errCorrupt = errors.New("it is corrupt")

type decoder struct {
	in      *feed.Reader
	pending uint64 // bits that are read and not yet used, the next lowest
	count   uint   // of those; under eight between steps
	err     error

	out         io.Writer
	at, written uint

	lengths, distances table
	window             [windowMask + 1 + 32]byte
}

var decoders = sync.Pool{New: func() any { return new(decoder) }}

// Decode writes the text of one stream, and uses no byte of in past its end. What
// precedes any damage is written too.
func Decode(out io.Writer, in *feed.Reader) error {
	d := decoders.Get().(*decoder)
	defer decoders.Put(d)
	d.in, d.pending, d.count, d.err, d.out, d.at, d.written = in, 0, 0, nil, out, 0, 0
	for last := false; !last && d.err == nil; {
		last = d.take(1) == 1
		switch d.take(2) {
		case 0:
			d.storedBlock()
		case 1:
			d.fixedCodes()
			d.codedBlock()
		case 2:
			d.readCodes()
			d.codedBlock()
		default:
			d.fail(errCorrupt)
		}
	}
	d.flush()
	return d.err
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

func (d *decoder) flush() {
	if d.at > d.written {
		_, err := d.out.Write(d.window[d.written:d.at])
		d.fail(err)
	}
	if d.at >= full {
		d.at = uint(copy(d.window[:], d.window[d.at-history:d.at]))
	}
	d.written = d.at
}

// await makes sure of a byte of input. The text so far does not wait for it.
func (d *decoder) await() bool {
	if len(d.in.Data) == 0 && d.err == nil {
		d.flush()
		d.fail(d.in.More())
	}
	return d.err == nil
}

func (d *decoder) pull() bool {
	if !d.await() {
		return false
	}
	d.pending, d.count, d.in.Data = d.pending|uint64(d.in.Data[0])<<d.count, d.count+8, d.in.Data[1:]
	return true
}

func (d *decoder) take(n uint) int {
	for d.count < n {
		if !d.pull() {
			return 0
		}
	}
	taken := int(d.pending & (1<<n - 1))
	d.pending, d.count = d.pending>>n, d.count-n
	return taken
}

// symbol decodes one, and reads no more input than that takes.
func (d *decoder) symbol(t *table, first uint) (entry, uint) {
	for {
		e, pending, used := t[d.pending&(1<<first-1)], d.pending, uint(0)
		if e&link == link {
			pending, used = pending>>first, first
			e = t.follow(e, pending)
		}
		if used += uint(e & 63); used <= d.count && (e&(end|link) != unusual || d.count >= longestCode) {
			d.take(used)
			return e, value(e, pending)
		}
		if !d.pull() {
			return unusual, 0
		}
	}
}

func (d *decoder) storedBlock() {
	d.take(d.count)
	left := d.take(16)
	if d.take(16) != left^0xffff {
		d.fail(errCorrupt)
	}
	for left > 0 && d.await() {
		if d.at >= full {
			d.flush()
		}
		n := copy(d.window[d.at:full], d.in.Data[:min(left, len(d.in.Data))])
		d.in.Data, d.at, left = d.in.Data[n:], d.at+uint(n), left-n
	}
}

func (d *decoder) fixedCodes() {
	var lengths [288 + 32]byte
	for symbol := range lengths {
		switch {
		case symbol >= 288:
			lengths[symbol] = 5
		case symbol < 144 || symbol >= 280:
			lengths[symbol] = 8
		case symbol < 256:
			lengths[symbol] = 9
		default:
			lengths[symbol] = 7
		}
	}
	d.useCodes(lengths[:288], lengths[288:])
}

func (d *decoder) useCodes(lengths, distances []byte) {
	if !d.lengths.build(lengths, lengthBits, lengthMeaning) || !d.distances.build(distances, distanceBits, distanceMeaning) {
		d.fail(errCorrupt)
	}
}

// readCodes reads the lengths of a block's codes, which have a code of their own.
func (d *decoder) readCodes() {
	const order, first = "\x10\x11\x12\x00\x08\x07\x09\x06\x0a\x05\x0b\x04\x0c\x03\x0d\x02\x0e\x01\x0f", 7
	literals, distances := d.take(5)+257, d.take(5)+1
	var own [len(order)]byte
	for _, symbol := range []byte(order[:d.take(4)+4]) {
		own[symbol] = byte(d.take(3))
	}
	if !d.distances.build(own[:], first, func(symbol int) entry { return entry(symbol) << 16 }) {
		d.fail(errCorrupt)
	}
	var room [288 + 32 + 138]byte
	lengths := room[:0]
	for len(lengths) < literals+distances && d.err == nil {
		e, symbol := d.symbol(&d.distances, first)
		length, repeats := byte(0), 0
		switch {
		case e&unusual != 0, symbol == 16 && len(lengths) == 0:
			d.fail(errCorrupt)
		case symbol < 16:
			length, repeats = byte(symbol), 1
		case symbol == 16:
			length, repeats = lengths[len(lengths)-1], 3+d.take(2)
		case symbol == 17:
			repeats = 3 + d.take(3)
		default:
			repeats = 11 + d.take(7)
		}
		for range repeats {
			lengths = append(lengths, length)
		}
	}
	if len(lengths) != literals+distances {
		d.fail(errCorrupt)
		return
	}
	d.useCodes(lengths[:literals], lengths[literals:])
}

// codedBlock leaves the bulk to race, and takes a careful step wherever that stops.
func (d *decoder) codedBlock() {
	for d.err == nil {
		if d.race(); d.at >= full {
			d.flush()
			continue
		}
		e, length := d.symbol(&d.lengths, lengthBits)
		switch {
		case e&literal != 0:
			d.window[d.at] = byte(length)
			d.at++
			continue
		case e&end == end:
			return
		case e&unusual == 0:
			var distance uint
			if e, distance = d.symbol(&d.distances, distanceBits); e&unusual == 0 && distance <= d.at {
				for stop := d.at + length; d.at < stop; d.at++ {
					d.window[d.at] = d.window[d.at-distance]
				}
				continue
			}
		}
		d.fail(errCorrupt)
	}
}

// race decodes literals and matches while input and room are plentiful. It stops
// before any other symbol.
func (d *decoder) race() {
	in, next := d.in.Data, 0
	pending, count, at := d.pending, d.count, d.at
	for next+8 <= len(in) && at < full {
		// The bits past count are the input's too, so reading them again does no harm.
		pending |= binary.LittleEndian.Uint64(in[next:next+8]) << (count & 63)
		next, count = next+int(63-count)>>3, count|56
		e := d.lengths[pending&(1<<lengthBits-1)]
		if e&literal != 0 {
			pending, count = pending>>(e&63), count-uint(e&63)
			d.window[at&windowMask] = byte(e >> 16)
			at++
			if e = d.lengths[pending&(1<<lengthBits-1)]; e&literal != 0 {
				pending, count = pending>>(e&63), count-uint(e&63)
				d.window[at&windowMask] = byte(e >> 16)
				at++
				continue
			}
			if count < 20+28 { // the most for a length, and for a distance
				continue
			}
		}
		rest, used := pending, uint(0)
		if e&unusual != 0 {
			if e&link != link {
				break
			}
			rest, used = rest>>lengthBits, lengthBits
			if e = d.lengths.follow(e, rest); e&(unusual|literal) != 0 {
				if e&unusual != 0 {
					break
				}
				pending, count = rest>>(e&63), count-used-uint(e&63)
				d.window[at&windowMask] = byte(e >> 16)
				at++
				continue
			}
		}
		length := value(e, rest)
		rest, used = rest>>(e&63), used+uint(e&63)
		if e = d.distances[rest&(1<<distanceBits-1)]; e&unusual != 0 {
			if e&link != link {
				break
			}
			rest, used = rest>>distanceBits, used+distanceBits
			if e = d.distances.follow(e, rest); e&unusual != 0 {
				break
			}
		}
		distance := value(e, rest)
		if distance > at {
			break
		}
		pending, count = rest>>(e&63), count-used-uint(e&63)
		to, stop := at, at+length
		at = stop
		if distance < 16 {
			for ; to < stop; to++ {
				d.window[to&windowMask] = d.window[(to-distance)&windowMask]
			}
			continue
		}
		for {
			d.copy16(to, to-distance)
			d.copy16(to+16, to+16-distance)
			if to += 32; to >= stop {
				break
			}
		}
	}
	d.in.Data, d.at = in[next-int(count>>3):], at
	d.pending, d.count = pending&(1<<(count&7)-1), count&7
}

func (d *decoder) copy16(to, from uint) {
	*(*[16]byte)(d.window[to&windowMask:]) = *(*[16]byte)(d.window[from&windowMask:])
}
