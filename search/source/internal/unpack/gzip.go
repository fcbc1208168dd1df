package unpack

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/spoor/spoor/search/source/internal/unpack/inflate"
)

func (j *job) deflate() error { return inflate.Decode(j.out, j.in) }

func (j *job) gzip() error {
	return j.each(func() bool { return j.in.Sees(magicGzip) }, func() error {
		if n := j.bgzipBatch(); n > 0 {
			return j.spawn(n, 0, (*job).gzip)
		}
		return j.gzipMember()
	})
}

// bgzipBatch returns the size of the next few members, if they state theirs as bgzip's do.
func (j *job) bgzipBatch() (n int) {
	const header = 18
	for n < leastBatch && j.hasWaiting(n+header) {
		h := j.in.Data[n:]
		size := int(binary.LittleEndian.Uint16(h[16:])) + 1
		if string(h[:4]) != magicGzip+"\x04" || string(h[12:16]) != "BC\x02\x00" || !j.hasWaiting(n+size) {
			break
		}
		n += size
	}
	return n
}

// A summer keeps the checksum and the size of what it passes on.
type summer struct {
	io.Writer
	crc, size uint32
}

func (s *summer) Write(p []byte) (int, error) {
	s.crc, s.size = crc32.Update(s.crc, crc32.IEEETable, p), s.size+uint32(len(p))
	return s.Writer.Write(p)
}

func (j *job) gzipMember() error {
	if err := j.gzipHeader(); err != nil {
		return err
	}
	sum := &summer{Writer: j.out}
	if err := inflate.Decode(sum, j.in); err != nil {
		return err
	}
	trailer, err := j.in.Take(8)
	if err == nil && binary.LittleEndian.Uint64(trailer) != uint64(sum.size)<<32|uint64(sum.crc) {
		return errChecksum
	}
	return err
}

func (j *job) gzipHeader() error {
	const hasSum, hasExtra, hasName, hasComment, reserved = 2, 4, 8, 16, 0xe0
	header, err := j.in.Take(10)
	if err != nil {
		return err
	}
	flags := header[3]
	if flags&reserved != 0 {
		return errHeader
	}
	if flags&hasExtra != 0 {
		if header, err = j.in.Take(2); err == nil {
			_, err = j.in.Take(int(binary.LittleEndian.Uint16(header)))
		}
	}
	for _, field := range []byte{hasName, hasComment} {
		for open := flags&field != 0; open && err == nil; {
			if err = j.in.Need(1); err == nil {
				end := bytes.IndexByte(j.in.Data, 0)
				if open = end < 0; open {
					end = len(j.in.Data) - 1
				}
				j.in.Data = j.in.Data[end+1:]
			}
		}
	}
	if flags&hasSum != 0 && err == nil {
		_, err = j.in.Take(2)
	}
	return err
}
