package unpack

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"

	"github.com/ulikunitz/xz/lzma"
)

// An xzReader walks the .xz container and leaves its LZMA2 blocks to the
// library. The library's own walk allocates whatever dictionary a block asks
// for, up to 4 GiB, and on damage drops what it had already decoded.
type xzReader struct {
	stored   *bufio.Reader
	consumed int64 // since the start of the block or index, for their padding
	inStream bool
	checkID  byte

	block   *lzma.Reader2
	check   hash.Hash
	damaged error
}

var errXZ = errors.New("corrupt header or checksum")

// packed is the stored side of an xzReader, which ends only by mistake.
type packed xzReader

func (x *packed) Read(p []byte) (int, error) {
	if x.damaged != nil {
		return 0, x.damaged
	}
	n, err := x.stored.Read(p)
	x.consumed += int64(n)
	return n, unexpected(err)
}

func (x *packed) ReadByte() (byte, error) {
	var b [1]byte
	_, err := io.ReadFull(x, b[:])
	return b[0], err
}

func (x *xzReader) take(n int) ([]byte, error) {
	p := make([]byte, n)
	_, err := io.ReadFull((*packed)(x), p)
	return p, err
}

func (x *xzReader) Read(p []byte) (int, error) {
	for x.block == nil {
		if err := x.advance(); err != nil {
			return 0, err
		}
	}
	// An error sticks to the Reader2, but not to a copy from before it, through
	// which the text decoded ahead of the damage can still be had.
	before := *x.block
	n, err := x.block.Read(p)
	x.check.Write(p[:n])
	switch {
	case err == nil:
		return n, nil
	case x.damaged != nil:
		return n, x.damaged
	case errors.Is(err, io.EOF):
		return n, x.finishBlock()
	}
	x.block, x.damaged = &before, err
	return n, nil
}

// advance reads one header: of a stream, of a block, or the index.
func (x *xzReader) advance() error {
	if !x.inStream {
		if err := skipZeros(x.stored); err != nil {
			return err
		}
		header, err := x.take(12)
		if err != nil {
			return err
		}
		if !bytes.HasPrefix(header, []byte(magicXZ)) || !endsInCRC(header[len(magicXZ):]) {
			return errXZ
		}
		x.inStream, x.checkID = true, header[7]
	}
	x.consumed = 0
	size, err := (*packed)(x).ReadByte()
	switch {
	case err != nil:
		return err
	case size == 0:
		return x.finishStream()
	}
	header, err := x.take(4*int(size) + 3)
	if err != nil {
		return err
	}
	if !endsInCRC(append([]byte{size}, header...)) {
		return errXZ
	}
	return x.startBlock(header)
}

func endsInCRC(p []byte) bool {
	return crc32.ChecksumIEEE(p[:len(p)-4]) == binary.LittleEndian.Uint32(p[len(p)-4:])
}

func (x *xzReader) startBlock(header []byte) error {
	flags, filter := header[0], header[1:]
	for _, sizePresent := range []byte{0x40, 0x80} {
		if _, n := binary.Uvarint(filter); flags&sizePresent != 0 && n > 0 {
			filter = filter[n:]
		}
	}
	if flags&3 != 0 || len(filter) < 3 || filter[0] != 0x21 {
		return errors.New("filters other than LZMA2 are not supported")
	}
	dictionary, err := lzma.DecodeDictCap(filter[2])
	if err != nil {
		return err
	}
	if dictionary > maxHistory {
		return historyError()
	}
	switch x.checkID {
	case 0, 1:
		x.check = crc32.NewIEEE()
	case 4:
		x.check = crc64.New(crc64.MakeTable(crc64.ECMA))
	case 10:
		x.check = sha256.New()
	default:
		return errors.New("its kind of checksum is not supported")
	}
	x.block, err = lzma.Reader2Config{DictCap: int(dictionary)}.NewReader2((*packed)(x))
	return err
}

func (x *xzReader) finishBlock() error {
	x.block = nil
	want := x.check.Sum(nil)
	if x.checkID == 0 {
		want = nil
	} else if len(want) <= 8 {
		slices.Reverse(want) // CRCs are stored little-endian
	}
	tail, err := x.take(int(-x.consumed&3) + len(want))
	if err == nil && !bytes.HasSuffix(tail, want) {
		return errXZ
	}
	return err
}

// finishStream skips the index, whose sizes a reader from the start has no use
// for, and checks the footer's magic bytes.
func (x *xzReader) finishStream() error {
	records, err := binary.ReadUvarint((*packed)(x))
	for i := uint64(0); i/2 < records && err == nil; i++ {
		_, err = binary.ReadUvarint((*packed)(x))
	}
	if err != nil {
		return err
	}
	x.inStream = false
	tail, err := x.take(int(-x.consumed&3) + 4 + 12)
	if err == nil && !bytes.HasSuffix(tail, []byte("YZ")) {
		return errXZ
	}
	return err
}
