package bench

import (
	"bytes"
	"compress/bzip2"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/klauspost/compress/gzip"

	"github.com/spoor/spoor/search/source"
)

// BenchmarkUnpack sets spoor's own decoders, on one thread, beside a library's or the tool's.
func BenchmarkUnpack(b *testing.B) {
	text := prose()
	for tool, other := range map[string]func(io.Reader) (io.Reader, error){
		"gzip":  func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
		"bzip2": func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
		"xz": func(r io.Reader) (io.Reader, error) {
			out, err := through(r, "xz", "-dT1")
			return bytes.NewReader(out), err
		},
	} {
		b.Run(tool, func(b *testing.B) {
			packed, err := through(bytes.NewReader(text), tool)
			path := filepath.Join(b.TempDir(), "packed")
			if err != nil || os.WriteFile(path, packed, 0o600) != nil {
				b.Skip(err)
			}
			// An error shows as a text of the wrong length.
			b.Run("own", func(b *testing.B) {
				timeCount(b, len(text), len(text), func() int {
					got, _ := source.ReadText(path, source.Options{Decompress: true}, 1<<30)
					return len(got)
				})
			})
			b.Run("other", func(b *testing.B) {
				timeCount(b, len(text), len(text), func() int {
					r, err := other(bytes.NewReader(packed))
					if err != nil {
						return 0
					}
					got, _ := io.ReadAll(r)
					return len(got)
				})
			})
		})
	}
}

func through(in io.Reader, tool string, args ...string) ([]byte, error) {
	command := exec.Command(tool, args...)
	command.Stdin = in
	return command.Output()
}
