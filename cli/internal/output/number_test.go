package output

import (
	"strconv"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

func TestNumbersAsStrconvWritesThem(t *testing.T) {
	r := testtext.Rand(1)
	for i := range uint64(20_000) {
		for _, n := range []uint64{i, i * 10_001, i * 100_000_000, i*100_000_000 - 1, r.Uint64() >> r.IntN(64)} {
			if got, want := string(appendNumber([]byte("x"), n)), "x"+strconv.FormatUint(n, 10); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}
