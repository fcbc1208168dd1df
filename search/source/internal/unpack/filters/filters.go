// Package filters undoes what xz may do to data before it compresses it: taking
// differences, or making the targets of a processor's jumps absolute.
package filters

import (
	"encoding/binary"
	"fmt"
	"io"
)

// A converter restores data in place, given the address of its first byte. It
// returns how much is done; the rest may be the start of an instruction.
type converter func(data []byte, address uint32) (done int)

// A Writer undoes one filter. Close writes what it has held back.
type Writer struct {
	out     io.Writer
	convert converter
	address uint32
	held    []byte
}

// NewWriter returns the Writer for the filter with an ID and its properties.
func NewWriter(out io.Writer, id uint64, properties []byte) (*Writer, error) {
	w := &Writer{out: out}
	if len(properties) == 4 {
		w.address = binary.LittleEndian.Uint32(properties)
	}
	switch {
	case id == 3 && len(properties) == 1:
		w.convert = newDelta(properties[0])
	case id == 4:
		w.convert = new(x86).convert
	case id >= 5 && id <= 11:
		w.convert = [...]converter{powerPC, itanium, arm, thumb, sparc, arm64, riscV}[id-5]
	default:
		return nil, fmt.Errorf("it has a filter of an unknown kind, %#x", id)
	}
	return w, nil
}

func (w *Writer) Write(p []byte) (int, error) {
	w.held = append(w.held, p...)
	done := w.convert(w.held, w.address)
	_, err := w.out.Write(w.held[:done])
	w.held, w.address = w.held[:copy(w.held, w.held[done:])], w.address+uint32(done)
	return len(p), err
}

// Close writes the last bytes, which are too few for an instruction.
func (w *Writer) Close() error {
	_, err := w.out.Write(w.held)
	return err
}

func newDelta(distanceLessOne byte) converter {
	var history [256]byte
	return func(data []byte, address uint32) int {
		for i := range data {
			at := byte(address) + byte(i)
			data[i] += history[at-distanceLessOne-1]
			history[at] = data[i]
		}
		return len(data)
	}
}
