// Package output writes what a search finds: one Printer for each format, the
// console that they all go through, and the reports.
package output

import (
	"strconv"
	"unicode/utf8"
)

// bufferSize is how much output is gathered for one write.
const bufferSize = 128 << 10

// Past smallOutput, a Buffer grows to its full size in one step.
const smallOutput = 8 << 10

// A Buffer gathers the output of some inputs until it is their turn.
type Buffer struct {
	// Drain takes a full Buffer's content, and returns false if no more is wanted.
	Drain func() bool

	data      []byte
	rowStart  int // what follows is dropped if the input fails inside the row
	separator int // the length of a group separator that starts data
	grouped   bool
	closed    bool

	doubted func() bool // see Doubt
	trusted mark        // the state before the rows in doubt
	void    bool        // they are being dropped
}

type mark struct {
	length, separator int
	grouped           bool
}

// Doubt puts the rows that follow on probation: before any leaves the Buffer,
// void is asked, once, whether they are all to be dropped.
func (b *Buffer) Doubt(void func() bool) {
	b.doubted, b.trusted = void, mark{len(b.data), b.separator, b.grouped}
}

// Settle ends the probation, and reports whether the rows were dropped.
func (b *Buffer) Settle() (dropped bool) {
	b.resolveDoubt()
	dropped, b.doubted, b.void = b.void, nil, false
	return dropped
}

func (b *Buffer) resolveDoubt() {
	if b.doubted != nil && len(b.data) > b.trusted.length {
		b.void, b.doubted = b.doubted(), nil
	}
	if b.void {
		b.data, b.rowStart = b.data[:b.trusted.length], b.trusted.length
		b.separator, b.grouped = b.trusted.separator, b.trusted.grouped
	}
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
	switch {
	case len(b.data) >= bufferSize:
		b.drain()
	case len(b.data) > smallOutput && cap(b.data) < bufferSize:
		b.data = append(make([]byte, 0, bufferSize+smallOutput), b.data...)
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
