package source

import (
	"os"
	"reflect"

	"golang.org/x/exp/mmap"
)

// A mapping is a file in memory. Touching data faults if the file has shrunk,
// so whoever does needs debug.SetPanicOnFault.
type mapping struct {
	reader *mmap.ReaderAt // its finalizer unmaps data, so it has to be kept; nil if data was mapped directly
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
		return mapDirectly(f, size)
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
// as on FreeBSD, it returns nil.
func bytesOf(reader *mmap.ReaderAt) []byte {
	data := reflect.ValueOf(reader).Elem().FieldByName("data")
	if !data.IsValid() || data.Type() != reflect.TypeFor[[]byte]() {
		return nil
	}
	return data.Bytes()
}

func (m *mapping) close() {
	if m.reader == nil {
		unmapDirectly(m.data)
		return
	}
	_ = m.reader.Close() // unmapping a valid range cannot fail
}
