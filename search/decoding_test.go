package search_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func places(s *search.Searcher, in *source.Input, o search.MatchOptions) (rows []string, err error) {
	_, err = s.Matches(in, o, func(batch []search.Match) bool {
		for _, m := range batch {
			rows = append(rows, fmt.Sprintf("%d+%d", m.Offset, m.Length))
		}
		return true
	})
	return rows, err
}

func TestOffsetsAreTheStoredOnes(t *testing.T) {
	r, dir := testtext.Rand(8), t.TempDir()
	for _, c := range []struct {
		name, mark, word, other string
		encoding                encoding.Encoding
	}{
		{"", "\xef\xbb\xbf", "café😀", "語", encoding.Nop},
		{"", "\xff\xfe", "café😀", "語д", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"", "\xfe\xff", "д😀語", "é", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"", "\x00\x00\xfe\xff", "café😀", "語", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"UTF-32LE", "", "café😀", "語", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"latin1", "", "café€", "ü", charmap.Windows1252},
		{"Shift_JIS", "", `\検索`, "表ｱｲ", japanese.ShiftJIS},
		{"gb18030", "", "模式😀", "é串", simplifiedchinese.GB18030},
	} {
		for _, size := range []int{40, 80_000} {
			data, want := []byte(c.mark), []string(nil)
			pieces := []string{c.word, c.other, c.other, " plain ascii text ", "\r\n"}
			encoded := make([][]byte, len(pieces))
			for i, piece := range pieces {
				encoded[i] = must(c.encoding.NewEncoder().Bytes([]byte(piece)))
			}
			for range size {
				i := r.IntN(len(pieces))
				if i == 0 {
					want = append(want, fmt.Sprintf("%d+%d", len(data), len(encoded[0])))
				}
				data = append(data, encoded[i]...)
			}
			s := store(t, dir, data)
			if c.name != "" {
				s.options.Encoding = must(source.LookupEncoding(c.name))
			}
			q := compile(t, search.Options{Case: search.IgnoreCase}, strings.ToUpper(c.word))
			if size > 100 && c.name == "" {
				q = compile(t, search.Options{Syntax: search.Extended}, c.word+"#*")
			}
			s.eachRoute(t, r, q, func(route string, searcher *search.Searcher, in *source.Input) {
				got, err := places(searcher, in, search.MatchOptions{})
				sameRows(t, fmt.Sprintf("%s%q by %s", c.name, c.mark, route), got, want, err)
			})
		}
	}
}

func TestRangeOfUTF16(t *testing.T) {
	data := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(bytes.Repeat([]byte("a 😀 key\n"), 60_000)))
	o := search.MatchOptions{Range: search.Range{Start: 2 + 18*50_000 + 1, End: 2 + 18*50_002}}
	store(t, t.TempDir(), data).eachRoute(t, testtext.Rand(9), compile(t, search.Options{}, "key"), func(route string, s *search.Searcher, in *source.Input) {
		got, err := places(s, in, o)
		sameRows(t, route, got, []string{"900012+6", "900030+6"}, err)
	})
}

func TestDamageLosesNothingAroundIt(t *testing.T) {
	for _, c := range []struct{ encoding, data, want string }{
		{"utf-16le", "a\x00\x00\xd8b\x00\x00\xdcc\x00\x00\xd8d", "a\ufffdb\ufffdc\ufffd\ufffd"},
		{"utf-32be", "\x00\x00\x00a\x00\x11\x00\x00\x00\x00\x00b\x00", "a\ufffdb\ufffd"},
		{"shift_jis", "a\x85key\x95\n\x95\x5c\x95", "a\ufffdkey\ufffd\n表\ufffd"},
		{"gbk", "\x81\x30key\x81\n", "\ufffd0key\ufffd\n"},
		{"euc-kr", "\xc7\xd1\xc7key", "한\ufffdkey"},
		{"iso-2022-jp", "a\x1b$B8!:w\x1b(Bb", "a検索b"},
	} {
		o := source.Options{Encoding: must(source.LookupEncoding(c.encoding))}
		if got, err := source.ReadText(store(t, t.TempDir(), []byte(c.data)).path, o, 100); err != nil || string(got) != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.encoding, got, err, c.want)
		}
	}
}

func TestUTF16IsGuessedOnlyWherePlain(t *testing.T) {
	wide := func(order unicode.Endianness, s string) string {
		return must(unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(s))
	}
	for data, isText := range map[string]bool{
		wide(unicode.LittleEndian, "key\n"):                        true,
		wide(unicode.BigEndian, "Оскар Уайльд писал пьесы\n"):      true,
		wide(unicode.LittleEndian, "自由软件是一种软件。\r\n自由\r\n"):         true,
		wide(unicode.LittleEndian, "a dump that ends in zero\x00"): true,
		"Köln\x00admin\x00":               false,
		"key\x00":                         false,
		"abc\x00def\x00ghi\x00":           false,
		"\x01\x00\x02\x00k\x00e\x00y\x00": false,
		"k\x00e\x00y\x00\x00\x00\x00\x00": false,
	} {
		in := source.New(source.Options{})
		if err := in.OpenReader(strings.NewReader(data)); err != nil || (string(in.Head()) != data) != isText {
			t.Errorf("%q was read as %q, %v", data, in.Head(), err)
		}
	}
}

func pack(t *testing.T, format string, text []byte) []byte {
	var packed bytes.Buffer
	var w io.WriteCloser
	switch format {
	case "gzip":
		w = gzip.NewWriter(&packed)
	case "zstd":
		w = must(zstd.NewWriter(&packed))
	default:
		command := exec.Command(format, "-1")
		command.Stdin = bytes.NewReader(text)
		out, err := command.Output()
		if err != nil {
			t.Skip(err)
		}
		return out
	}
	must(w.Write(text))
	must(0, w.Close())
	return packed.Bytes()
}

func TestDecompress(t *testing.T) {
	for _, format := range []string{"gzip", "zstd", "xz", "bzip2"} {
		t.Run(format, func(t *testing.T) {
			r, q := testtext.Rand(10), compile(t, search.Options{}, "KEY")
			text := slices.Concat([]byte("KEY"), testtext.Bytes(r, 300_000, 4), []byte("KEY\n"))
			packed := pack(t, format, text)
			whole := store(t, t.TempDir(), slices.Concat(packed, packed))
			whole.options.Decompress = true
			whole.eachRoute(t, r, q, func(route string, s *search.Searcher, in *source.Input) {
				got, err := places(s, in, search.MatchOptions{})
				sameRows(t, route, got, []string{"0+3", "300003+3", "300007+3", "600010+3"}, err)
			})
			corrupt := slices.Clone(packed)
			corrupt[len(corrupt)-200] ^= 0x55
			for _, damaged := range [][]byte{packed[:len(packed)-200], corrupt, packed[:len(packed)-1]} {
				s := store(t, t.TempDir(), damaged)
				s.options.Decompress = true
				s.eachRoute(t, r, q, func(route string, s *search.Searcher, in *source.Input) {
					if got, err := places(s, in, search.MatchOptions{}); !slices.Contains(got, "0+3") || err == nil || !strings.Contains(err.Error(), format) {
						t.Errorf("%s: got %v, %v; want the first match, then an error", route, got, err)
					}
				})
			}
		})
	}
}

func TestDecompressorsHaveACeiling(t *testing.T) {
	greedyXZ := pack(t, "xz", []byte("KEY"))
	greedyXZ[16] = 39 // a dictionary of 3 GiB
	binary.LittleEndian.PutUint32(greedyXZ[20:], crc32.ChecksumIEEE(greedyXZ[12:20]))
	greedyZstd := []byte("\x28\xb5\x2f\xfd\x00\xb0\x19\x00\x00KEY") // a window of 4 GiB
	for _, data := range [][]byte{greedyXZ, greedyZstd} {
		_, err := source.ReadText(store(t, t.TempDir(), data).path, source.Options{Decompress: true}, 100)
		if err == nil || !strings.Contains(err.Error(), "limit of 2048 MiB") {
			t.Errorf("%q: got %v", data[:4], err)
		}
	}
}

func TestFASTA(t *testing.T) {
	r, dir := testtext.Rand(11), t.TempDir()
	for round := range 60 {
		var data []byte
		var want []string
		ending, line, scale := testtext.Pick(r, "\n", "\r\n"), 1, 1+round%2
		for record := range 1 + r.IntN(4) {
			data, line = fmt.Appendf(data, ">r%d about gatta%s", record, ending), line+1
			bases := testtext.Join(r, testtext.Pick(r, 0, 200, 200, 200, 200, 200, 100_000), "G", "a", "T", "t", "A", "C")
			width, column := 1+r.IntN(70), 1
			for i, base := range bases {
				if bytes.EqualFold(bases[i:min(i+5, len(bases))], []byte("gatta")) {
					want = append(want, fmt.Sprintf("r%d:%d:%d %d:%d %s", record, i+1, (len(data)+scale-1)*scale, line, column, bases[i:i+5]))
				}
				data, column = append(data, base), column+1
				for end := column > width || i == len(bases)-1; end; end = r.IntN(40) == 0 {
					data, line, column = append(data, ending...), line+1, 1
				}
			}
		}
		if scale == 2 {
			data = must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data))
		}
		s := store(t, dir, data)
		s.options.FASTA = true
		s.eachRoute(t, r, compile(t, search.Options{Case: search.IgnoreCase}, "GATTA"), func(route string, s *search.Searcher, in *source.Input) {
			var got []string
			_, err := s.Matches(in, search.MatchOptions{Detail: search.Located}, func(batch []search.Match) bool {
				for _, m := range batch {
					got = append(got, fmt.Sprintf("%s:%d:%d %d:%d %s", m.Record, m.Position, m.Offset, m.Line, m.Column, m.Text))
				}
				return true
			})
			sameRows(t, fmt.Sprintf("%.60q by %s", data, route), got, want, err)
		})
	}
}
