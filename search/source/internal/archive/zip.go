package archive

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/spoor/spoor/search/source/internal/unpack"
)

const (
	zipLocal   = "PK\x03\x04"
	zipCentral = "PK\x01\x02"
	zipEnd     = "PK\x05\x06"
	zipEnd64   = "PK\x06\x06"
	zipLocator = "PK\x06\x07"

	localSize, centralSize, endSize, end64Size, locatorSize = 30, 46, 22, 56, 20
)

var le = binary.LittleEndian

// A zipFile is an archive, and the limit on its decompressors' windows.
type zipFile struct {
	io.ReaderAt
	size, window int64
}

// A zipEntry is what a header says of a member.
type zipEntry struct {
	*zipFile
	flags, method        uint16
	crc                  uint32
	packed, size, offset int64
	unchecked            bool // its sizes and checksum are not known
}

// Zip yields the files of a zip archive. Their Members may be opened at any time,
// and read at once.
func Zip(stored io.ReaderAt, size, window int64) iter.Seq[Member] {
	return func(yield func(Member) bool) {
		z := &zipFile{stored, size, window}
		start, length, shift := z.findDirectory()
		if start < 0 {
			z.salvage(0, yield)
			return
		}
		directory, last := bufio.NewReader(io.NewSectionReader(z, start, length)), int64(-1)
		for _, err := directory.Peek(1); !errors.Is(err, io.EOF); _, err = directory.Peek(1) {
			var h [centralSize]byte
			_, err = io.ReadFull(directory, h[:])
			nameSize, extraSize := int(le.Uint16(h[28:])), int(le.Uint16(h[30:]))
			rest := make([]byte, nameSize+extraSize+int(le.Uint16(h[32:])))
			if _, restErr := io.ReadFull(directory, rest); err != nil || restErr != nil || string(h[:4]) != zipCentral {
				z.salvage(last+1, yield)
				return
			}
			e := z.entry(h[8:], int64(le.Uint32(h[42:])), rest[nameSize:][:extraSize])
			e.offset += shift
			if last = max(last, e.offset); !e.offer(rest[:nameSize], yield) {
				return
			}
		}
	}
}

// findDirectory returns where the central directory lies, or a start of -1. shift
// is how much has been put before the archive.
func (z *zipFile) findDirectory() (start, length, shift int64) {
	tail := make([]byte, min(z.size, 1<<16+endSize+locatorSize+end64Size))
	if _, err := z.ReadAt(tail, z.size-int64(len(tail))); err != nil {
		return -1, 0, 0
	}
	for at := len(tail) - endSize; at >= 0; at-- {
		if string(tail[at:at+4]) != zipEnd {
			continue
		}
		end, stated := at, int64(le.Uint32(tail[at+16:]))
		length = int64(le.Uint32(tail[at+12:]))
		if long := at - locatorSize - end64Size; long >= 0 && string(tail[at-locatorSize:][:4]) == zipLocator && string(tail[long:][:4]) == zipEnd64 {
			end, length, stated = long, int64(le.Uint64(tail[long+40:])), int64(le.Uint64(tail[long+48:]))
		}
		// An end that says nothing of its own place is trusted only as the last thing in the file.
		start = z.size - int64(len(tail)-end) - length
		if length >= 0 && stated >= 0 && (start == stated || start > stated && at+endSize+int(le.Uint16(tail[at+20:])) == len(tail)) {
			return start, length, start - stated
		}
	}
	return -1, 0, 0
}

// entry parses the fields that both kinds of header have, from the flags on.
func (z *zipFile) entry(h []byte, offset int64, extra []byte) *zipEntry {
	e := &zipEntry{z, le.Uint16(h), le.Uint16(h[2:]), le.Uint32(h[8:]), int64(le.Uint32(h[12:])), int64(le.Uint32(h[16:])), offset, false}
	for len(extra) >= 4 {
		const zip64 = 1
		kind, data := le.Uint16(extra), extra[4:min(len(extra), 4+int(le.Uint16(extra[2:])))]
		extra = extra[4+len(data):]
		for _, field := range []*int64{&e.size, &e.packed, &e.offset} {
			if kind == zip64 && *field == math.MaxUint32 && len(data) >= 8 {
				*field, data = int64(le.Uint64(data)&(1<<62-1)), data[8:]
			}
		}
	}
	return e
}

// offer yields the Member of an entry, unless that is a folder.
func (e *zipEntry) offer(name []byte, yield func(Member) bool) bool {
	m := Member{Name: string(name), Size: e.size, Open: e.open}
	if !utf8.Valid(name) {
		m.Name, _ = charmap.CodePage437.NewDecoder().String(m.Name) // every byte has a meaning there
	}
	if m.Name == "" {
		m.Name = "?"
	}
	return strings.HasSuffix(m.Name, "/") || yield(m)
}

// salvage looks for members by their own headers, from an offset on.
func (z *zipFile) salvage(from int64, yield func(Member) bool) {
	buffer := make([]byte, 4<<10)
	for from < z.size {
		n, _ := z.ReadAt(buffer, from)
		i := bytes.Index(buffer[:n], []byte(zipLocal))
		if i < 0 {
			from += int64(len(buffer) - len(zipLocal))
			continue
		}
		from += int64(i)
		h, start, err := z.localHeader(from)
		if err != nil {
			break
		}
		rest, nameSize := make([]byte, start-from-localSize), le.Uint16(h[26:])
		if _, err := z.ReadAt(rest, from+localSize); err != nil {
			break
		}
		const sizesFollow = 8
		e := z.entry(h[6:], from, rest[nameSize:])
		if from = start + e.packed; e.flags&sizesFollow != 0 {
			e.packed, e.unchecked, from = z.size, true, start
		}
		if !e.offer(rest[:nameSize], yield) {
			return
		}
	}
	yield(Member{Err: errors.New("the zip directory is damaged or missing, so members may have been missed")})
}

func (z *zipFile) localHeader(offset int64) (h [localSize]byte, dataStart int64, err error) {
	if _, err := z.ReadAt(h[:], offset); err != nil || string(h[:4]) != zipLocal {
		return h, 0, errors.New("its zip header is damaged")
	}
	return h, offset + localSize + int64(le.Uint16(h[26:])) + int64(le.Uint16(h[28:])), nil
}

func (e *zipEntry) open(threads int) (io.ReadCloser, error) {
	const encrypted, stored, lzmaEnds = 1, 0, 2
	format, known := map[uint16]string{stored: "", 8: "deflate", 12: "bzip2", 14: "zip-lzma", 93: "zstd", 95: "xz"}[e.method]
	switch {
	case e.flags&encrypted != 0:
		return nil, errors.New("it is encrypted")
	case !known || e.method == 14 && e.flags&lzmaEnds == 0 || e.method == stored && e.unchecked:
		return nil, fmt.Errorf("it is packed by zip's method %d, in a way that spoor cannot read", e.method)
	}
	_, start, err := e.localHeader(e.offset)
	if err != nil {
		return nil, err
	}
	r := &zipReader{entry: e, text: io.NewSectionReader(e.zipFile, start, e.packed)}
	if e.method != stored {
		r.unpacker = unpack.NewReader(format, r.text, unpack.Options{Threads: threads, Window: e.window})
		r.text = r.unpacker
	}
	return r, nil
}

// A zipReader checks a member's content at its end.
type zipReader struct {
	entry    *zipEntry
	text     io.Reader
	unpacker *unpack.Reader
	crc      uint32
	size     int64
}

func (r *zipReader) Read(p []byte) (int, error) {
	n, err := r.text.Read(p)
	r.crc, r.size = crc32.Update(r.crc, crc32.IEEETable, p[:n]), r.size+int64(n)
	if errors.Is(err, io.EOF) && !r.entry.unchecked && (r.crc != r.entry.crc || r.size != r.entry.size) {
		return n, errors.New("it is damaged: its checksum or its size is wrong")
	}
	return n, err
}

func (r *zipReader) Close() error {
	if r.unpacker != nil {
		r.unpacker.Close()
	}
	return nil
}
