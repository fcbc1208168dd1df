// Package sequence is the stage of input that turns each record of a sequence
// file into one line, and knows where every base came from.
package sequence

import "sort"

// A Site is where a base lies.
type Site struct {
	Record       string // the first word of its record's header
	Position     int64  // in the record's sequence, from 1
	Line, Column int64  // in the file, from 1

	Offset, Width int64 // of the base as stored
}

// A run is a series of sequence lines of one length.
type run struct {
	text          int64 // the position of its first base in the text
	first         Site
	bases, stride int64 // of a line: in the text, and as stored
}

// Sites leads from positions in the text to their Site.
type Sites []run

// At returns the site of the base at a position.
func (sites Sites) At(position int64) Site {
	r := &sites[sites.index(position)]
	distance := position - r.text
	lines, inside := distance/r.bases, distance%r.bases
	s := r.first
	s.Position, s.Line, s.Column = s.Position+distance, s.Line+lines, s.Column+inside
	s.Offset += lines*r.stride + inside*s.Width
	return s
}

func (sites Sites) index(position int64) int {
	return max(0, sort.Search(len(sites), func(i int) bool { return sites[i].text > position })-1)
}

// Forget drops what is known of the text before a position.
func (sites *Sites) Forget(position int64) {
	*sites = append((*sites)[:0], (*sites)[sites.index(position):]...)
}

// Len returns the number of entries, which is what their memory depends on.
func (sites Sites) Len() int { return len(sites) }
