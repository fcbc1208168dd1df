package walk

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io/fs"
	"syscall"

	"github.com/spoor/spoor/internal/longpath"
)

// Offsets in struct linux_dirent64, which is the same on every architecture.
const (
	direntLength = 16
	direntType   = 18
	direntName   = 19
)

// direntBuffer holds about 800 entries, so nearly every directory takes one read.
const direntBuffer = 32 << 10

// scratch is the memory that one goroutine reuses from directory to directory.
type scratch struct {
	dirents []byte
	names   []byte // the names of one read, end to end
	ends    []int  // where each of them ends
	entries []entry
}

// readDir returns the entries of a directory, unsorted and valid until the
// next call. With an error it returns those it got. Unlike os.ReadDir it
// allocates once per read rather than twice per entry.
func (s *scratch) readDir(path string) ([]entry, error) {
	fd, err := retryInterrupted(func() (int, error) {
		return longpath.Open(path, syscall.O_RDONLY|syscall.O_DIRECTORY|syscall.O_CLOEXEC)
	})
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	defer func() { _ = syscall.Close(fd) }() // nothing was written, so nothing can be lost

	if s.dirents == nil {
		s.dirents = make([]byte, direntBuffer)
	}
	s.entries = s.entries[:0]
	for {
		n, err := retryInterrupted(func() (int, error) { return syscall.Getdents(fd, s.dirents) })
		if err != nil {
			return s.entries, &fs.PathError{Op: "getdents", Path: path, Err: err}
		}
		if n == 0 {
			return s.entries, nil
		}
		s.addEntries(s.dirents[:n])
	}
}

// addEntries decodes the records of one read. Their names share one string.
func (s *scratch) addEntries(records []byte) {
	first := len(s.entries)
	s.names, s.ends = s.names[:0], s.ends[:0]
	for len(records) > 0 {
		record := records[:binary.NativeEndian.Uint16(records[direntLength:])]
		records = records[len(record):]
		name, _, _ := bytes.Cut(record[direntName:], []byte{0})
		if len(name) == 0 || string(name) == "." || string(name) == ".." {
			continue
		}
		s.names = append(s.names, name...)
		s.ends = append(s.ends, len(s.names))
		s.entries = append(s.entries, entry{kind: kindOfDirent(record[direntType])})
	}
	names, start := string(s.names), 0
	for i, end := range s.ends {
		s.entries[first+i].name = names[start:end]
		start = end
	}
}

func kindOfDirent(direntType byte) kind {
	switch direntType {
	case syscall.DT_UNKNOWN:
		return kindUnknown
	case syscall.DT_REG:
		return kindFile
	case syscall.DT_DIR:
		return kindDir
	case syscall.DT_LNK:
		return kindLink
	}
	return kindSpecial
}

// retryInterrupted is for FUSE and network file systems, where the runtime's
// own signals can interrupt a call.
func retryInterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, syscall.EINTR) {
			return n, err
		}
	}
}
