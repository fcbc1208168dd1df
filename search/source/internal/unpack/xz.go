package unpack

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"

	"github.com/spoor/spoor/search/source/internal/unpack/feed"
	"github.com/spoor/spoor/search/source/internal/unpack/filters"
	"github.com/spoor/spoor/search/source/internal/unpack/lzma"
)

func (j *job) xz() error {
	return j.each(func() bool { return j.in.Sees(magicXZ) }, j.xzStream)
}

func endsInCRC(p []byte) bool {
	return crc32.ChecksumIEEE(p[:len(p)-4]) == binary.LittleEndian.Uint32(p[len(p)-4:])
}

func (j *job) xzStream() error {
	header, err := j.in.Take(12)
	if err != nil {
		return err
	}
	if !endsInCRC(header[len(magicXZ):]) || header[7] > 15 {
		return errHeader
	}
	check := header[7]
	for blocks := uint64(0); ; blocks++ {
		if err := j.in.Need(1); err != nil {
			return err
		}
		if j.in.Data[0] == 0 {
			return j.xzIndex(blocks)
		}
		b := &xzBlock{check: check, packed: -1, size: -1}
		if err := j.xzHeader(b); err != nil {
			return err
		}
		// Most files with no sizes are one large block, which is not worth looking through.
		if b.packed < 0 && blocks > 0 {
			b.packed = j.measureChunks()
		}
		if n := int(min(b.packed, largestFrame)+3)&^3 + b.checkSize(); b.packed >= 0 && j.hasWaiting(n) {
			err = j.spawn(n, b.dictionary, b.decode)
		} else {
			err = b.decode(j)
		}
		if err != nil {
			return err
		}
	}
}

// An xzBlock is what the header of one says.
type xzBlock struct {
	check        byte
	packed, size int64 // -1 if they are not stated
	dictionary   int64
	filters      []xzFilter // in the order that they were applied, but for LZMA2
}

type xzFilter struct {
	id         uint64
	properties []byte
}

func (j *job) xzHeader(b *xzBlock) error {
	const lzma2, hasPacked, hasSize = 0x21, 0x40, 0x80
	header, err := j.in.Take(4*int(j.in.Data[0]) + 4)
	if err != nil {
		return err
	}
	flags, fields, whole := header[1], feed.Of(slices.Clone(header[2:len(header)-4])), endsInCRC(header)
	number := func() int64 {
		n, err := binary.ReadUvarint(fields)
		whole = whole && err == nil
		return int64(n & (1<<63 - 1))
	}
	if flags&hasPacked != 0 {
		b.packed = number()
	}
	if flags&hasSize != 0 {
		b.size = number()
	}
	var last xzFilter
	for range flags&3 + 1 {
		last.id = uint64(number())
		last.properties, _ = fields.Take(int(min(number(), 1024))) // if they are missing, the filter is refused
		b.filters = append(b.filters, last)
	}
	if !whole || last.id != lzma2 || len(last.properties) != 1 || last.properties[0] > 40 {
		return errHeader
	}
	b.filters, b.dictionary = b.filters[:flags&3], int64(2|last.properties[0]&1)<<(last.properties[0]/2+11)
	if b.size >= 0 {
		b.dictionary = min(b.dictionary, b.size)
	}
	return j.checkWindow(b.dictionary)
}

// measureChunks returns the size of the next block's data if it is small, or else -1.
func (j *job) measureChunks() int64 {
	for n := 0; j.hasWaiting(n + 5); {
		size, last := lzma.ChunkSize(j.in.Data[n:])
		if n += size; last {
			return int64(n)
		}
	}
	return -1
}

func (b *xzBlock) checkSize() int {
	if b.check == 0 {
		return 0
	}
	return 4 << ((b.check - 1) / 3)
}

// newCheck returns nil for a block that has no checksum, or one of a kind yet to be defined.
func (b *xzBlock) newCheck() hash.Hash {
	switch b.check {
	case 1:
		return crc32.NewIEEE()
	case 4:
		return crc64.New(crc64.MakeTable(crc64.ECMA))
	case 10:
		return sha256.New()
	}
	return nil
}

func (b *xzBlock) decode(j *job) error {
	out, check, start := io.Writer(j.out), b.newCheck(), j.in.Offset()
	if check != nil {
		out = io.MultiWriter(out, check)
	}
	var chain []*filters.Writer
	for _, f := range b.filters {
		w, err := filters.NewWriter(out, f.id, f.properties)
		if err != nil {
			return err
		}
		out, chain = w, append(chain, w)
	}
	if err := j.beside(out, func(out io.Writer) error { return lzma.Decode2(out, j.in, int(b.dictionary)) }); err != nil {
		return err
	}
	for _, w := range slices.Backward(chain) {
		if err := w.Close(); err != nil {
			return err
		}
	}
	packed := j.in.Offset() - start
	tail, err := j.in.Take(int(-packed&3) + b.checkSize())
	switch {
	case err != nil:
		return err
	case b.packed >= 0 && packed != b.packed:
		return errHeader
	case check == nil:
		return nil
	}
	sum := check.Sum(nil)
	if len(sum) <= 8 {
		slices.Reverse(sum) // CRCs are stored little-endian
	}
	if !bytes.HasSuffix(tail, sum) {
		return errChecksum
	}
	return nil
}

// xzIndex reads the end of a stream. A reader from the start has no use for the
// sizes there, but their number tells whether a block is missing.
func (j *job) xzIndex(blocks uint64) error {
	start := j.in.Offset()
	j.in.Data = j.in.Data[1:]
	records, err := binary.ReadUvarint(j.in)
	for i := uint64(0); i/2 < records && records == blocks && err == nil; i++ {
		_, err = binary.ReadUvarint(j.in)
	}
	if err != nil {
		return err
	}
	tail, err := j.in.Take(int((start-j.in.Offset())&3) + 4 + 12)
	if err == nil && (records != blocks || !bytes.HasSuffix(tail, []byte("YZ"))) {
		return errHeader
	}
	return err
}
