package search

import (
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spoor/spoor/search/source"
)

// An ownOutput is the regular file that results go to. Searched, it could feed
// on itself for ever.
type ownOutput struct {
	info fs.FileInfo // nil if results go elsewhere
	name string      // its base name, where the system tells
}

func newOwnOutput(f *os.File) ownOutput {
	if f == nil {
		return ownOutput{}
	}
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return ownOutput{}
	}
	o := ownOutput{info: info}
	if path, err := os.Readlink("/proc/self/fd/" + strconv.Itoa(int(f.Fd()))); err == nil {
		o.name = filepath.Base(path)
	}
	return o
}

// is reports whether an open input is that file. Asking the system costs a tenth
// of a search of a tree. So a file there that has another name, and that has been
// read whole and can feed on nothing, is taken on trust.
func (o ownOutput) is(in *source.Input, name string, walked bool) bool {
	if o.info == nil || walked && in.Whole() && o.name != "" && o.name != name {
		return false
	}
	return in.Is(o.info)
}
