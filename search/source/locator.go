package source

import (
	"math"
	"slices"

	"github.com/spoor/spoor/internal/offsetmap"
)

// A Locator leads from an index in a window's text to the input as stored.
type Locator struct {
	base    int64 // the text position of index 0; of plain text, its offset
	decoded bool
	offsets offsetmap.Map
	fasta   []fastaRun
}

// plain reports whether text and stored bytes go one for one.
func (l *Locator) plain() bool { return !l.decoded && len(l.fasta) == 0 }

// Offset returns where the byte at index i is stored.
func (l *Locator) Offset(i int) int64 {
	if l.plain() {
		return l.base + int64(i)
	}
	return l.mappedOffset(i)
}

func (l *Locator) mappedOffset(i int) int64 {
	if l.decoded {
		return l.offsets.Start(l.base + int64(i))
	}
	return l.Site(i).offset
}

// End returns the offset just past the stored form of the byte at index i-1.
func (l *Locator) End(i int) int64 {
	switch {
	case l.plain():
		return l.base + int64(i)
	case l.decoded:
		return l.offsets.End(l.base + int64(i))
	}
	site := l.Site(i - 1)
	return site.offset + site.width
}

// Clone returns a Locator that outlives the window.
func (l *Locator) Clone() *Locator {
	c := &Locator{base: l.base, decoded: l.decoded, fasta: slices.Clone(l.fasta)}
	c.offsets.CopyFrom(&l.offsets, 0)
	return c
}

// locate gives w the Locator for its text, which has been read in full.
func (in *Input) locate(w *Window) {
	l := &w.Locator
	l.base, l.decoded, l.fasta = w.Position+int64(in.mark), false, l.fasta[:0]
	switch {
	case in.fasta != nil:
		l.fasta = append(l.fasta, in.fasta.runs...)
	case in.decoder != nil:
		l.decoded = true
		l.offsets.CopyFrom(&in.decoder.offsets, w.Position)
	}
}

// forget drops what is known of the text before a position, or of all the text
// so far if that is negative.
func (in *Input) forget(position int64) {
	if position < 0 {
		position = math.MaxInt64
	}
	switch {
	case in.fasta != nil:
		in.fasta.forget(position)
	case in.decoder != nil:
		in.decoder.offsets.CopyFrom(&in.decoder.offsets, position)
	}
}

// remembered returns the number of entries that forget could drop.
func (in *Input) remembered() int {
	switch {
	case in.fasta != nil:
		return len(in.fasta.runs)
	case in.decoder != nil:
		return in.decoder.offsets.Len()
	}
	return 0
}
