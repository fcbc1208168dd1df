// Package output writes what a search finds: one Printer for each format, the
// console that they all go through, and the reports.
package output

import (
	"strconv"
	"unicode/utf8"
)

// bufferSize is how much output is gathered for one write.
const bufferSize = 128 << 10

// A Buffer gathers the output of some inputs until it is their turn.
type Buffer struct {
	// Drain takes a full Buffer's content, and returns false if no more is wanted.
	Drain func() bool

	data      []byte
	rowStart  int // what follows is dropped if the input fails inside the row
	separator int // the length of a group separator that starts data
	grouped   bool
	closed    bool
}

// Reset empties b for other inputs.
func (b *Buffer) Reset() {
	b.data, b.rowStart, b.separator, b.grouped, b.closed = b.data[:0], 0, 0, false, false
}

// DropPartialRow takes back a row that a failing input broke off.
func (b *Buffer) DropPartialRow() {
	b.data = b.data[:b.rowStart]
}

// endRow ends a row with the given byte.
func (b *Buffer) endRow(end byte) {
	b.data = append(b.data, end)
	b.rowStart = len(b.data)
	if len(b.data) >= bufferSize {
		b.drain()
	}
}

func (b *Buffer) drain() {
	b.closed = b.closed || !b.Drain()
	b.data, b.rowStart = b.data[:0], 0
}

// separate starts a group of lines. Only the Console knows whether another
// input had one before, so it drops the separator of the very first.
func (b *Buffer) separate(separator []byte) {
	if !b.grouped && len(b.data) == 0 {
		b.separator = len(separator)
	}
	b.data, b.grouped = append(b.data, separator...), true
	b.rowStart = len(b.data)
}

// An encoder appends text to dst in some form.
type encoder func(dst, text []byte) []byte

func verbatim(dst, text []byte) []byte { return append(dst, text...) }

// write appends text of any length, without holding more than a buffer's worth.
func (b *Buffer) write(encode encoder, text []byte) {
	for len(text) > bufferSize && !b.closed {
		n := bufferSize
		for n > bufferSize-utf8.UTFMax && !utf8.RuneStart(text[n]) {
			n--
		}
		if !utf8.RuneStart(text[n]) {
			n = bufferSize // stray bytes, which can be cut anywhere
		}
		b.data, text = encode(b.data, text[:n]), text[n:]
		b.drain()
	}
	if !b.closed {
		b.data = encode(b.data, text)
	}
}

func (b *Buffer) put(s string) {
	b.data = append(b.data, s...)
}

func (b *Buffer) number(n int64) {
	b.data = strconv.AppendInt(b.data, n, 10)
}
