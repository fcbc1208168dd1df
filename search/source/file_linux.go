package source

import (
	"errors"
	"io"
	"math/bits"
	"strconv"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	largeFile        = unix.O_LARGEFILE
	mapsByDescriptor = true
	onlyToOpenIn     = unix.O_PATH // spares the file system from preparing to list a directory
)

// descriptorPath names the open file itself, whatever became of its name.
func (f *file) descriptorPath() string {
	return "/proc/self/fd/" + strconv.Itoa(f.fd)
}

// widenPipe lets a writer get a whole window ahead, which saves most of the
// switching between the two processes.
func (f *file) widenPipe() {
	_, _ = unix.FcntlInt(uintptr(f.fd), unix.F_SETPIPE_SZ, 1<<20) // it may be no pipe
}

// dropPages unmaps a mapping's pages until they are next touched.
func dropPages(mapped []byte) {
	_ = unix.Madvise(mapped, unix.MADV_DONTNEED) // it is only advice
}

// liesOnDisk reports whether the file system is known to fill every read until a
// file ends. Those such as /proc and FUSE need not.
func (f *file) liesOnDisk() bool {
	var fs unix.Statfs_t
	if unix.Fstatfs(f.fd, &fs) != nil {
		return false
	}
	switch uint32(fs.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC,
		unix.F2FS_SUPER_MAGIC, unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC:
		return true
	}
	return false
}

// A tree is searched with three short system calls a file. On a local disk they
// are made raw, without telling Go's scheduler, which would keep taking the
// thread's processor away and handing it back: a twelfth of the whole search.

func (d *Dir) open(name string) (file, error) {
	if !d.handle.onDisk {
		return openAt(d.handle.fd, name, listedFlags)
	}
	d.name = append(append(d.name[:0], name...), 0)
	for {
		fd, _, errno := syscall.RawSyscall6(unix.SYS_OPENAT, uintptr(d.handle.fd), uintptr(unsafe.Pointer(&d.name[0])), listedFlags|alwaysFlags, 0, 0, 0)
		if errno == 0 {
			return file{fd: int(fd), onDisk: true}, nil
		}
		if errno != unix.EINTR {
			return file{}, errno
		}
	}
}

func (f *file) read(p []byte) (int, error) {
	if !f.onDisk || len(p) == 0 {
		return unix.Read(f.fd, p)
	}
	n, _, errno := syscall.RawSyscall6(unix.SYS_READ, uintptr(f.fd), uintptr(unsafe.Pointer(&p[0])), uintptr(len(p)), 0, 0, 0)
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func (f *file) pread(p []byte, offset int64) (int, error) {
	if !f.onDisk || bits.UintSize < 64 { // there the offset takes two arguments
		return unix.Pread(f.fd, p, offset)
	}
	n, _, errno := syscall.RawSyscall6(unix.SYS_PREAD64, uintptr(f.fd), uintptr(unsafe.Pointer(&p[0])), uintptr(len(p)), uintptr(offset), 0, 0)
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func (f *file) close() {
	// Nothing was written, so nothing can be lost.
	if f.onDisk {
		_, _, _ = syscall.RawSyscall6(unix.SYS_CLOSE, uintptr(f.fd), 0, 0, 0, 0, 0)
	} else {
		_ = unix.Close(f.fd)
	}
}

// skipHole moves the file's position from an offset over any hole, and returns it.
func (f *file) skipHole(offset int64) int64 {
	next, err := f.seek(offset, unix.SEEK_DATA)
	if errors.Is(err, unix.ENXIO) { // the hole goes on to the end
		next, err = f.seek(0, io.SeekEnd)
	}
	if err != nil {
		return offset
	}
	return next
}
