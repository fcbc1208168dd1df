package source

import (
	"bytes"
	"io"

	"github.com/spoor/spoor/search/source/internal/decode"
)

// A log that was truncated under its writer starts with a zero byte for each that
// it lost. A run of leastZeros is taken for that, if text follows it.
const (
	leastZeros = 512

	// mostZeros is how far a stream is read for the end of the run: /dev/zero has none.
	mostZeros = 16 << 30
)

func zerosAtStart(data []byte) (n int) {
	var none [leastZeros]byte
	for bytes.HasPrefix(data[n:], none[:]) {
		n += len(none)
	}
	for n < len(data) && data[n] == 0 {
		n++
	}
	return n
}

// skipZeros moves the start of the text past such a run.
func (in *Input) skipZeros() {
	if len(in.text.head) < leastZeros || zerosAtStart(in.text.head[:leastZeros]) < leastZeros {
		return
	}
	room, regular, lead := in.text.head[:cap(in.text.head)], in.randomAccess(), int64(0)
	for {
		n := zerosAtStart(in.text.head)
		lead, in.text.head = lead+int64(n), in.text.head[n:]
		if len(in.text.head) > 0 || in.text.err != nil || lead > mostZeros && !regular {
			break
		}
		if regular {
			lead = in.file.skipHole(in.origin+lead) - in.origin
		}
		in.text.fill(room, &in.device)
	}
	in.text.head = room[:copy(room, in.text.head)]
	in.text.topUp(&in.device)
	head := in.text.head[:min(len(in.text.head), sniffSize)]
	if len(head) > 0 && (bytes.IndexByte(head, 0) < 0 || decode.Guess(head) != nil) {
		in.lead = lead
		return
	}
	// It is binary data after all, which is left as it is.
	rest := in.text
	rest.head = bytes.Clone(rest.head)
	in.text = peeker{rest: io.MultiReader(io.LimitReader(zeroReader{}, lead), &rest)}
	in.text.fill(room, &device{})
}

type zeroReader struct{}

func (zeroReader) Read(p []byte) (int, error) {
	clear(p)
	return len(p), nil
}
