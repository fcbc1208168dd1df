package study

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spoor/spoor/search/source"
)

// samplePieces is how many places of a large file are sampled. Its start alone
// is often unlike the rest.
const samplePieces = 64

// Sampling says how a file becomes a text in memory.
type Sampling struct {
	Limit      int // bytes
	FASTA      bool
	Decompress bool
}

// A sample is a bounded part of a corpus, and says which.
type sample struct {
	text        []byte
	description string
}

func (o Sampling) read(path string) (sample, error) {
	read := o.readStored
	if o.FASTA || o.Decompress {
		read = o.readDecoded
	}
	s, err := read(path)
	if err == nil && (len(s.text) == 0 || o.FASTA && len(bytes.Trim(s.text, "\n")) == 0) {
		err = fmt.Errorf("%s: the corpus is empty", path)
	}
	return s, err
}

func (o Sampling) readStored(path string) (sample, error) {
	file, err := os.Open(path)
	if err != nil {
		return sample{}, err
	}
	defer func() { _ = file.Close() }() // only read
	info, err := file.Stat()
	if err != nil {
		return sample{}, err
	}
	if !info.Mode().IsRegular() || info.Size() <= int64(o.Limit) || o.Limit < samplePieces {
		text, err := io.ReadAll(io.LimitReader(file, int64(o.Limit)+1))
		return o.head(text, "bytes"), err
	}
	size := o.Limit / samplePieces
	text := make([]byte, size*samplePieces)
	for i := range samplePieces {
		from := (info.Size() - int64(size)) / (samplePieces - 1) * int64(i)
		if _, err := file.ReadAt(text[i*size:][:size], from); err != nil {
			return sample{}, fmt.Errorf("%s: %w", path, err)
		}
	}
	return sample{text, fmt.Sprintf("%d of its %d bytes, in %d evenly spaced pieces", len(text), info.Size(), samplePieces)}, nil
}

func (o Sampling) readDecoded(path string) (sample, error) {
	text, err := source.ReadText(path, source.Options{FASTA: o.FASTA, Decompress: o.Decompress}, int64(o.Limit)+1)
	if err != nil {
		if _, named := errors.AsType[*fs.PathError](err); !named {
			err = fmt.Errorf("%s: %w", path, err)
		}
		return sample{}, err
	}
	if !o.FASTA {
		return o.head(text, "bytes, decompressed"), nil
	}
	upperCase(text)
	return o.head(text, "bytes of sequence, in upper case, one record a line"), nil
}

// head samples a text that was read up to one byte past the limit.
func (o Sampling) head(text []byte, unit string) sample {
	if len(text) > o.Limit {
		return sample{text[:o.Limit], fmt.Sprintf("the first %d %s", o.Limit, unit)}
	}
	return sample{text, fmt.Sprintf("all %d %s", len(text), unit)}
}

// upperCase changes ASCII letters only, so that lengths stay as they are.
func upperCase(text []byte) {
	for i, b := range text {
		if 'a' <= b && b <= 'z' {
			text[i] = b - 'a' + 'A'
		}
	}
}
