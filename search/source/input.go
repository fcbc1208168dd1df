// Package source turns a file or a stream into windows of text. It maps or
// reads, decompresses, decodes to UTF-8 and unwraps FASTA, and always knows
// where each byte of the text lies in the input as stored.
//
// Most programs need only an [Input] and its [Options], to hand to package search.
// [Windows] is for those that run an algos.Scanner themselves.
package source

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
)

// A Mapping says when regular files are memory-mapped.
type Mapping uint8

// The mapping modes.
const (
	MapAuto Mapping = iota // all but small files, unless reading measures faster
	MapAlways
	MapNever
)

// Options say how inputs are read. The zero value suits most text.
type Options struct {
	Mapping Mapping

	// Encoding is that of inputs with no byte-order mark. If it is nil they are
	// UTF-8, or UTF-16 where their zero bytes make that plain.
	Encoding *Encoding
	Raw      bool // heed no byte-order mark, and guess no encoding
	NULs     bool // zero bytes are to be expected, and are no sign of UTF-16 or of binary data

	NoGuess   bool // heed byte-order marks only
	KeepMark  bool // a byte-order mark is part of the text
	KeepZeros bool // so is a long run of zero bytes at its start

	SkipsBinary bool // a binary file from OpenIn or OpenMember will not be searched, so need not be decoded

	Decompress  bool // gzip, zstd, bzip2, xz, lzma and lz4 by their first bytes, and brotli by its name
	Archives    bool // decompress, and leave tar and zip files to be taken apart by Members
	Rewinds     bool // Rewind will be called, so a stream is copied first
	TextOffsets bool // offsets count the bytes of the text, not those stored
	Threads     int  // that decompressing may use; under two, only its reader's
	FASTA       bool // the text is the sequence of each FASTA or FASTQ record, as one line
}

// Unpacks reports whether compressed data is decompressed.
func (o *Options) Unpacks() bool { return o.Decompress || o.Archives }

const (
	// readSize is the size of a window that is read. It leaves room in the
	// second-level cache for the search (BenchmarkRoutes in package bench).
	readSize = 256 << 10

	// sniffSize is how much of its start tells what kind of data an input holds.
	sniffSize = 32 << 10
)

// ErrIsDirectory is the cause when a directory is opened as an input.
var ErrIsDirectory = errors.New("is a directory")

// An Input is one open file or stream. It can be opened again after Close, and
// then reuses its memory. Errors name no path: the caller knows it.
type Input struct {
	options Options
	room    []byte // for the first bytes as stored
	tail    []byte // and for the last

	opened
}

// opened is the part of an Input that starts afresh with each file.
type opened struct {
	file     *file  // nil for an io.Reader
	handle   file   // what file points to
	path     string // to map by, where a descriptor will not do
	name     string // whose end may tell a format
	depth    int    // in archives
	borrowed bool   // the file is the caller's, and so is its position
	info     fileInfo
	origin   int64 // the file position that counts as offset 0
	leaveAt  int64

	unwantedIfBinary bool

	device device // the stored bytes
	text   peeker // the text, at the end of a chain of stages
	lead   int64  // the zero bytes that were left out before text
	mark   int    // the length of a byte-order mark that is still in text
	head   []byte // the start of text, which reading it leaves alone
	zero   int    // the index of the first such byte there, if that makes it binary; or -1

	stages
	mapping  *mapping
	member   io.Closer
	copies   []*os.File
	again    func() io.Reader // returns the stored bytes from their start
	streamed bool             // text has been used up
}

// New returns an Input that is not yet open.
func New(o Options) *Input {
	return &Input{options: o}
}

// Open opens a file of any kind but a directory.
func (in *Input) Open(path string) error {
	f, err := openFile(path)
	if err != nil {
		return err
	}
	in.opened = opened{handle: f, path: path, name: path}
	return in.startFile(false)
}

// OpenIn opens a file that dir lists as regular, with fewer system calls.
func (in *Input) OpenIn(dir *Dir, name string) error {
	f, err := dir.open(name)
	if err != nil {
		return err
	}
	in.opened = opened{handle: f, name: name, unwantedIfBinary: in.options.SkipsBinary}
	if !mapsByDescriptor {
		in.path = dir.path + name
	}
	return in.startFile(true)
}

// OpenFile reads f from its current position, which counts as offset 0. Close
// leaves f open.
func (in *Input) OpenFile(f *os.File) error {
	in.opened = opened{handle: borrowFile(f), path: f.Name(), borrowed: true}
	return in.startFile(false)
}

// OpenReader reads r as a live stream.
func (in *Input) OpenReader(r io.Reader) error {
	in.opened = opened{device: device{reader: r, live: true}}
	return in.start()
}

func (in *Input) startFile(knownRegular bool) (err error) {
	in.file = &in.handle
	in.device.file, in.device.reader = in.file, in.file
	if !knownRegular || in.options.Mapping == MapAlways {
		if err = in.stat(); err == nil && in.info.directory {
			err = ErrIsDirectory
		}
		if err == nil && in.borrowed && in.info.regular {
			in.origin, err = in.file.seek(0, io.SeekCurrent)
		}
		if err != nil {
			in.Close()
			return err
		}
		in.device.live = in.info.live
		if in.info.live {
			in.file.widenPipe()
		}
	}
	return in.start()
}

func (in *Input) stat() (err error) {
	if !in.info.known {
		in.info, err = in.file.stat()
	}
	return err
}

// Close releases the input. No window of it may be used afterwards.
func (in *Input) Close() {
	in.release()
	if in.member != nil {
		_ = in.member.Close() // it was only read
	}
	for _, f := range in.copies {
		discard(f)
	}
	if in.mapping != nil {
		in.mapping.close()
	}
	switch {
	case in.file != nil && !in.borrowed:
		in.file.close()
	case !in.info.regular:
	case in.leaveAt > 0 && in.Resumable():
		_, _ = in.file.seek(in.origin+in.leaveAt, io.SeekStart) // the search has nothing left to lose
	default:
		_, _ = in.file.seek(0, io.SeekEnd)
	}
	in.opened = opened{}
}

// Head returns the start of the text: up to 32 KiB, or of a live stream what
// had arrived when it was opened.
func (in *Input) Head() []byte { return in.head }

// Binary reports whether the head holds a zero byte.
func (in *Input) Binary() bool { return in.zero >= 0 && in.head != nil }

// Compression names the format that the input is compressed in, whether or not
// it is being decompressed. It is empty if there is none.
func (in *Input) Compression() string { return in.compression }

// Live reports whether reading may have to wait for another program.
func (in *Input) Live() bool { return in.device.live }

// Whole reports whether the text has been read to its end already.
func (in *Input) Whole() bool { return errors.Is(in.text.err, io.EOF) }

// Size returns the length of the text, or -1 if that is not known beforehand.
func (in *Input) Size() int64 {
	switch {
	case in.Whole():
		return int64(len(in.text.head))
	case in.randomAccess():
		return in.info.size - in.origin
	}
	return -1
}

// randomAccess reports whether the text is a regular file's bytes as they are.
// Files that lie about their size, as in /proc, give themselves away by the
// length of their head.
func (in *Input) randomAccess() bool {
	if in.file == nil || in.staged || in.stat() != nil || !in.info.regular {
		return false
	}
	size, head := in.info.size-in.origin-in.lead, int64(len(in.text.head))
	if in.text.err == nil {
		return size >= head
	}
	return in.Whole() && size == head && size > 0
}

// Is reports whether the input is the file that info describes.
func (in *Input) Is(info fs.FileInfo) bool {
	return in.file != nil && in.stat() == nil && in.info.is(info)
}

// Resumable reports whether another reader can go on where Leave says.
func (in *Input) Resumable() bool { return in.borrowed && in.info.regular && in.unpackers == nil }

// Leave says at what offset Close is to leave a regular file that came from
// OpenFile, for whoever reads it next. Otherwise that is its end.
func (in *Input) Leave(offset int64) {
	in.leaveAt = offset
}

// Read reads the text from start to end, in place of taking its Windows.
func (in *Input) Read(p []byte) (int, error) {
	in.text.head, in.mark = in.text.head[in.mark:], 0
	in.forget(math.MaxInt64)
	return in.text.Read(p)
}

// ReadText returns up to limit bytes of a file's text.
func ReadText(path string, o Options, limit int64) ([]byte, error) {
	in := New(o)
	if err := in.Open(path); err != nil {
		return nil, err
	}
	defer in.Close()
	return io.ReadAll(io.LimitReader(in, limit))
}
