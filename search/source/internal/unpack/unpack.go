// Package unpack is the stage of input that decompresses.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const (
	magicGzip  = "\x1f\x8b\x08"
	magicZstd  = "\x28\xb5\x2f\xfd"
	magicBzip2 = "BZh"
	magicXZ    = "\xfd7zXZ\x00"
)

// maxHistory is the ceiling on the past output that a decompressor may keep.
// It admits xz -9, zstd --ultra -22 and zstd --long.
const maxHistory = 128 << 20

func historyError() error {
	return fmt.Errorf("it needs more than the limit of %d MiB of memory", maxHistory>>20)
}

// Signatures returns the bytes that Format needs to see whole.
func Signatures() []string { return []string{magicGzip, magicZstd, magicBzip2 + "9", magicXZ} }

// Format names the format of data that starts with head, if it has one.
func Format(head []byte) string {
	has := func(at int, magic string) bool { return len(head) >= at && bytes.HasPrefix(head[at:], []byte(magic)) }
	switch {
	case has(0, magicGzip):
		return "gzip"
	case has(0, magicZstd), has(1, "\x2a\x4d\x18") && head[0]&0xf0 == 0x50: // or a skippable frame, as pzstd writes
		return "zstd"
	case has(0, magicBzip2) && (has(4, "1AY&SY") || has(4, "\x17rE8P\x90")): // a block, or the end
		return "bzip2"
	case has(0, magicXZ):
		return "xz"
	}
	return ""
}

// NewReader returns a reader of what is packed in a format, and what frees it.
func NewReader(format string, stored io.Reader) (r io.Reader, release func()) {
	u := &unpacker{format: format}
	buffered := bufio.NewReaderSize(stored, 64<<10)
	release = func() {}
	switch format {
	case "gzip":
		u.reader = &gzipReader{stored: buffered}
	case "bzip2":
		u.reader = bzip2.NewReader(buffered)
	case "xz":
		u.reader = &xzReader{stored: buffered}
	default:
		var z *zstd.Decoder
		z, u.err = zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxHistory))
		if u.err == nil {
			u.reader, release = z, z.Close
		}
	}
	return u, release
}

// An unpacker words a decompressor's errors for people.
type unpacker struct {
	format string
	reader io.Reader
	err    error
}

func (u *unpacker) Read(p []byte) (n int, err error) {
	if u.err == nil {
		n, u.err = u.reader.Read(p)
	}
	switch err = u.err; {
	case err == nil, errors.Is(err, io.EOF):
		return n, err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return n, fmt.Errorf("the %s data is cut short", u.format)
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		err = historyError()
	}
	return n, fmt.Errorf("cannot decompress the %s data: %w", u.format, err)
}

// A gzipReader reads member after member. Unlike the library's own loop, it
// hands out a member before waiting for the next, and lets zeros pad the end.
type gzipReader struct {
	stored *bufio.Reader
	member gzip.Reader
	inside bool
}

func (g *gzipReader) Read(p []byte) (int, error) {
	if !g.inside {
		if err := skipZeros(g.stored); err != nil {
			return 0, err
		}
		if err := g.member.Reset(g.stored); err != nil {
			return 0, unexpected(err)
		}
		g.member.Multistream(false)
	}
	n, err := g.member.Read(p)
	g.inside = err == nil
	if errors.Is(err, io.EOF) {
		return n, nil
	}
	return n, err
}

func skipZeros(r *bufio.Reader) error {
	for {
		b, err := r.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return r.UnreadByte()
		}
	}
}

// unexpected is for the errors of reads that must not meet the end.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
