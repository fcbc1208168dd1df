package unpack

import (
	"encoding/binary"
	"errors"
	"io"
	"math/bits"

	brotli "github.com/molecule-man/go-brrr" // the better known library brings in net/http, and doubles the start-up
	"github.com/pierrec/lz4/v4"

	"github.com/spoor/spoor/search/source/internal/unpack/bzip2"
	"github.com/spoor/spoor/search/source/internal/unpack/lzma"
)

func (j *job) bzip2() error {
	return j.each(func() bool { return j.in.Sees(magicBzip2) }, func() error {
		return bzip2.Decode(j.in, func(b *bzip2.Block) error {
			return j.out.spawn(bzip2.Memory, func(out io.Writer) error {
				_, err := b.WriteTo(out)
				return err
			})
		})
	})
}

func (j *job) brotli() error {
	_, err := io.Copy(j.out, brotli.NewReader(j.in))
	if errors.Is(err, brotli.ErrExcessiveInput) {
		return ErrJunk
	}
	return err
}

func (j *job) lz4() error {
	return j.each(func() bool { return j.in.Sees(magicLZ4) || j.in.Sees(magicLegacyLZ4) || isSkippable(j.in.Data) }, func() error {
		var frame io.Reader = j.in // a legacy one ends only with the data
		switch {
		case j.in.Sees(magicLZ4):
			if err := j.in.Need(5); err != nil {
				return err
			}
			flags := j.in.Data[4]
			frame = &lz4Frame{job: j, flags: flags, left: 7 + int(flags&8) + 4*int(flags&1)}
		case isSkippable(j.in.Data):
			return j.skipFrame()
		}
		_, err := lz4.NewReader(frame).WriteTo(j.out)
		return err
	})
}

// An lz4Frame reads up to the end of one frame. The library alone would take data
// that stops between two blocks for whole.
type lz4Frame struct {
	*job
	flags byte
	left  int // of the header, or of a block
	last  bool
}

func (f *lz4Frame) Read(p []byte) (int, error) {
	const blockSums, contentSum = 16, 4
	if f.left == 0 {
		if f.last {
			return 0, io.EOF
		}
		if err := f.in.Need(4); err != nil {
			return 0, err
		}
		size := binary.LittleEndian.Uint32(f.in.Data)
		if f.left, f.last = 4+int(size&(1<<30-1))+int(f.flags&blockSums)/4, size == 0; f.last {
			f.left = 4 + int(f.flags&contentSum)
		}
	}
	return f.readPart(p, &f.left)
}

// readPart reads some of so many bytes, which have to be there.
func (j *job) readPart(p []byte, left *int) (int, error) {
	if err := j.in.Need(1); err != nil {
		return 0, err
	}
	n, err := j.in.Read(p[:min(len(p), *left)])
	*left -= n
	return n, err
}

// isLZMA reports whether head starts as the files of xz --format=lzma do. They have
// no mark, but few of the values that their header could hold are ever used.
func isLZMA(head []byte) bool {
	const usual = 0x5d
	if len(head) < 14 || head[0] > 224 || head[13] != 0 {
		return false
	}
	dictionary, size := binary.LittleEndian.Uint32(head[1:]), int64(binary.LittleEndian.Uint64(head[5:]))
	round := dictionary >= 4096 && dictionary>>bits.TrailingZeros32(dictionary) <= 3
	return round && (size == -1 || head[0] == usual && size >= 0 && size < 1<<38)
}

func (j *job) lzma() error {
	return j.each(func() bool { return j.in.Need(14) == nil && isLZMA(j.in.Data) }, func() error {
		header, err := j.in.Take(13)
		if err != nil {
			return err
		}
		return j.lzmaStream(header[:5], int64(binary.LittleEndian.Uint64(header[5:])))
	})
}

func (j *job) zipLZMA() error {
	header, err := j.in.Take(4 + 5)
	if err != nil {
		return err
	}
	return j.lzmaStream(header[4:], -1)
}

func (j *job) lzmaStream(properties []byte, size int64) error {
	dictionary := int64(binary.LittleEndian.Uint32(properties[1:]))
	if size >= 0 {
		dictionary = min(dictionary, size)
	}
	if err := j.checkWindow(dictionary); err != nil {
		return err
	}
	return lzma.Decode(j.out, j.in, properties[0], int(dictionary), size)
}
