package walk

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"os"
	"path/filepath"
	"slices"
	"sort"
)

// maxIndex bounds the memory for git's index: some five million files.
const maxIndex = 512 << 20

// An index is the sorted paths of the files that git tracks. No rule ignores those.
type index [][]byte

// readIndex returns as much of a repository's index as can be read.
func readIndex(gitDir string, hashSize int) index {
	paths, rest := readIndexFile(filepath.Join(gitDir, "index"), hashSize)
	// A split index keeps most of its entries in another file, which its first extension names.
	if shared, ok := bytes.CutPrefix(rest, []byte("link")); ok && len(shared) >= 4+hashSize {
		more, _ := readIndexFile(filepath.Join(gitDir, "sharedindex."+hex.EncodeToString(shared[4:4+hashSize])), hashSize)
		paths = append(paths, more...)
		slices.SortFunc(paths, bytes.Compare)
	}
	return paths
}

func readIndexFile(path string, hashSize int) (paths index, extensions []byte) {
	const header, statData, extended, compressed = 12, 40, 0x40, 4
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxIndex {
		return nil, nil
	}
	data, _ := os.ReadFile(path) // without it, rules apply to all files
	if len(data) < header || string(data[:4]) != "DIRC" {
		return nil, nil
	}
	version, count, rest := binary.BigEndian.Uint32(data[4:]), binary.BigEndian.Uint32(data[8:]), data[header:]
	var name []byte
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
			name, rest = slices.Concat(name[:len(name)-dropped], rest[at:at+length]), rest[at+length+1:]
		} else {
			name, rest = rest[at:at+length], rest[min(len(rest), (at+length+8)&^7):]
		}
		paths, total = append(paths, name), total+len(name)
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
