// Package feed buffers compressed bytes. Unlike package bufio it lets a decoder
// work in the buffer itself, and look any distance ahead.
package feed

import (
	"errors"
	"io"
	"slices"
)

// readSize is how much is asked for at once.
const readSize = 128 << 10

// A Reader is stored data.
type Reader struct {
	// Data has been read and not yet used. A decoder slices off what it uses.
	Data []byte

	room   []byte
	source io.Reader
	err    error
	read   int64
}

// New returns a Reader of source.
func New(source io.Reader) *Reader { return &Reader{source: source} }

// Of returns a Reader of bytes in memory.
func Of(data []byte) *Reader { return &Reader{Data: data, err: io.EOF, read: int64(len(data))} }

// Offset returns how many bytes have been used.
func (r *Reader) Offset() int64 { return r.read - int64(len(r.Data)) }

// More adds at least a byte to Data. At the end it returns io.ErrUnexpectedEOF.
func (r *Reader) More() error {
	for r.err == nil {
		if size := int(min(readSize, 8<<10+4*r.read)); cap(r.Data)-len(r.Data) < size/4 { // small data needs little room
			r.room = append(slices.Grow(r.room[:0], len(r.Data)*3/2+size), r.Data...)
			r.Data = r.room
		}
		var n int
		n, r.err = r.source.Read(r.Data[len(r.Data):min(cap(r.Data), len(r.Data)+readSize)])
		if r.Data, r.read = r.Data[:len(r.Data)+n], r.read+int64(n); n > 0 {
			return nil
		}
	}
	if errors.Is(r.err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return r.err
}

// Failure returns the error that has ended the source, unless that is its proper end.
func (r *Reader) Failure() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}

// Need makes Data hold n bytes, or else all that are left.
func (r *Reader) Need(n int) (err error) {
	for len(r.Data) < n && err == nil {
		err = r.More()
	}
	return err
}

// Sees reports whether some bytes come next.
func (r *Reader) Sees(prefix string) bool {
	return r.Need(len(prefix)) == nil && string(r.Data[:len(prefix)]) == prefix
}

// Take uses n bytes, which stay valid until the next call.
func (r *Reader) Take(n int) ([]byte, error) {
	if err := r.Need(n); err != nil {
		return nil, err
	}
	taken := r.Data[:n:n]
	r.Data = r.Data[n:]
	return taken, nil
}

// ReadByte uses a byte, which has to be there.
func (r *Reader) ReadByte() (byte, error) {
	b, err := r.Take(1)
	if err != nil {
		return 0, err
	}
	return b[0], nil
}

func (r *Reader) Read(p []byte) (int, error) {
	if r.Need(1) != nil {
		return 0, r.err
	}
	n := copy(p, r.Data)
	r.Data = r.Data[n:]
	return n, nil
}

// SkipZeros uses any zero bytes, and reports whether something follows them.
func (r *Reader) SkipZeros() bool {
	for r.Need(1) == nil {
		if i := slices.IndexFunc(r.Data, func(b byte) bool { return b != 0 }); i >= 0 {
			r.Data = r.Data[i:]
			return true
		}
		r.Data = r.Data[len(r.Data):]
	}
	return false
}
