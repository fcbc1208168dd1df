package source

import (
	"slices"

	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/search/source/internal/sequence"
)

// A Locator leads from an index in a window's text to the input as stored.
type Locator struct {
	base    int64 // the text position of index 0; of plain text, its offset
	decoded bool
	offsets offsetmap.Map
	fasta   sequence.Sites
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
	return l.fasta.At(l.base + int64(i)).Offset
}

// End returns the offset just past the stored form of the byte at index i-1.
func (l *Locator) End(i int) int64 {
	switch {
	case l.plain():
		return l.base + int64(i)
	case l.decoded:
		return l.offsets.End(l.base + int64(i))
	}
	site := l.fasta.At(l.base + int64(i) - 1)
	return site.Offset + site.Width
}

// A Site is where a base of a FASTA file lies.
type Site struct {
	Record       string // the first word of its header
	Position     int64  // in the record's sequence, from 1
	Line, Column int64  // in the file, from 1
}

// FASTA reports whether the text is sequences, whose bytes have a Site.
func (l *Locator) FASTA() bool { return len(l.fasta) > 0 }

// Site returns the site of the byte at index i of a FASTA input's window.
func (l *Locator) Site(i int) Site {
	s := l.fasta.At(l.base + int64(i))
	return Site{s.Record, s.Position, s.Line, s.Column}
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
	l.base, l.decoded, l.fasta = w.Position+in.lead+int64(in.mark), false, l.fasta[:0]
	switch {
	case in.options.TextOffsets:
		l.base = w.Position
	case in.fasta != nil:
		l.fasta = append(l.fasta, in.fasta.Sites...)
	case in.decoder != nil:
		l.decoded = true
		l.offsets.CopyFrom(&in.decoder.Offsets, w.Position)
	}
}

// forget drops what is known of the text before a position.
func (in *Input) forget(position int64) {
	if in.trail != nil {
		in.trail.Forget(position)
	}
}
