package unpack

import (
	"encoding/binary"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// isSkippable reports whether data starts with a frame that holds no text, as pzstd writes.
func isSkippable(data []byte) bool {
	return len(data) >= 4 && binary.LittleEndian.Uint32(data)&^15 == 0x184d2a50
}

// zstd decodes frame by frame: the library alone could not tell junk from damage.
func (j *job) zstd() error {
	first := true
	return j.each(func() bool { return j.in.Sees(magicZstd) || isSkippable(j.in.Data) }, func() error {
		if j.in.Need(4) == nil && isSkippable(j.in.Data) {
			return j.skipFrame()
		}
		// Most files are one large frame, which is not worth looking through for its end.
		if !first {
			if n, window := j.zstdBatch(); n > 0 {
				return j.spawn(n, window, (*job).zstd)
			}
		}
		first = false
		return j.zstdFrame()
	})
}

func (j *job) skipFrame() error {
	header, err := j.in.Take(8)
	if err == nil {
		if _, err = io.CopyN(io.Discard, j.in, int64(binary.LittleEndian.Uint32(header[4:]))); err != nil {
			return j.in.More()
		}
	}
	return err
}

// zstdHeader returns the header of the frame that lies so far ahead.
func (j *job) zstdHeader(at int) (h zstd.Header, err error) {
	for err = h.Decode(j.in.Data[at:]); err == io.ErrUnexpectedEOF; err = h.Decode(j.in.Data[at:]) { //nolint:errorlint // it comes bare
		if err := j.in.More(); err != nil {
			return h, err
		}
	}
	if h.SingleSegment {
		h.WindowSize = h.FrameContentSize
	}
	h.WindowSize = min(h.WindowSize, 1<<62)
	return h, err
}

// zstdBlock returns the size of the block that data starts with. The last has the frame's checksum.
func zstdBlock(data []byte, h *zstd.Header) (size int, last bool) {
	const repeatsAByte = 1
	size, last = 3+(int(data[0])|int(data[1])<<8|int(data[2])<<16)>>3, data[0]&1 == 1
	if data[0]>>1&3 == repeatsAByte {
		size = 3 + 1
	}
	if last && h.HasCheckSum {
		size += 4
	}
	return size, last
}

// zstdBatch returns the size of the next few frames, if they are small, and their largest window.
func (j *job) zstdBatch() (n int, window int64) {
	for n < leastBatch && j.hasWaiting(n+zstd.HeaderMaxSize) {
		h, err := j.zstdHeader(n)
		if err != nil || h.Skippable {
			break
		}
		end := n + h.HeaderSize
		for size, last := 0, false; !last; end += size {
			if !j.hasWaiting(end + 3) {
				return n, window
			}
			size, last = zstdBlock(j.in.Data[end:], &h)
		}
		if !j.hasWaiting(end) {
			break
		}
		n, window = end, max(window, int64(h.WindowSize))
	}
	return n, window
}

// A frameReader reads up to the end of one frame.
type frameReader struct {
	*job
	header zstd.Header
	left   int // of the header, or of a block
	last   bool
}

func (f *frameReader) Read(p []byte) (int, error) {
	if f.left == 0 {
		if f.last {
			return 0, io.EOF
		}
		if err := f.in.Need(3); err != nil {
			return 0, err
		}
		f.left, f.last = zstdBlock(f.in.Data, &f.header)
	}
	return f.readPart(p, &f.left)
}

var zstdDecoders sync.Pool

func (j *job) zstdFrame() error {
	h, err := j.zstdHeader(0)
	if err == nil {
		err = j.checkWindow(int64(h.WindowSize))
	}
	d, reused := zstdDecoders.Get().(*zstd.Decoder)
	if !reused && err == nil {
		d, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<32))
	}
	if err != nil {
		return err
	}
	defer zstdDecoders.Put(d)
	if err = d.Reset(&frameReader{job: j, header: h, left: h.HeaderSize}); err == nil {
		_, err = d.WriteTo(j.out)
	}
	return err
}
