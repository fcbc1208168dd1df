//go:build unix && !linux

package source

const largeFile = 0

func (f *file) onDisk() bool { return false }
