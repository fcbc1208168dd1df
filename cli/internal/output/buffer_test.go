package output

import (
	"bytes"
	"strings"
	"testing"
)

func TestARowThatBreaksOffJoinsNoOther(t *testing.T) {
	for length, want := range map[int]string{10: "a\nb\n", bufferSize + 10: "a\n" + strings.Repeat("x", bufferSize) + "\nb\n"} {
		var out bytes.Buffer
		c := &Console{stdout: &out}
		b := c.NewBuffer(func() bool { return true })
		b.put("a")
		b.endRow('\n')
		b.write(verbatim, bytes.Repeat([]byte("x"), length))
		b.DropPartialRow()
		b.put("b")
		b.endRow('\n')
		if b.Deliver(); c.Flush() != nil || out.String() != want {
			t.Errorf("after %d bytes: %d bytes that end in %q", length, out.Len(), out.Bytes()[max(0, out.Len()-8):])
		}
	}
}
