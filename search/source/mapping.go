package source

import (
	"errors"
	"os"
	"reflect"

	"golang.org/x/exp/mmap"
)

// A mapping is a file in memory. Touching data faults if the file has shrunk,
// so whoever does needs debug.SetPanicOnFault.
type mapping struct {
	reader *mmap.ReaderAt // its finalizer unmaps data, so it has to be kept
	data   []byte
}

// mapFile maps at least size bytes of an open file. Package mmap opens by name
// only, so it gets a name for the descriptor where the system has one.
func mapFile(f *file, path string, size int64) (*mapping, error) {
	reader, err := mmap.Open(f.descriptorPath())
	if err != nil {
		if !stillNames(path, f) {
			return nil, err
		}
		if reader, err = mmap.Open(path); err != nil {
			return nil, err
		}
	}
	m := &mapping{reader, bytesOf(reader)}
	if int64(len(m.data)) < size {
		m.close()
		return nil, errors.New("cannot be mapped")
	}
	return m, nil
}

func stillNames(path string, f *file) bool {
	named, err := os.Stat(path)
	if err != nil {
		return false
	}
	info, err := f.stat()
	return err == nil && info.is(named)
}

// bytesOf returns the mapped memory, which package mmap hands out only as
// copies, and copying costs all that mapping gains. Should the field ever go,
// it returns nil, and files are read instead; a test would tell.
func bytesOf(reader *mmap.ReaderAt) []byte {
	data := reflect.ValueOf(reader).Elem().FieldByName("data")
	if !data.IsValid() || data.Type() != reflect.TypeFor[[]byte]() {
		return nil
	}
	return data.Bytes()
}

func (m *mapping) close() {
	_ = m.reader.Close() // unmapping a valid range cannot fail
}
