// Package walk lists the files under a directory in a fixed order: depth
// first, by name in byte order, files and folders interleaved. It knows
// nothing about what is searched for.
//
// By default it leaves out hidden entries, whatever git would ignore, whatever
// a .ignore file names, symbolic links, FIFOs and devices. [Options] brings
// them back, or narrows the walk with ripgrep's globs and grep's filters.
//
// Directories are read ahead on other goroutines, which never changes the
// result. Memory holds the directories from the root to the current one and a
// bounded read-ahead. Each reading goroutine holds one descriptor at a time,
// there are at most nine of them, and no descriptor stays open between reads.
package walk
