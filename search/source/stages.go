package source

import (
	"bytes"
	"fmt"
	"io"

	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/search/source/internal/decode"
	"github.com/spoor/spoor/search/source/internal/sequence"
	"github.com/spoor/spoor/search/source/internal/unpack"
)

// stages is what stands between an input's stored bytes and its text. Each is a
// reader over the one before, from a package of its own.
type stages struct {
	staged bool // there is one

	compression string // the format, even if it is not unpacked
	release     func() // frees the decompressor; nil if there is none

	encoding *decode.Encoding // nil unless there is a decoder
	decoder  *decode.Reader
	fasta    *sequence.Reader

	trail trail // of the last stage that moves bytes; nil if none does
}

// A trail leads from the text read so far back to the stored bytes.
type trail interface {
	Forget(before int64)
	Len() int
}

// start looks at the first bytes, and chains up the stages that they call for.
func (in *Input) start() error {
	size := readSize
	if in.info.size > readSize {
		size = sniffSize // the rest would only be read again
	}
	if len(in.room) < size {
		in.room = make([]byte, size)
	}
	room := in.room[:size]
	in.text = peeker{rest: &in.device}
	in.text.fill(room, &in.device)

	in.addUnpacking()
	in.addDecoding()
	err := in.addSequences()
	if err == nil && len(in.text.head) == 0 {
		err = failure(in.text.err)
	}
	if err != nil {
		in.Close()
		return err
	}
	in.head = in.text.head[:min(len(in.text.head), sniffSize)]
	in.binary = !in.options.NULs && bytes.IndexByte(in.head, 0) >= 0
	return nil
}

// handOver returns the text so far, less any byte-order mark, for a new stage to
// read, and the offset of its first byte.
func (in *Input) handOver() (_ io.Reader, offset int64) {
	text := in.text
	text.head, offset, in.mark = text.head[in.mark:], int64(in.mark), 0
	return &text, offset
}

func (in *Input) addStage(r io.Reader) {
	in.staged, in.text = true, peeker{rest: r}
	in.text.fill(make([]byte, sniffSize), &in.device)
}

func (in *Input) addUnpacking() {
	if in.compression = unpack.Format(in.text.head); in.compression == "" || !in.options.Decompress {
		return
	}
	text, _ := in.handOver()
	text, in.release = unpack.NewReader(in.compression, text)
	in.device.opaque = true
	in.addStage(text)
}

func (in *Input) addDecoding() {
	var e *decode.Encoding
	o := &in.options
	if !o.Raw {
		e, in.mark = decode.ByMark(in.text.head)
	}
	switch {
	case e != nil:
	case o.Encoding != nil:
		e = o.Encoding.inner
	case !o.Raw && !o.NULs:
		e = decode.Guess(in.text.head)
	}
	if e == nil || e.IsUTF8() {
		return
	}
	text, offset := in.handOver()
	in.encoding, in.decoder = e, decode.NewReader(text, e, offset)
	in.trail = &in.decoder.Offsets
	in.addStage(in.decoder)
}

func (in *Input) addSequences() error {
	if !in.options.FASTA {
		return nil
	}
	if in.compression != "" && in.release == nil {
		return fmt.Errorf("not FASTA, but %s data; --decompress searches inside it", in.compression)
	}
	var offsets *offsetmap.Map
	if in.decoder != nil {
		offsets = &in.decoder.Offsets
	}
	text, offset := in.handOver()
	in.fasta = sequence.NewReader(text, offsets, offset)
	in.trail = &in.fasta.Sites
	in.addStage(in.fasta)
	return nil
}

// An Encoding is a way of storing text.
type Encoding struct {
	inner *decode.Encoding
}

// LookupEncoding returns the encoding with a WHATWG name or label, in any
// letter case, or one of utf-32, utf-32le and utf-32be.
func LookupEncoding(name string) (*Encoding, error) {
	e, err := decode.Lookup(name)
	if err != nil {
		return nil, err
	}
	return &Encoding{e}, nil
}

// Splittable returns an error if where a match lies in this input depends on
// everything before it, so that a part of it cannot be searched alone.
func (in *Input) Splittable() error {
	switch {
	case in.release != nil:
		return fmt.Errorf("%s data has to be read from its start", in.compression)
	case in.encoding != nil && in.encoding.Unit == 0:
		return fmt.Errorf("%s text has to be read from its start", in.encoding.Name)
	}
	return nil
}
