// Package unpack is the stage of input that decompresses. A decompressor is a
// function that writes its text; a Reader runs one, on other threads if it may.
package unpack

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spoor/spoor/search/source/internal/unpack/feed"
)

const (
	magicGzip      = "\x1f\x8b\x08"
	magicLZW       = "\x1f\x9d"
	magicZstd      = "\x28\xb5\x2f\xfd"
	magicBzip2     = "BZh"
	magicXZ        = "\xfd7zXZ\x00"
	magicLZ4       = "\x04\x22\x4d\x18"
	magicLegacyLZ4 = "\x02\x21\x4c\x18"
)

// Signatures returns the bytes that Format needs to see whole.
func Signatures() []string {
	return []string{magicGzip, magicLZW, magicZstd, magicBzip2 + "91AY&SY", magicXZ, magicLZ4, magicLegacyLZ4}
}

// Format names the format of a file by its first bytes, or for brotli, which has
// no mark, by its name. It returns "" if there is none.
func Format(head []byte, name string) string {
	has := func(at int, magic string) bool {
		return len(head) >= at+len(magic) && string(head[at:at+len(magic)]) == magic
	}
	switch {
	case has(0, magicGzip):
		return "gzip"
	case has(0, magicLZW) && len(head) > 2 && head[2]&0x7f >= 9 && head[2]&0x7f <= 16:
		return "LZW"
	case has(0, magicZstd), isSkippable(head):
		return "zstd"
	case has(0, magicBzip2) && (has(4, "1AY&SY") || has(4, "\x17rE8P\x90")): // a block, or the end
		return "bzip2"
	case has(0, magicXZ):
		return "xz"
	case has(0, magicLZ4), has(0, magicLegacyLZ4):
		return "lz4"
	case isLZMA(head):
		return "lzma"
	case len(head) > 0 && (strings.HasSuffix(name, ".br") || strings.HasSuffix(name, ".tbr")):
		return "brotli"
	}
	return ""
}

// Options say what a Reader may use.
type Options struct {
	Threads int   // under two, none but its caller's
	Window  int64 // the most past text that a decompressor may keep
	Live    bool  // data may be slow to come, so none is read before it is needed
}

// A job is the decompressing of one input.
type job struct {
	Options
	in  *feed.Reader
	out output
}

// ErrJunk ends a text that is whole, but followed by something else.
var ErrJunk = errors.New("what follows the end of the compressed data is junk, and was not searched")

var (
	errHeader   = errors.New("a header is corrupt")
	errChecksum = errors.New("a checksum is wrong")
)

func (j *job) checkWindow(size int64) error {
	if size > j.Window {
		return fmt.Errorf("it needs more than the limit of %d MiB of memory", j.Window>>20)
	}
	return nil
}

// each decodes stream after stream. Zeros may pad them.
func (j *job) each(starts func() bool, decode func() error) error {
	for {
		switch err := decode(); {
		case err != nil:
			return err
		case !j.in.SkipZeros():
			return j.in.Failure()
		case !starts():
			return ErrJunk
		}
	}
}

// A Reader reads the text of compressed data.
type Reader struct {
	format string
	conduit
	text []byte
	err  error
}

// NewReader returns a Reader of what is packed in a format: one that Format
// names, or as zip files have them, deflate and zip-lzma.
func NewReader(format string, stored io.Reader, o Options) *Reader {
	decompress := func(out output) error {
		j := &job{o, feed.New(stored), out}
		return cmp.Or(guarded(map[string]func() error{
			"gzip": j.gzip, "deflate": j.deflate, "zstd": j.zstd, "bzip2": j.bzip2, "lz4": j.lz4, "brotli": j.brotli,
			"xz": j.xz, "LZW": j.lzw, "lzma": j.lzma, "zip-lzma": j.zipLZMA,
		}[format]), io.EOF)
	}
	if o.Threads > 1 {
		return &Reader{format: format, conduit: newRelay(o.Threads, decompress)}
	}
	return &Reader{format: format, conduit: newInTurns(decompress)}
}

// guarded makes sure that data which trips a decompressor up costs only itself.
func guarded(decompress func() error) (err error) {
	defer func() {
		if fault, ok := recover().(runtime.Error); ok {
			err = fmt.Errorf("the decompressor failed on it: %w", fault)
		}
	}()
	return decompress()
}

// A damage is an error that has been put into words for people.
type damage struct{ error }

func (r *Reader) Read(p []byte) (int, error) {
	if len(r.text) == 0 && r.err == nil {
		r.text, r.err = r.next()
	}
	_, isBelow := errors.AsType[damage](r.err)
	switch {
	case len(r.text) > 0:
		n := copy(p, r.text)
		r.text = r.text[n:]
		return n, nil
	case errors.Is(r.err, io.EOF), errors.Is(r.err, ErrJunk):
		return 0, io.EOF
	case isBelow:
		return 0, r.err
	case errors.Is(r.err, io.ErrUnexpectedEOF):
		return 0, damage{fmt.Errorf("the %s data is cut short", r.format)}
	}
	return 0, damage{fmt.Errorf("cannot decompress the %s data: %w", r.format, r.err)}
}

// Warning returns ErrJunk if the text has been read to its end, and that applies.
func (r *Reader) Warning() error {
	if errors.Is(r.err, ErrJunk) {
		return r.err
	}
	return nil
}

// Close ends the decompressor. Once it returns, nothing reads the stored data.
func (r *Reader) Close() { r.stop() }

// Independent frames are worth gathering into a job of at least leastBatch bytes,
// and are held in memory for one up to largestFrame.
const (
	leastBatch   = 256 << 10
	largestFrame = 32 << 20
)

// spawn has a job of its own decode the next n bytes, which have been read.
func (j *job) spawn(n int, window int64, decode func(*job) error) error {
	data := append([]byte(nil), j.in.Data[:n]...)
	j.in.Data = j.in.Data[n:]
	return j.out.spawn(n+int(min(window, jobsMemory)), func(out io.Writer) error {
		return decode(&job{Options{Window: j.Window}, feed.Of(data), plain{out}})
	})
}

// plain is the output of a job, which spawns none.
type plain struct{ io.Writer }

func (p plain) spawn(_ int, job func(io.Writer) error) error { return job(p) }

// hasWaiting reports whether n bytes can be had without holding up any text.
func (j *job) hasWaiting(n int) bool {
	return j.Threads > 1 && n <= largestFrame && (len(j.in.Data) >= n || !j.Live && j.in.Need(n) == nil)
}

// beside runs decode on a thread of its own, if there is one to spare, so that
// it need not wait for what out does.
func (j *job) beside(out io.Writer, decode func(io.Writer) error) error {
	if j.Threads < 2 {
		return decode(out)
	}
	r := newRelay(1, func(out output) error { return cmp.Or(guarded(func() error { return decode(out) }), io.EOF) })
	defer r.stop()
	for {
		text, err := r.next()
		if err == nil {
			_, err = out.Write(text)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}
