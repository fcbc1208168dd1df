//go:build !linux

package walk

import "os"

// scratch is the memory that one goroutine reuses from directory to directory.
type scratch struct {
	entries []entry
}

// readDir returns the entries of a directory, valid until the next call. With
// an error it returns those it got.
func (s *scratch) readDir(path string) ([]entry, error) {
	found, err := os.ReadDir(path)
	s.entries = s.entries[:0]
	for _, e := range found {
		s.entries = append(s.entries, entry{name: e.Name(), kind: kindOf(e.Type())})
	}
	return s.entries, err
}
