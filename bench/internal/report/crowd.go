package report

import (
	"slices"
	"strings"
)

// mostLines is how many lines one chart can tell apart.
const mostLines = 8

// uncrowded draws each panel of a crowded figure twice, side by side and on one
// scale: with the classic algorithms, and with the later ones. What is neither, as
// auto or a guest, is in both, to compare by.
func (f Figure) uncrowded() Figure {
	if f.Kind != Lines || !slices.ContainsFunc(f.Panels, func(p Panel) bool { return len(p.Series) > mostLines }) {
		return f
	}
	var panels []Panel
	for _, p := range f.Panels {
		for _, half := range []struct {
			title   string
			without era
		}{{"the classics", later}, {"the later ones", classic}} {
			part := p
			part.Title = strings.TrimPrefix(Shorten(p.Title, 24)+": "+half.title, ": ")
			part.Series = slices.DeleteFunc(slices.Clone(p.Series), func(s Series) bool { return f.palette.styleOf(s.Name).era == half.without })
			panels = append(panels, part)
		}
	}
	f.Panels, f.paired = panels, true
	return f
}
