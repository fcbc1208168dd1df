package source

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"sync"
	"time"
)

const (
	// longLine is the length from which a line that must be seen whole is kept
	// out of the heap.
	longLine = 2 << 20

	// longestLine is the limit on such a line, unless its file is mapped.
	longestLine = math.MaxInt32
)

// A spill is a long line in a mapped temporary file.
type spill struct {
	file    *os.File
	mapping *mapping

	closing  chan struct{}
	shedding sync.WaitGroup
}

// spillLine makes the window's text a copy of what it was, followed by the rest
// of its last line from read. It returns what was read beyond that line.
func (w *Window) spillLine(terminator byte, read func(room []byte) (piece []byte, more bool)) (beyond []byte, err error) {
	f, err := os.CreateTemp("", "spoor-line-")
	if err != nil {
		return nil, spillError(err)
	}
	w.spill = &spill{file: f}
	handle := borrowFile(f)
	if _, err := os.Stat(handle.descriptorPath()); err == nil {
		_ = os.Remove(f.Name()) // so that it is gone even after Ctrl-C; close tries again
	}
	piece, room := w.Text, w.Text[:readSize]
	size := int64(0)
	for more := true; ; {
		size += int64(len(piece))
		if size > longestLine {
			return nil, fmt.Errorf("a line is over the limit of %d GiB", (longestLine+1)>>30)
		}
		if _, err := f.Write(piece); err != nil {
			return nil, spillError(err)
		}
		if !more {
			break
		}
		piece, more = read(room)
		if i := bytes.IndexByte(piece, terminator); i >= 0 {
			piece, beyond, more = piece[:i+1], piece[i+1:], false
		}
	}
	if w.spill.mapping, err = mapFile(&handle, f.Name(), size); err != nil {
		return nil, spillError(err)
	}
	w.spill.closing = make(chan struct{})
	w.spill.shedding.Go(w.spill.shed)
	w.Text, w.timed = w.spill.mapping.data, false
	return beyond, nil
}

// shed keeps handing the pages that have been read back to the page cache. They
// would count as the process's own, and schedulers kill jobs by that measure.
func (s *spill) shed() {
	ticker := time.NewTicker(2 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			dropPages(s.mapping.data)
		case <-s.closing:
			return
		}
	}
}

func spillError(err error) error {
	return fmt.Errorf("a line over %d MiB needs a temporary file: %w", longLine>>20, err)
}

func (s *spill) close() {
	if s.mapping != nil {
		close(s.closing)
		s.shedding.Wait()
		s.mapping.close()
	}
	discard(s.file)
}
