// Package archive is the stage of input that takes tar and zip files apart.
//
// The standard library's readers do not serve: archive/tar imports os/user, which
// links the C library into spoor and slows every start, and cannot go on past
// damage; archive/zip holds the whole directory in memory.
package archive

import (
	"bytes"
	"io"
)

// A Member is a file in an archive, or an error.
type Member struct {
	Name string // empty for an error of the archive itself
	Size int64  // as claimed
	Err  error

	// Open returns its content, to be decompressed on so many threads. Of a tar
	// file, that can be read only until the next Member is asked for.
	Open func(threads int) (io.ReadCloser, error)
}

// HeadSize is how much Format needs to see.
const HeadSize = tarBlock

// Format names the kind of archive that starts with head, if it is one.
func Format(head []byte) string {
	has := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case has(zipLocal), has(zipEnd), has("PK\x07\x08" + zipLocal), has("PK00" + zipLocal):
		return "zip"
	case has("7z\xbc\xaf\x27\x1c"):
		return "7z"
	case has("Rar!\x1a\x07"):
		return "rar"
	case has("MSCF\x00\x00\x00\x00"):
		return "cab"
	case len(head) >= tarBlock && isTarHeader(head[:tarBlock]):
		return "tar"
	}
	return ""
}
