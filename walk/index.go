package walk

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sort"
)

const (
	// maxIndex bounds the time and memory for git's index: some five million files.
	maxIndex = 512 << 20

	longestEntry = 32 << 10
)

// An index is the sorted paths of the files that git tracks. No rule ignores those.
type index [][]byte

// readIndex returns the paths of a repository's index that start with scope, as far
// as it can be read.
func readIndex(gitDir string, hashSize int, scope string) index {
	paths, rest := readIndexFile(filepath.Join(gitDir, "index"), hashSize, scope)
	// A split index keeps most of its entries in another file, which its first extension names.
	if shared, ok := bytes.CutPrefix(rest, []byte("link")); ok && len(shared) >= 4+hashSize {
		more, _ := readIndexFile(filepath.Join(gitDir, "sharedindex."+hex.EncodeToString(shared[4:4+hashSize])), hashSize, scope)
		paths = append(paths, more...)
		slices.SortFunc(paths, bytes.Compare)
	}
	return paths
}

// readIndexFile reads a piece at a time, since fresh memory for all of a large
// index costs more than searching a small folder does.
func readIndexFile(path string, hashSize int, scope string) (paths index, extensions []byte) {
	const header, statData, extended, compressed = 12, 40, 0x40, 4
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxIndex {
		return nil, nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, nil // without it, rules apply to all files
	}
	defer func() { _ = f.Close() }() // it was only read
	var rest, name []byte
	room := make([]byte, 4*longestEntry)
	refill := func() {
		if len(rest) < longestEntry && err == nil {
			kept, n := copy(room, rest), 0
			n, err = io.ReadFull(f, room[kept:])
			rest = room[:kept+n]
		}
	}
	if refill(); len(rest) < header || string(rest[:4]) != "DIRC" {
		return nil, nil
	}
	version, count := binary.BigEndian.Uint32(rest[4:]), binary.BigEndian.Uint32(rest[8:])
	rest = rest[header:]
	for total := 0; count > 0 && len(rest) > statData+hashSize+4 && total < maxIndex; count-- {
		at := statData + hashSize + 2
		if rest[at-2]&extended != 0 {
			at += 2
		}
		dropped := 0
		for more := version == compressed; more && at < len(rest) && dropped <= len(name); at++ {
			if dropped = dropped<<7 | int(rest[at]&0x7f); rest[at] >= 0x80 {
				dropped++
			}
			more = rest[at] >= 0x80
		}
		length := bytes.IndexByte(rest[at:], 0)
		if length < 0 || dropped > len(name) {
			break
		}
		if version == compressed { // a name is the last one, less some bytes, and then its own
			name, rest = append(name[:len(name)-dropped], rest[at:at+length]...), rest[at+length+1:]
		} else {
			name, rest = rest[at:at+length], rest[min(len(rest), (at+length+8)&^7):]
		}
		if len(name) >= len(scope) && string(name[:len(scope)]) == scope {
			paths, total = append(paths, bytes.Clone(name)), total+len(name)
		}
		refill()
	}
	return paths, rest
}

// tracks reports whether git tracks a file, or anything in a folder.
func (x index) tracks(path string, isDir bool) bool {
	first := func(from string) []byte {
		if i := sort.Search(len(x), func(i int) bool { return string(x[i]) >= from }); i < len(x) {
			return x[i]
		}
		return nil
	}
	return string(first(path)) == path || isDir && bytes.HasPrefix(first(path+"/"), []byte(path+"/"))
}
