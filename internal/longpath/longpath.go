//go:build unix

// Package longpath reaches files whose paths are longer than the system takes at once.
package longpath

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// step is how much of a path every system takes.
const step = 1000

// Open opens a path, if need be a few folders at a time.
func Open(path string, flags int) (int, error) {
	fd, err := unix.Open(path, flags, 0)
	if !errors.Is(err, unix.ENAMETOOLONG) {
		return fd, err
	}
	for dir := unix.AT_FDCWD; ; dir = fd {
		part, partFlags := path, flags
		cut := strings.LastIndexByte(path[:min(len(path), step)], '/')
		last := len(path) <= step || cut <= 1
		if !last {
			part, partFlags, path = path[:cut], unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, "./"+strings.TrimLeft(path[cut:], "/")
		}
		fd, err = unix.Openat(dir, part, partFlags, 0)
		if dir != unix.AT_FDCWD {
			_ = unix.Close(dir) // nothing was written, so nothing can be lost
		}
		if last || err != nil {
			return fd, err
		}
	}
}

// OpenFile is os.Open for a path of any length. It does not wait for a FIFO's writer.
func OpenFile(path string) (*os.File, error) {
	fd, err := Open(path, unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC|unix.O_NOCTTY)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	_ = unix.SetNonblock(fd, false) // so that package os sets up no poller for it
	return os.NewFile(uintptr(fd), path), nil
}

// Stat is os.Stat for a path of any length.
func Stat(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if !errors.Is(err, unix.ENAMETOOLONG) {
		return info, err
	}
	f, err := OpenFile(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was not even read
	return f.Stat()
}
