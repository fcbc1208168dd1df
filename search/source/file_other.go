//go:build !unix

package source

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

type file struct {
	*os.File
}

type identity struct {
	info fs.FileInfo
}

// cause strips the path from an error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func openFile(path string) (file, error) {
	f, err := os.Open(path)
	return file{f}, cause(err)
}

func borrowFile(f *os.File) file { return file{f} }

// readAt fills p, unless the file ends first.
func (f *file) readAt(p []byte, offset int64) (int, error) {
	n, err := f.ReadAt(p, offset)
	return n, cause(failure(err))
}

func (f *file) seek(offset int64, whence int) (int64, error) { return f.Seek(offset, whence) }

const canPoll = false

func (f *file) readable(time.Duration) bool { return false }

func (f *file) stat() (fileInfo, error) {
	info, err := f.Stat()
	if err != nil {
		return fileInfo{}, cause(err)
	}
	regular := info.Mode().IsRegular()
	return fileInfo{known: true, regular: regular, directory: info.IsDir(), live: !regular, size: info.Size(), identity: identity{info}}, nil
}

func (id identity) is(info fs.FileInfo) bool { return os.SameFile(id.info, info) }

func (f *file) close() {
	_ = f.Close() // nothing was written, so nothing can be lost
}

// A Dir is a directory to open files in.
type Dir struct {
	path string
}

// OpenDir opens the directory with the given path, which is empty or ends in a
// separator.
func OpenDir(path string) (*Dir, error) { return &Dir{path: path}, nil }

func (d *Dir) open(name string) (file, error) { return openFile(d.path + name) }

// Close closes the directory.
func (d *Dir) Close() {}

func mapDirectly(*file, int64) (*mapping, error) { return nil, errors.New("cannot be mapped") }

func unmapDirectly([]byte) {}
