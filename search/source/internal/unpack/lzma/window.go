package lzma

import "io"

// A window holds the text that matches may refer to. It grows with the text, so a
// small file costs little whatever its header asks for, and then wraps around.
type window struct {
	text        []byte
	size        int // that text may grow to
	at, written int
	wrapped     bool
}

// overshoot is how far past its end a match may be copied.
const overshoot = 32

func (w *window) reset(dictionary int) {
	// A position's low bits are part of the model, so the size must keep them.
	w.size, w.at, w.written, w.wrapped = (dictionary+4096)&^15, 0, 0, false
	w.text = w.text[:min(cap(w.text)&^15, w.size)]
}

// room makes some, and returns where it ends.
func (w *window) room() int {
	const piece = 256 << 10
	switch {
	case w.at < len(w.text):
	case len(w.text) == w.size:
		w.at, w.written, w.wrapped = 0, 0, true
	default:
		grown := make([]byte, min(int64(w.size), max(piece, 32*int64(len(w.text)))))
		copy(grown, w.text)
		w.text = grown
	}
	return min(len(w.text), w.at+piece)
}

func (w *window) flush(out io.Writer) error {
	_, err := out.Write(w.text[w.written:w.at])
	w.written = w.at
	return err
}

func (w *window) reaches(at int, distance uint32) bool {
	if w.wrapped {
		at = len(w.text) - 2*overshoot
	}
	return uint64(distance) < uint64(at)
}

// back returns a byte before a position; at distance zero, the last. Before the
// text there are zeros.
func (w *window) back(at int, distance uint32) byte {
	switch from := at - int(distance) - 1; {
	case from >= 0:
		return w.text[from]
	case w.wrapped:
		return w.text[from+len(w.text)]
	}
	return 0
}

// repeat copies as much of a match as fits before limit, and returns where that ends.
func (w *window) repeat(at int, owed *int, distance uint32, limit int) int {
	end, from := min(at+*owed, limit), at-int(distance)-1
	if *owed -= end - at; from < 0 {
		from += len(w.text)
	}
	if text := w.text; distance >= 16 && max(at, from)+(end-at)+overshoot <= len(text) {
		for ; at < end; at, from = at+overshoot, from+overshoot {
			to, old := (*[overshoot]byte)(text[at:]), (*[overshoot]byte)(text[from:])
			*(*[16]byte)(to[:]) = *(*[16]byte)(old[:])
			*(*[16]byte)(to[16:]) = *(*[16]byte)(old[16:])
		}
		return end
	}
	for ; at < end; at, from = at+1, from+1 {
		if from == len(w.text) {
			from = 0
		}
		w.text[at] = w.text[from]
	}
	return end
}
