package unpack

import (
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/spoor/spoor/internal/testtext"
)

// mixture has something for every kind of block and code: words, runs, noise, far
// repeats, and what the branch filters take for instructions.
func mixture(r *rand.Rand, size int) (text []byte) {
	for len(text) < size {
		n := 1 + r.IntN(1+size/8)
		switch r.IntN(5) {
		case 0:
			text = append(text, testtext.Bytes(r, n, 256)...)
		case 1:
			text = append(text, bytes.Repeat(testtext.Bytes(r, 1+r.IntN(20), 3), n)[:n]...)
		case 2:
			text = append(text, text[r.IntN(len(text)+1):]...)
		case 3:
			text = append(text, testtext.Join(r, n/2, "\xe8", "\xe9", "\x00", "\x00\x00", "\xff", "\xeb", "\x48", "\x01", "\x40", "\xf0", "\xf8", "\x94", "\x90", "\x10", "\x50", "\x7f\xc0")...)
		default:
			text = append(text, testtext.Join(r, n/4, "the ", "quick ", "ERROR\n", "é", "a", "0123")...)
		}
	}
	return text[:size]
}

func pack(t testing.TB, command string, text []byte) []byte {
	t.Helper()
	words := strings.Fields(command)
	if _, err := exec.LookPath(words[0]); err != nil {
		t.Skip(err)
	}
	tool := exec.Command(words[0], words[1:]...)
	tool.Stdin = bytes.NewReader(text)
	packed, err := tool.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && bytes.Contains(exit.Stderr, []byte("unrecognized option")) {
		t.Skipf("%s is too old", words[0])
	} else if err != nil {
		t.Fatal(command, err)
	}
	return packed
}

func unpack(format string, stored io.Reader, threads int) (text []byte, warning, err error) {
	r := NewReader(format, stored, Options{Threads: threads, Window: 512 << 20})
	defer r.Close()
	text, err = io.ReadAll(io.LimitReader(r, 64<<20))
	return text, r.Warning(), err
}

var tools = []string{
	"gzip -1", "gzip -9", "bgzip", "bzip2 -1", "zstd -3", "zstd --long=28", "lz4 -B4 -BD", "lz4 -l", "brotli -c -4", "compress -f", "compress -fb12",
	"lzma -1", "xz -1", "xz -1 -T2 --block-size=70000 --check=sha256", "xz --check=crc32 --lzma2=dict=4096,lc=1,lp=2,pb=0",
	"xz --x86 --lzma2=preset=0", "xz --arm --lzma2=preset=0", "xz --armthumb --lzma2=preset=0", "xz --arm64 --lzma2=preset=0",
	"xz --powerpc --lzma2=preset=0", "xz --sparc --lzma2=preset=0", "xz --ia64 --lzma2=preset=0", "xz --riscv --lzma2=preset=0",
	"xz --delta=dist=3 --x86=start=16 --lzma2=preset=0",
}

func TestWhatTheFormatsOwnToolsWrite(t *testing.T) {
	for i, command := range tools {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			r := testtext.Rand(uint64(i))
			for _, size := range []int{0, 1, 300, 70_000, 1_200_000} {
				text := mixture(r, size)
				packed := pack(t, command, text)
				format := Format(packed, "f.br")
				if !slices.Contains([]string{"brotli", "LZW", "lzma"}, format) {
					packed, text = slices.Concat(packed, packed), slices.Concat(text, text)
				}
				for threads, stored := range map[int]io.Reader{1: bytes.NewReader(packed), 2: &trickle{r, packed}, 3: bytes.NewReader(packed)} {
					if got, warning, err := unpack(format, stored, threads); err != nil || warning != nil || !bytes.Equal(got, text) {
						t.Fatalf("%s, %d threads: %d bytes of %d; %v, %v", format, threads, len(got), len(text), warning, err)
					}
				}
			}
		})
	}
}

type trickle struct {
	r    *rand.Rand
	rest []byte
}

func (t *trickle) Read(p []byte) (int, error) {
	if len(t.rest) == 0 {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), testtext.Pick(t.r, 1, 7, 3000))], t.rest)
	t.rest = t.rest[n:]
	return n, nil
}

var checked = []string{"gzip", "bzip2 -1", "zstd", "lz4", "xz -1", "xz -1 -T2 --block-size=9000"}

func TestDamageIsNeverSilent(t *testing.T) {
	for i, command := range checked {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			r := testtext.Rand(uint64(i))
			text := mixture(r, 30_000)
			packed := pack(t, command, text)
			format := Format(packed, "")
			for range 300 {
				at := testtext.Pick(r, r.IntN(len(packed)), r.IntN(40), len(packed)-1-r.IntN(40))
				damaged := slices.Clone(packed)
				damaged[at] ^= 1 << r.IntN(8)
				got, warning, err := unpack(format, bytes.NewReader(damaged), 1+r.IntN(2))
				if err == nil && warning == nil && !bytes.Equal(got, text) || err != nil && strings.Contains(err.Error(), "runtime error") {
					t.Fatalf("a bit changed at %d of %d: %d bytes, %v", at, len(packed), len(got), err)
				}
				if got, _, err = unpack(format, bytes.NewReader(packed[:max(at, 10)]), 1+r.IntN(2)); err == nil || !bytes.HasPrefix(text, got) {
					t.Fatalf("cut at %d of %d: %d bytes, %v", at, len(packed), len(got), err)
				}
			}
			broken := errors.New("the disk failed")
			if _, _, err := unpack(format, io.MultiReader(bytes.NewReader(packed), iotest.ErrReader(broken)), 2); err == nil || !strings.Contains(err.Error(), broken.Error()) {
				t.Errorf("a failed read gives %v", err)
			}
		})
	}
}

func TestWhatFollowsTheEnd(t *testing.T) {
	for _, command := range []string{"gzip", "bzip2", "xz"} {
		packed := pack(t, command, []byte("text"))
		for after, want := range map[string]error{"\x00\x00\x00\x00": nil, "some junk follows here": ErrJunk} {
			got, warning, err := unpack(Format(packed, ""), bytes.NewReader(slices.Concat(packed, []byte(after))), 2)
			if string(got) != "text" || err != nil || !errors.Is(warning, want) {
				t.Errorf("%s, then %q: %q, %v, %v", command, after, got, warning, err)
			}
		}
	}
}

func TestAGzipHeaderMayHaveALongName(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Name, w.Comment, w.Extra = strings.Repeat("n", 300_000), "c", make([]byte, 999)
	if _, err := w.Write([]byte("text")); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	if got, _, err := unpack("gzip", &packed, 1); string(got) != "text" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAWindowPastTheLimitIsRefused(t *testing.T) {
	for _, command := range []string{"zstd --long=30", "lzma --lzma1=preset=0,dict=768MiB"} {
		packed := pack(t, command, []byte("text"))
		if _, _, err := unpack(Format(packed, ""), bytes.NewReader(packed), 1); err == nil || !strings.Contains(err.Error(), "limit of 512 MiB") {
			t.Errorf("%s: %v", command, err)
		}
	}
}

// mutations adds some damaged copies of a seed, so that a plain test run fuzzes a little.
func mutations(f *testing.F, seed []byte) {
	f.Add(seed)
	r := testtext.Rand(uint64(len(seed)))
	for range 60 {
		changed := slices.Clone(seed)
		changed[r.IntN(min(len(seed), testtext.Pick(r, 60, len(seed))))] ^= 1 << r.IntN(8)
		f.Add(changed)
	}
}

func agree(t *testing.T, format string, packed []byte, reference io.Reader) {
	want, wantErr := io.ReadAll(io.LimitReader(reference, 64<<20))
	got, _, err := unpack(format, bytes.NewReader(packed), 1+len(packed)%2)
	n := min(len(got), len(want))
	if wantErr == nil && (err != nil || !bytes.Equal(got, want)) || format == "deflate" && !bytes.Equal(got[:n], want[:n]) ||
		err != nil && strings.Contains(err.Error(), "runtime error") {
		t.Fatalf("%d bytes and %v, but the reference gives %d and %v", len(got), err, len(want), wantErr)
	}
}

func FuzzInflate(f *testing.F) {
	for _, level := range []int{flate.HuffmanOnly, flate.NoCompression, 1, 9} {
		for _, size := range []int{40, 3000} {
			var packed bytes.Buffer
			w, _ := flate.NewWriter(&packed, level) // the level is valid
			if _, err := w.Write(mixture(testtext.Rand(1), size)); err != nil || w.Close() != nil {
				f.Fatal(err)
			}
			mutations(f, packed.Bytes())
		}
	}
	f.Fuzz(func(t *testing.T, packed []byte) {
		agree(t, "deflate", packed, flate.NewReader(bytes.NewReader(packed)))
	})
}

// byTool returns what a format's own tool makes of some data.
func byTool(format string, packed []byte) io.Reader {
	tool := exec.Command(format, "-d")
	tool.Stdin = bytes.NewReader(packed)
	text, err := tool.Output()
	return io.MultiReader(bytes.NewReader(text), iotest.ErrReader(cmp.Or(err, io.EOF)))
}

func FuzzBzip2(f *testing.F) {
	mutations(f, pack(f, "bzip2", mixture(testtext.Rand(2), 2000)))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if Format(packed, "") == "bzip2" {
			agree(t, "bzip2", packed, byTool("bzip2", packed))
		}
	})
}

// The lzma format has no checksum, so damage reaches every corner of the decoder.
func FuzzLZMA(f *testing.F) {
	mutations(f, pack(f, "lzma -0", mixture(testtext.Rand(3), 2000)))
	f.Fuzz(func(t *testing.T, packed []byte) {
		if Format(packed, "") == "lzma" && packed[4] == 0 { // a large window is slow to no purpose
			agree(t, "lzma", packed, byTool("lzma", packed))
		}
	})
}
