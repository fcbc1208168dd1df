package source

import (
	"slices"
	"sync"
)

// rooms is the memory of released windows. Fresh memory costs a page fault for
// each page, which can outweigh the whole search of a few megabytes.
type rooms struct {
	mu   sync.Mutex
	free []room
}

type room struct {
	memory []byte
	worker int // whose cache it is in
}

func (r *rooms) put(memory []byte, worker int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.free = append(r.free, room{memory, worker})
}

// take returns the room that a worker used last, or else any, or else nil.
func (r *rooms) take(worker int) []byte {
	r.mu.Lock()
	defer r.mu.Unlock()
	for i := len(r.free) - 1; i >= 0; i-- {
		if found := r.free[i]; found.worker == worker || i == 0 {
			r.free = slices.Delete(r.free, i, i+1)
			return found.memory
		}
	}
	return nil
}

// newRoom returns an empty slice with room for n bytes.
func (w *Window) newRoom(n int) []byte {
	if memory := w.rooms.take(w.Worker); cap(memory) >= n {
		return memory[:0]
	}
	return make([]byte, 0, n+2*lineSlack)
}

// alignDown returns the offset from which to fill a room so that it holds the given
// one. AMD's Zen 3 copies four times slower to an address that lies 1 to 31 bytes
// further into its page than the source does, as a short margin would have it.
func alignDown(offset int64) int64 { return offset &^ 63 }
