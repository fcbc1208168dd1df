package output

import (
	"bytes"
	"strings"
	"testing"
)

func TestARowThatBreaksOffJoinsNoOther(t *testing.T) {
	for length, want := range map[int]string{10: "a\nb\n", bufferSize + 10: "a\n" + strings.Repeat("x", bufferSize) + "\nb\n"} {
		var out bytes.Buffer
		c, b := &Console{stdout: &out}, new(Buffer)
		b.Drain = func() bool { return c.Take(b) }
		b.put("a")
		b.endRow('\n')
		b.write(verbatim, bytes.Repeat([]byte("x"), length))
		b.DropPartialRow()
		b.put("b")
		b.endRow('\n')
		if c.Take(b); c.Flush() != nil || out.String() != want {
			t.Errorf("after %d bytes: %d bytes that end in %q", length, out.Len(), out.Bytes()[max(0, out.Len()-8):])
		}
	}
}
