package source

import (
	"strconv"

	"golang.org/x/sys/unix"
)

const (
	largeFile        = unix.O_LARGEFILE
	mapsByDescriptor = true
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

// onDisk reports whether the file system is known to fill every read until a
// file ends. Those such as /proc and FUSE need not.
func (f *file) onDisk() bool {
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
