// Package output writes what a search finds: one Format for each way to print it, the
// console that they all go through, and the reports.
package output

import (
	"unicode/utf8"
)

// bufferSize is how much output is gathered for one write.
const bufferSize = 128 << 10

// Past smallOutput, a Buffer grows to its full size in one step.
const smallOutput = 8 << 10

// A Buffer gathers the output of some inputs until it is their turn.
type Buffer struct {
	console *Console
	turn    func() bool // waits for it

	data      []byte
	gone      int64 // the bytes that have left it
	rowStart  int   // what follows is dropped if the input fails inside the row
	separator int   // the length of a group separator that starts data
	grouped   bool
	closed    bool
	midRow    bool // part of the current row has left already
}

// NewBuffer returns a Buffer that calls turn before it writes to the Console.
func (c *Console) NewBuffer(turn func() bool) *Buffer {
	return &Buffer{console: c, turn: turn}
}

// Deliver writes what b holds, whose turn has come. It returns false once output has failed.
func (b *Buffer) Deliver() bool { return b.console.take(b) }

// Wanted reports whether what is written to b can still come out.
func (b *Buffer) Wanted() bool { return !b.closed }

// Say writes a message in its place among the results.
func (b *Buffer) Say(message string) {
	if b.drain(); !b.closed {
		b.console.Say(message)
	}
}

// DropPartialRow takes back a row that a failing input broke off, or ends it if
// it is too late for that.
func (b *Buffer) DropPartialRow() {
	b.data = b.data[:b.rowStart]
	if b.midRow {
		b.endRow('\n')
	}
}

// endRow ends a row with the given byte.
func (b *Buffer) endRow(end byte) {
	b.data = append(b.data, end)
	b.keep()
}

// keep takes what has been written as final.
func (b *Buffer) keep() {
	b.rowStart, b.midRow = len(b.data), false
	switch {
	case len(b.data) >= bufferSize:
		b.drain()
	case len(b.data) > smallOutput && cap(b.data) < bufferSize:
		b.data = append(make([]byte, 0, bufferSize+smallOutput), b.data...)
	}
}

func (b *Buffer) drain() {
	b.midRow = b.rowStart < len(b.data)
	b.closed = b.closed || !b.turn() || !b.console.take(b)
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

// size returns how much has been written to b so far.
func (b *Buffer) size() int64 { return b.gone + int64(len(b.data)) }

func (b *Buffer) put(s string) {
	switch len(s) { // most are no colour, or a colon
	case 0:
	case 1:
		b.data = append(b.data, s[0])
	default:
		b.data = append(b.data, s...)
	}
}

func (b *Buffer) number(n int64) {
	b.data = appendNumber(b.data, uint64(n))
}
