package sequence

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/spoor/spoor/internal/testtext"
)

func readAll(r io.Reader) (string, error) {
	text, err := io.ReadAll(NewReader(r, nil, 0))
	return string(text), err
}

func TestRecordsBecomeLines(t *testing.T) {
	r := testtext.Rand(1)
	for range 500 {
		var stored strings.Builder
		var want []string
		fastq, ending, width := r.IntN(2) == 0, testtext.Pick(r, "\n", "\r\n"), 1+r.IntN(90)
		wrapped := func(line []byte) {
			for ; len(line) > 0; line = line[min(width, len(line)):] {
				stored.WriteString(string(line[:min(width, len(line))]) + ending)
			}
		}
		for range 1 + r.IntN(5) {
			bases := testtext.Join(r, 1+r.IntN(100), "A", "C", "G", "T", "N")
			stored.WriteString(map[bool]string{false: ">", true: "@"}[fastq] + "name ACGT" + ending)
			if wrapped(bases); fastq {
				stored.WriteString("+" + ending)
				wrapped(testtext.Join(r, len(bases), "@", "+", ">", "A", "I")) // quality that looks like anything else
			}
			want = append(want, string(bases))
		}
		got, err := readAll(iotest.HalfReader(strings.NewReader(stored.String())))
		if err != nil || strings.Join(strings.Fields(got), " ") != strings.Join(want, " ") {
			t.Fatalf("%q: got %q, %v", stored.String(), got, err)
		}
	}
}

func TestABadRecordIsNamed(t *testing.T) {
	for _, bad := range []string{"@r2\nGG", "@r2\nGG\n+\n", "@r2\nGG\n+\nI\n", "@r2\nGG\n+\nIII\n"} {
		if got, err := readAll(strings.NewReader("@r1\nAC\n+\nII\n" + bad)); !strings.Contains(got, "AC") || err == nil || !strings.Contains(err.Error(), "r2") {
			t.Errorf("%q: got %q, %v", bad, got, err)
		}
	}
}

// Neither the text nor the error depends on how the input arrives.
func FuzzReader(f *testing.F) {
	r := testtext.Rand(2)
	for range 300 {
		f.Add(append(testtext.Join(r, 1, ">", "@", "@r\nAC\n+\nII\n"), testtext.Join(r, r.IntN(16), ">", "@", "+", "\n", "\n", "\r\n", "AC", "g", " ", ";", "\n+\n")...))
	}
	f.Fuzz(func(t *testing.T, stored []byte) {
		whole, wholeErr := readAll(bytes.NewReader(stored))
		got, err := readAll(iotest.OneByteReader(bytes.NewReader(stored)))
		if got != whole || (err == nil) != (wholeErr == nil) || len(got) > len(stored) {
			t.Errorf("%q: %q and %v by the byte, %q and %v at once", stored, got, err, whole, wholeErr)
		}
	})
}
