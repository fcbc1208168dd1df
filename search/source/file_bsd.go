//go:build unix && !linux

package source

import "golang.org/x/sys/unix"

const (
	largeFile    = 0
	onlyToOpenIn = unix.O_RDONLY
)

func (f *file) liesOnDisk() bool { return false }

func (d *Dir) open(name string) (file, error) { return openAt(d.handle.fd, name, listedFlags) }

func (f *file) read(p []byte) (int, error) { return unix.Read(f.fd, p) }

func (f *file) close() {
	_ = unix.Close(f.fd) // nothing was written, so nothing can be lost
}

func (f *file) pread(p []byte, offset int64) (int, error) { return unix.Pread(f.fd, p, offset) }
