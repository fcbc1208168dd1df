package decode

import (
	"bytes"
	"io"
	"testing"
	"testing/iotest"

	"github.com/spoor/spoor/internal/testtext"
)

func TestNextSignAgainstTryingEveryPosition(t *testing.T) {
	r := testtext.Rand(1)
	for range 3000 {
		data := testtext.Join(r, r.IntN(200), "\x00", "a\x00", "\x30\x04", "\x01", "\x06", "\x07", "\x86", "\x8a", "\n", "words", "\xff")
		want := 0
		for want+signSize <= len(data) && !isString(data[want:]) && !isLineEnd(data[want:]) {
			want++
		}
		if want+signSize > len(data) {
			want = -1
		}
		if got := nextSign(data); got != want {
			t.Fatalf("%q: got %d, want %d", data, got, want)
		}
	}
}

func TestAProgramsHeaderIsNoSignOfUTF16(t *testing.T) {
	for _, segments := range []string{"\n", "\v"} {
		head := "\x7fELF\x02\x01\x01" + string(make([]byte, 45)) + "@\x008\x00" + segments + "\x00@\x00(\x00'\x00\x06\x00\x00\x00"
		if e := Detect([]byte(head), nil, true, nil); e != nil {
			t.Errorf("%q is taken for %s", head, e.Name)
		}
	}
}

// The strings of UTF-16 are decoded, and those of 8-bit text stay, wherever reads end.
func TestStringsInBinaryData(t *testing.T) {
	r := testtext.Rand(2)
	stored := map[string]string{
		"Product Name": "P\x00r\x00o\x00d\x00u\x00c\x00t\x00 \x00N\x00a\x00m\x00e\x00", "Ёжики": "\x01\x04\x36\x04\x38\x04\x3a\x04\x38\x04",
		"usage: %s\n": "usage: %s\n", "key": "key",
	}
	for range 100 {
		data, want := []byte("\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"+stored["Product Name"]+"\x00\x00"), map[string]int{"Product Name": 1}
		for range r.IntN(60) {
			for range r.IntN(4000) {
				data = append(data, byte(r.Uint32()))
			}
			text := testtext.Pick(r, "Product Name", "Ёжики", "usage: %s\n", "key")
			data = append(data, "\x00\x00\x00"+stored[text]+"\x00\x00\x00"...)
			want[text]++
		}
		e := Detect(data[:min(len(data), 32<<10)], nil, false, nil)
		if e == nil {
			e = Detect(data, nil, true, nil) // too short to be judged while more may come
		}
		for _, from := range []io.Reader{bytes.NewReader(data), iotest.HalfReader(bytes.NewReader(data))} {
			text, err := io.ReadAll(NewReader(from, e, 0))
			for s, n := range want {
				if got := bytes.Count(text, []byte(s)); got < n || err != nil {
					t.Fatalf("%q: %d times, want %d; error %v", s, got, n, err)
				}
			}
		}
	}
}
