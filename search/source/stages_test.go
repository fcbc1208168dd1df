package source

import (
	"io"
	"strings"
	"testing"

	"github.com/spoor/spoor/search/source/internal/decode"
	"github.com/spoor/spoor/search/source/internal/sequence"
)

// A stage that read again after a read that gave it nothing to hand on could
// wait on a live stream, with complete lines held back.
func TestStagesReadOnceAtMost(t *testing.T) {
	parts := func(first, second string) io.Reader {
		return io.MultiReader(strings.NewReader(first), strings.NewReader(second))
	}
	utf16, _ := decode.ByMark([]byte("\xff\xfe"))
	for want, stage := range map[string]io.Reader{
		"k":    decode.NewReader(parts("k", "\x00"), utf16, 0),
		"ACGT": sequence.NewReader(parts(">header\n", "ACGT\n"), nil, 0),
	} {
		if n, err := stage.Read(make([]byte, 100)); n != 0 || err != nil {
			t.Errorf("the first read gave %d bytes, %v", n, err)
		}
		if got, err := io.ReadAll(stage); string(got) != want || err != nil {
			t.Errorf("then came %q, %v; want %q", got, err, want)
		}
	}
}
