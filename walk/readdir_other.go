//go:build !linux

package walk

import "github.com/spoor/spoor/internal/longpath"

// scratch is the memory that one goroutine reuses from directory to directory.
type scratch struct {
	entries []entry
}

// readDir returns the entries of a directory, valid until the next call. With
// an error it returns those it got.
func (s *scratch) readDir(path string) ([]entry, error) {
	dir, err := longpath.OpenFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = dir.Close() }() // nothing was written, so nothing can be lost
	found, err := dir.ReadDir(-1)
	s.entries = s.entries[:0]
	for _, e := range found {
		s.entries = append(s.entries, entry{name: e.Name(), kind: kindOf(e.Type())})
	}
	return s.entries, err
}
