package output

import (
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
)

// A Progress is the line that shows how far a long search has got.
type Progress struct {
	Done atomic.Int64 // bytes

	console       *Console
	total         int64
	started       time.Time
	timer         *time.Timer
	stop, stopped chan struct{}
}

// Start has the line appear on a Console, unless Stop comes first. Only then is
// total asked for the bytes to search, or zero if that is not known.
func (p *Progress) Start(c *Console, total func() int64) {
	p.console, p.started = c, time.Now()
	p.stop, p.stopped = make(chan struct{}), make(chan struct{})
	p.timer = time.AfterFunc(progressDelay, func() {
		p.total = total()
		p.show()
	})
}

// Stop takes the line away, if it was started.
func (p *Progress) Stop() {
	if p.timer != nil && !p.timer.Stop() {
		close(p.stop)
		<-p.stopped
	}
}

func (p *Progress) show() {
	defer close(p.stopped)
	// Signals are caught only now: a short search should not pay for that.
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	defer signal.Stop(signals)
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for c := p.console; ; {
		// The Console is locked while a write waits for a slow reader, and the
		// line is then away. Waiting for the lock would hold up Ctrl-C.
		if c.mu.TryLock() {
			if !c.sharesScreen() || time.Since(c.written) >= progressDelay && (!c.OutIsTerminal || !c.midLine) {
				c.setStatus(p.line())
			}
			c.mu.Unlock()
		}
		select {
		case <-ticker.C:
		case <-p.stop:
			c.Report("")
			return
		case s := <-signals:
			if c.mu.TryLock() || !c.sharesScreen() {
				_, _ = os.Stderr.WriteString("\r\x1b[K")
			}
			signal.Stop(signals)
			dieOf(s)
		}
	}
}

func (p *Progress) line() string {
	if !inForeground() {
		return ""
	}
	done, total, elapsed := p.Done.Load(), p.total, time.Since(p.started)
	rate := float64(done) / elapsed.Seconds()
	line := fmt.Sprintf("spoor: %s searched, %s/s", byteSize(float64(done)), byteSize(rate))
	if done > 0 && total >= done {
		left := time.Duration(float64(total-done) / rate * float64(time.Second))
		line = fmt.Sprintf("spoor: %s of %s (%d%%), %s/s, %s left", byteSize(float64(done)), byteSize(float64(total)),
			100*done/total, byteSize(rate), left.Round(time.Second))
	}
	// A line that wraps could not be taken away again.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)]
	}
	return line
}
