//go:build unix

package source

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"github.com/spoor/spoor/internal/longpath"
)

// A file is a bare descriptor. An os.File costs several system calls and a
// finalizer more, which shows in a tree of small files.
type file struct {
	fd     int
	onDisk bool // a regular file or a directory, of a local file system
}

type identity struct {
	device, inode uint64
}

// retry repeats a system call that a signal interrupted.
func retry(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err == nil || !errors.Is(err, unix.EINTR) {
			return max(n, 0), err
		}
	}
}

const canPoll = true

const alwaysFlags = unix.O_CLOEXEC | unix.O_NOCTTY | largeFile

func openAt(dir int, name string, flags int) (file, error) {
	fd, err := retry(func() (int, error) { return unix.Openat(dir, name, flags|alwaysFlags, 0) })
	return file{fd: fd}, err
}

func openFile(path string) (file, error) {
	return openPath(path, unix.O_RDONLY)
}

func openPath(path string, flags int) (file, error) {
	fd, err := retry(func() (int, error) { return longpath.Open(path, flags|alwaysFlags) })
	return file{fd: fd}, err
}

func borrowFile(f *os.File) file {
	return file{fd: int(f.Fd())}
}

func (f *file) Read(p []byte) (int, error) {
	for {
		switch n, err := f.read(p); {
		case err == nil && n < len(p) && (n == 0 || f.onDisk): // on a disk, only the end makes a read short
			return n, io.EOF
		case err == nil:
			return n, nil
		case errors.Is(err, unix.EAGAIN): // whoever shares the descriptor made it non-blocking
			f.readable(time.Minute)
		case !errors.Is(err, unix.EINTR):
			return 0, err
		}
	}
}

// readAt fills p, unless the file ends first.
func (f *file) readAt(p []byte, offset int64) (int, error) {
	done := 0
	for done < len(p) {
		n, err := retry(func() (int, error) { return f.pread(p[done:], offset+int64(done)) })
		if n == 0 {
			return done, err
		}
		done += n
	}
	return done, nil
}

func (f *file) seek(offset int64, whence int) (int64, error) {
	return unix.Seek(f.fd, offset, whence)
}

func (f *file) readable(patience time.Duration) bool {
	fds := [1]unix.PollFd{{Fd: int32(f.fd), Events: unix.POLLIN}}
	milliseconds := int((patience + time.Millisecond - 1) / time.Millisecond)
	n, _ := retry(func() (int, error) { return unix.Poll(fds[:], milliseconds) })
	return n > 0 && fds[0].Revents&unix.POLLNVAL == 0
}

func (f *file) stat() (fileInfo, error) {
	var st syscall.Stat_t
	if err := syscall.Fstat(f.fd, &st); err != nil {
		return fileInfo{}, err
	}
	kind := st.Mode & unix.S_IFMT
	return fileInfo{
		known: true, size: st.Size, identity: identityOf(&st),
		regular: kind == unix.S_IFREG, directory: kind == unix.S_IFDIR,
		live: kind != unix.S_IFREG && kind != unix.S_IFBLK,
	}, nil
}

func identityOf(st *syscall.Stat_t) identity {
	return identity{uint64(st.Dev), st.Ino} //nolint:unconvert // Dev is narrower on some systems
}

func (id identity) is(info fs.FileInfo) bool {
	st, ok := info.Sys().(*syscall.Stat_t)
	return ok && id == identityOf(st)
}

// A Dir is an open directory. Opening a file through it saves resolving the
// whole path again.
type Dir struct {
	path   string
	handle file
	name   []byte // room for a system call's argument
}

// OpenDir opens the directory with the given path, which is empty or ends in a
// separator.
func OpenDir(path string) (*Dir, error) {
	f, err := openPath(path+".", onlyToOpenIn|unix.O_DIRECTORY)
	if err != nil {
		return nil, err
	}
	f.onDisk = f.liesOnDisk()
	return &Dir{path: path, handle: f}, nil
}

// listedFlags open a listed file. Should it have become a FIFO since, that must not wait.
const listedFlags = unix.O_RDONLY | unix.O_NONBLOCK

// Close closes the directory.
func (d *Dir) Close() { d.handle.close() }

// mapDirectly serves the systems on which package mmap only pretends to map, such as FreeBSD.
func mapDirectly(f *file, size int64) (*mapping, error) {
	if info, err := f.stat(); err != nil || info.size < size || size > math.MaxInt {
		return nil, errors.New("cannot be mapped")
	}
	data, err := unix.Mmap(f.fd, 0, int(size), unix.PROT_READ, unix.MAP_SHARED)
	if err != nil {
		return nil, err
	}
	return &mapping{data: data}, nil
}

func unmapDirectly(data []byte) {
	_ = unix.Munmap(data) // unmapping a valid range cannot fail
}
