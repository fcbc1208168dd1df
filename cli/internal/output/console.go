package output

import (
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/fatih/color"
	"golang.org/x/term"
)

// staleAfter is how long results may sit in the buffer while a search goes on.
const staleAfter = 50 * time.Millisecond

// A Console is standard output and standard error. It keeps results, messages
// and the progress line from mixing. Its methods may be called from any goroutine.
type Console struct {
	OutIsTerminal, ErrIsTerminal bool
	Out                          fs.FileInfo // nil if it cannot be told

	Name  string // that messages start with
	Eager bool   // write results as soon as they come
	Raw   bool   // do not escape control bytes in messages

	mu             sync.Mutex
	stdout, stderr io.Writer
	pending        []byte
	written        time.Time // when stdout was last written to
	midLine        bool      // and whether that left a line open
	grouped        bool
	err            error
	status         string // the progress line, while it shows
}

// NewConsole returns the Console of this process.
func NewConsole() *Console {
	c := &Console{Name: "spoor", stdout: os.Stdout, stderr: os.Stderr}
	c.OutIsTerminal, c.ErrIsTerminal = term.IsTerminal(int(os.Stdout.Fd())), term.IsTerminal(int(os.Stderr.Fd()))
	if c.OutIsTerminal {
		c.stdout = color.Output // which makes escape sequences work on Windows too
	}
	if c.ErrIsTerminal {
		c.stderr = color.Error
	}
	c.Out, _ = os.Stdout.Stat()
	return c
}

// take empties a Buffer whose turn has come. It returns false once output has failed.
func (c *Console) take(b *Buffer) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	data := b.data
	if !c.grouped {
		data = data[b.separator:]
	}
	c.grouped = c.grouped || b.grouped
	if len(data) >= bufferSize/2 {
		c.flush()
		c.write(data)
	} else {
		c.pending = append(c.pending, data...)
		if len(c.pending) >= bufferSize || len(c.pending) > 0 && (c.Eager || time.Since(c.written) > staleAfter) {
			c.flush()
		}
	}
	b.gone += int64(len(b.data))
	b.data, b.rowStart, b.separator, b.grouped = b.data[:0], 0, 0, false
	return c.err == nil
}

// Print writes text to standard output.
func (c *Console) Print(text string) {
	c.take(&Buffer{data: []byte(text)})
}

// Flush writes all results so far, and returns the first error of any write.
func (c *Console) Flush() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flush()
	return c.err
}

func (c *Console) flush() {
	c.write(c.pending)
	c.pending = c.pending[:0]
}

func (c *Console) write(data []byte) {
	if len(data) == 0 || c.err != nil {
		return
	}
	if c.sharesScreen() {
		c.setStatus("")
	}
	_, c.err = c.stdout.Write(data)
	c.written, c.midLine = time.Now(), data[len(data)-1] != '\n'
}

// sharesScreen reports whether results may show up where the progress line is.
// Through a pipe they may, by way of the next program.
func (c *Console) sharesScreen() bool {
	return c.OutIsTerminal || c.Out == nil || c.Out.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// Unnamed starts a message that is not to have the program's name before it.
const Unnamed = "\x00"

// Say writes a message on standard error, after the results so far. It stays one
// line, unless it goes to a program that reads those of another tool.
func (c *Console) Say(message string) {
	line := []byte(c.Name + ": ")
	switch bare, unnamed := strings.CutPrefix(message, Unnamed); {
	case unnamed:
		line = []byte(bare)
	case c.Name != "spoor":
		line = append(line, message...)
	case c.ErrIsTerminal && !c.Raw:
		line = escaped(line, []byte(message))
	default:
		line = append(line, strings.ReplaceAll(message, "\n", `\x0a`)...)
	}
	c.Report(string(line) + "\n")
}

// Report writes text to standard error, after the results so far.
func (c *Console) Report(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flush()
	c.setStatus("")
	_, _ = io.WriteString(c.stderr, text) // there is nowhere left to report a failure
}

// setStatus replaces the progress line, and leaves the cursor at its start.
func (c *Console) setStatus(status string) {
	if status != c.status {
		c.status = status
		_, _ = io.WriteString(c.stderr, "\r"+status+"\x1b[K\r")
	}
}
