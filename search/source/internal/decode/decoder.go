package decode

import (
	"io"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/offsetmap"
)

// A codec turns one encoding into UTF-8. What is damaged becomes U+FFFD, and
// takes nothing around it along.
type codec interface {
	// decode converts a prefix of src, records how in offsets, and returns the
	// bytes written and consumed. It stops only where dst has fewer than
	// decodeSlack bytes left, or src ends inside a character.
	decode(dst, src []byte, offsets *offsetmap.Map) (written, consumed int)
}

// decodeSlack is room for what one character can turn into.
const decodeSlack = 16

// A Reader reads stored text as UTF-8.
type Reader struct {
	stored   io.Reader
	encoding *Encoding
	codec    codec

	// Offsets leads from the text read so far to the stored bytes.
	Offsets offsetmap.Map

	room, pending []byte // pending is read but not yet decoded
	err           error

	small   [2 * decodeSlack]byte // serves reads that leave no slack
	surplus []byte
}

// NewReader decodes a reader whose first byte is stored at the given offset.
func NewReader(stored io.Reader, e *Encoding, offset int64) *Reader {
	d := &Reader{stored: stored, encoding: e, codec: e.newCodec(), room: make([]byte, 64<<10)}
	d.Offsets.Reset(offset)
	return d
}

func (d *Reader) Read(p []byte) (n int, err error) {
	if len(d.surplus) == 0 {
		if len(p) >= len(d.small) {
			return d.decode(p)
		}
		n, err = d.decode(d.small[:])
		d.surplus = d.small[:n]
	}
	n = copy(p, d.surplus)
	d.surplus = d.surplus[n:]
	return n, err
}

// decode returns text or an error, never both. It reads once at most, so that
// its caller knows when a live stream could keep it waiting.
func (d *Reader) decode(p []byte) (int, error) {
	for hasRead := false; ; hasRead = true {
		written, consumed := d.codec.decode(p, d.pending, &d.Offsets)
		d.pending = d.pending[consumed:]
		switch {
		case written > 0:
			return written, nil
		case d.err == nil && hasRead:
			return 0, nil
		case d.err == nil:
			kept := copy(d.room, d.pending)
			var n int
			n, d.err = d.stored.Read(d.room[kept:])
			d.pending = d.room[:kept+n]
			if c, waits := d.codec.(*mixedCodec); waits && d.err != nil {
				c.finish()
			}
		case len(d.pending) > 0: // the text ends inside a character
			damaged := min(max(1, d.encoding.Unit), len(d.pending))
			d.pending = d.pending[damaged:]
			written = utf8.EncodeRune(p, utf8.RuneError)
			d.Offsets.Add(written, damaged, 1)
			return written, nil
		default:
			return 0, d.err
		}
	}
}
