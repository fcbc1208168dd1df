package source

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spoor/spoor/search/source/internal/archive"
	"github.com/spoor/spoor/search/source/internal/decode"
	"github.com/spoor/spoor/search/source/internal/unpack"
)

// fileInfo is what spoor needs to know about an open file.
type fileInfo struct {
	known              bool
	regular, directory bool
	live               bool // a pipe, a socket or a terminal
	size               int64
	identity
}

// A device is where the stored bytes come from.
type device struct {
	reader io.Reader
	file   *file // nil if it cannot be asked whether it is ready
	live   bool
	opaque bool // a stage above it may wait for more than one read

	archives bool         // a head is to be long enough to tell one
	unwanted *atomic.Bool // nil unless another thread reads a live stream
}

func (d *device) Read(p []byte) (int, error) {
	for d.unwanted != nil && !d.file.readable(10*time.Millisecond) {
		if d.unwanted.Load() {
			return 0, io.ErrClosedPipe
		}
	}
	return d.reader.Read(p)
}

// share prepares for reads from another thread, and reports whether those can be interrupted.
func (d *device) share() bool {
	if d.live && d.file != nil && canPoll && d.unwanted == nil {
		d.unwanted = new(atomic.Bool)
	}
	return !d.live || d.unwanted != nil
}

func (d *device) interrupt() {
	if d.unwanted != nil {
		d.unwanted.Store(true)
	}
}

// ready reports whether a read would return at once, and waits up to the given
// time for that. In doubt, it says no.
func (d *device) ready(patience time.Duration) bool {
	return !d.live || d.file != nil && !d.opaque && d.file.readable(patience)
}

// A peeker is a reader whose first bytes have been read ahead, to be looked at.
type peeker struct {
	head []byte
	err  error // what came after head, if anything did
	rest io.Reader
}

// sniffPatience is how long a live stream gets to fill its head.
const sniffPatience = 10 * time.Millisecond

// fill reads the head into room. Of a live stream it takes what has arrived,
// unless that could be the first part of a byte-order mark or a magic number.
func (p *peeker) fill(room []byte, d *device) {
	p.head = room[:0:len(room)]
	p.topUp(d)
}

// topUp is fill for a head that has been begun.
func (p *peeker) topUp(d *device) {
	room := p.head[:cap(p.head)]
	var deadline time.Time
	for p.err == nil && len(p.head) < len(room) {
		if d.live && !d.mayBeCutShort(p.head) {
			if deadline.IsZero() {
				deadline = time.Now().Add(sniffPatience)
			}
			if left := time.Until(deadline); len(p.head) >= sniffSize || left <= 0 || !d.ready(left) {
				return
			}
		}
		var n int
		n, p.err = p.rest.Read(room[len(p.head):])
		p.head = room[:len(p.head)+n]
	}
}

func (d *device) mayBeCutShort(head []byte) bool {
	if d.archives && len(head) < archive.HeadSize && bytes.IndexByte(head, '\n') < 0 {
		return true
	}
	for _, signature := range append(decode.Marks(), unpack.Signatures()...) {
		if len(head) < len(signature) && strings.HasPrefix(signature, string(head)) {
			return true
		}
	}
	return false
}

func (p *peeker) Read(buf []byte) (n int, err error) {
	if len(p.head) > 0 {
		n = copy(buf, p.head)
		p.head = p.head[n:]
		return n, nil
	}
	if p.err == nil {
		n, p.err = p.rest.Read(buf)
	}
	return n, p.err
}

// failure returns err, unless it only marks the end.
func failure(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
