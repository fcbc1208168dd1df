// Package lzma decodes LZMA, and LZMA2, which is LZMA in chunks. It is here because
// the Go libraries take two to four times as long as the xz tool, and this about as
// long (BenchmarkUnpack in package bench).
package lzma

import (
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"github.com/spoor/spoor/search/source/internal/unpack/feed"
)

var errCorrupt = errors.New("it is corrupt")

type decoder struct {
	model
	coder  coder
	window window
	input  input
}

var decoders = sync.Pool{New: func() any { return new(decoder) }}

// longestSymbol bounds the input that one symbol takes.
const longestSymbol = 32

// start begins the range decoder on the input.
func (d *decoder) start() bool {
	d.coder = coder{1<<32 - 1, binary.BigEndian.Uint32(d.input[1:]), 5}
	return d.input[0] == 0
}

// Decode writes the text of an LZMA stream: size bytes, or if that is negative,
// all up to its end marker.
func Decode(out io.Writer, in *feed.Reader, properties byte, dictionary int, size int64) error {
	d := decoders.Get().(*decoder)
	defer decoders.Put(d)
	d.window.reset(dictionary)
	if err := in.Need(5); err != nil {
		return err
	}
	if copy(d.input[:], in.Data[:5]); !d.configure(properties) || !d.start() {
		return errCorrupt
	}
	d.reset()
	for size != 0 {
		in.Data, d.coder.next = in.Data[d.coder.next:], 0
		short := in.Need(longestSymbol)
		have := uint32(copy(d.input[:32<<10], in.Data))
		inputLimit := have
		if short == nil {
			inputLimit -= longestSymbol
		}
		limit := d.window.room()
		if size > 0 {
			limit = int(min(int64(limit), int64(d.window.at)+size))
		}
		ok := d.decode(limit, inputLimit)
		size -= int64(d.window.at - d.window.written)
		switch err := d.window.flush(out); {
		case err != nil:
			return err
		case d.coder.next > have:
			return short
		case !ok && d.distances[0] == endMarker && size <= 0:
			size = 0
		case !ok:
			return errCorrupt
		}
	}
	in.Data = in.Data[min(int(d.coder.filled(&d.input).next), len(in.Data)):]
	return nil
}

// The first byte of an LZMA2 chunk.
const (
	endOfChunks    = 0x00
	storedAnew     = 0x01 // which empties the window
	stored         = 0x02
	packed         = 0x80 // and any above
	withReset      = 0xa0
	withProperties = 0xc0
	packedAnew     = 0xe0
)

// ChunkSize returns that of the LZMA2 chunk that some bytes start with. It needs
// five, unless the first ends the chunks.
func ChunkSize(head []byte) (size int, last bool) {
	switch kind := head[0]; {
	case kind == endOfChunks:
		return 1, true
	case kind < packed:
		return 3 + int(binary.BigEndian.Uint16(head[1:])) + 1, false
	case kind < withProperties:
		return 5 + int(binary.BigEndian.Uint16(head[3:])) + 1, false
	}
	return 6 + int(binary.BigEndian.Uint16(head[3:])) + 1, false
}

// Decode2 writes the text of an LZMA2 stream.
func Decode2(out io.Writer, in *feed.Reader, dictionary int) error {
	d := decoders.Get().(*decoder)
	defer decoders.Put(d)
	for started, configured := false, false; ; started = true {
		kind, err := in.ReadByte()
		switch anew := kind == storedAnew || kind >= packedAnew; {
		case err != nil || kind == endOfChunks:
			return err
		case anew:
			d.window.reset(dictionary)
			configured = false
		case !started:
			return errCorrupt
		}
		switch configured = configured || kind >= withProperties; {
		case kind <= stored:
			err = d.storedChunk(out, in)
		case kind >= packed && configured:
			err = d.packedChunk(out, in, kind)
		default:
			err = errCorrupt
		}
		if err != nil {
			return err
		}
	}
}

func (d *decoder) storedChunk(out io.Writer, in *feed.Reader) error {
	head, err := in.Take(2)
	if err != nil {
		return err
	}
	for left := int(binary.BigEndian.Uint16(head)) + 1; left > 0 && err == nil; {
		if err = in.Need(1); err == nil {
			w := &d.window
			limit := w.room()
			n := copy(w.text[w.at:limit], in.Data[:min(left, len(in.Data))])
			in.Data, w.at, left = in.Data[n:], w.at+n, left-n
			err = w.flush(out)
		}
	}
	return err
}

func (d *decoder) packedChunk(out io.Writer, in *feed.Reader, kind byte) error {
	head, err := in.Take(4)
	if err != nil {
		return err
	}
	left, size := int(kind&31)<<16+int(binary.BigEndian.Uint16(head))+1, int(binary.BigEndian.Uint16(head[2:]))+1
	if kind >= withProperties {
		properties, err := in.ReadByte()
		if err != nil {
			return err
		}
		if properties%9+properties/9%5 > 4 || !d.configure(properties) {
			return errCorrupt
		}
	}
	if kind >= withReset {
		d.reset()
	}
	short := in.Need(size)
	have := copy(d.input[:size], in.Data)
	in.Data = in.Data[have:]
	if short != nil {
		have = max(0, have-longestSymbol) // what there is of it is still worth having
	}
	for ok := d.start(); ok && int(d.coder.next) <= have; {
		if left == 0 {
			if c := d.coder.filled(&d.input); int(c.next) == size && c.code == 0 && d.owed == 0 {
				return nil
			}
			break
		}
		limit := d.window.room()
		ok = d.decode(min(limit, d.window.at+left), uint32(have))
		left -= d.window.at - d.window.written
		if err := d.window.flush(out); err != nil {
			return err
		}
	}
	if short != nil {
		return short
	}
	return errCorrupt
}
