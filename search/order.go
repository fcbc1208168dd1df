package search

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/spoor/spoor/internal/filetime"
)

// sorted hands out inputs one by one, in another order than they are listed in.
type sorted []sortedInput

type sortedInput struct {
	batch
	path string // with separators that sort before all else
	time int64
}

func sortInputs(listed supply, order Order, reversed bool) *sorted {
	var all sorted
	for b, more := listed.next(1); more; b, more = listed.next(1) {
		in := sortedInput{batch: b}
		if len(b.Names) > 0 && order == ByPath {
			in.path = strings.ReplaceAll(b.Dir+b.Names[0], string(os.PathSeparator), "\x00")
		} else if len(b.Names) > 0 {
			in.time = filetime.Of(b.Dir+b.Names[0], filetime.Kind(order-ByModified))
		}
		all = append(all, in)
	}
	slices.SortStableFunc(all, func(a, b sortedInput) int {
		if reversed {
			a, b = b, a
		}
		return cmp.Or(cmp.Compare(a.time, b.time), strings.Compare(a.path, b.path))
	})
	return &all
}

func (s *sorted) next(int) (b batch, more bool) {
	if more = len(*s) > 0; more {
		b, *s = (*s)[0].batch, (*s)[1:]
	}
	return b, more
}
