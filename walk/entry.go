package walk

import (
	"errors"
	"io/fs"
	"os"

	"github.com/spoor/spoor/internal/longpath"
)

type kind uint8

const (
	kindUnknown kind = iota // the file system's listing does not say
	kindFile
	kindDir
	kindLink
	kindSpecial   // a FIFO, a device or a socket
	kindIrregular // on Windows: a junction, or a file that a cloud drive or the like stands in for
	kindBroken    // asking for the kind failed
)

// An entry is one name in a directory.
type entry struct {
	name string
	kind kind
	err  *fs.PathError // for kindBroken
}

func kindOf(mode fs.FileMode) kind {
	switch {
	case mode.IsRegular():
		return kindFile
	case mode.IsDir():
		return kindDir
	case mode&fs.ModeSymlink != 0:
		return kindLink
	case mode&fs.ModeIrregular != 0:
		return kindIrregular
	}
	return kindSpecial
}

// resolveKinds asks the file system about the entries that the listing left
// open: those of unknown kind, and links that are to be followed.
func resolveKinds(entries []entry, prefix string, follow bool) {
	for i := range entries {
		e := &entries[i]
		if e.kind == kindUnknown {
			e.learnKind(os.Lstat(prefix + e.name))
		}
		if e.kind == kindIrregular {
			e.kind = kindFile
			if info, err := longpath.Stat(prefix + e.name); err == nil && info.IsDir() {
				e.kind = kindLink
			}
		}
		if e.kind == kindLink && follow {
			e.learnKind(longpath.Stat(prefix + e.name))
		}
	}
}

func (e *entry) learnKind(info fs.FileInfo, err error) {
	if errors.As(err, &e.err) {
		e.kind = kindBroken
	} else {
		e.kind = kindOf(info.Mode())
	}
}
