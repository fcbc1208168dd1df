//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"

	"github.com/spoor/spoor/internal/testtext"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// onTerminal returns what spoor writes to a terminal that is all its standard files.
func onTerminal(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	command := exec.Command("spoor", args...)
	command.Dir, command.Env = dir, append(append(os.Environ(), "TERM=xterm", "NO_COLOR=", "GREP_COLORS="), env...)
	terminal, err := pty.Start(command)
	if err != nil {
		t.Skip(err)
	}
	defer terminal.Close()          //nolint:errcheck // it was only read
	seen, _ := io.ReadAll(terminal) // a terminal ends with an error
	_ = command.Wait()
	return strings.ReplaceAll(string(seen), "\r\n", "\n")
}

func TestTerminal(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "f\x1b[2J"), []byte("key \x1b]0;title\x07\u009b\x9b\r\n"))
	writeFile(t, filepath.Join(dir, "g"), []byte("a key\n"))
	writeFile(t, filepath.Join(dir, ".hidden"), []byte("secret\n"))
	writeFile(t, filepath.Join(dir, "z"), []byte("\x00\x00secret"))
	for _, c := range []struct{ env, args, want string }{
		{"", "key g", "\x1b[32m1\x1b[0m\x1b[36m:\x1b[0m\x1b[32m3\x1b[0m\x1b[36m:\x1b[0m\x1b[33m2\x1b[0m\x1b[36m:\x1b[0ma \x1b[1;31mkey\x1b[22;0m\n"},
		{"NO_COLOR=1", "key g", "1:3:2:a key\n"},
		{"TERM=dumb", "-p key", `f\x1b[2J:key \x1b]0;title\x07\xc2\x9b\x9b` + "\r\ng:a key\n"},
		{"TERM=dumb", "--json -m1 -g f* key", `{"path":"f\u001b[2J","line":1,"column":1,"offset":0,"length":3,"pattern":"key","match":"key","text_base64":"a2V5IBtdMDt0aXRsZQfCm5s="}` + "\n"},
		{"TERM=dumb", "--raw -l title", "f\x1b[2J\n"},
		{"", "key gone\x1b[2J", `spoor: gone\x1b[2J: no such file or directory` + "\n"},
		{"", "secret", "spoor: no match, but some files or folders were left out: 1 hidden (--hidden), 1 binary (-a)\n"},
		{"", "k.*y g", "spoor: no match, but 'k.*y' was taken literally; -E makes it a regular expression\n"},
		{"", "-s k.*y", ""},
	} {
		if got := onTerminal(t, dir, strings.Fields(c.env), strings.Fields(c.args)...); got != c.want {
			t.Errorf("%s %q:\n got %q\nwant %q", c.env, c.args, got, c.want)
		}
	}
}

func TestLivePipe(t *testing.T) {
	command := exec.Command("spoor", "-m2", "key")
	in, out := must(command.StdinPipe()), bufio.NewReader(must(command.StdoutPipe()))
	must(0, command.Start())
	for _, c := range [][2]string{{"a key\nhalf a ke", "1:3:2:a key\n"}, {"y\n", "2:8:13:half a key\n"}} {
		must(io.WriteString(in, c[0]))
		if got := must(out.ReadString('\n')); got != c[1] {
			t.Errorf("got %q, want %q", got, c[1])
		}
	}
	if _, err := out.ReadByte(); err != io.EOF || command.Wait() != nil {
		t.Errorf("the limit was reached with the pipe still open, and then: %v, %v", err, command.ProcessState)
	}
}

func TestProgressLineComesAndGoes(t *testing.T) {
	t.Parallel()
	for _, interrupt := range []bool{false, true} {
		terminal, tty, err := pty.Open()
		if err != nil {
			t.Skip(err)
		}
		command := exec.Command("spoor", "--color=never", "key")
		command.Stdout, command.Stderr, command.Env = tty, tty, append(os.Environ(), "TERM=xterm")
		in := must(command.StdinPipe())
		must(0, command.Start())
		must(0, tty.Close())
		must(io.WriteString(in, "nothing yet\n"))
		screen := bufio.NewReader(terminal)
		if line := must(screen.ReadString('K')); !regexp.MustCompile(`^\rspoor: 12 B searched, \d+ B/s\x1b\[K$`).MatchString(line) {
			t.Errorf("the progress line is %q", line)
		}
		want := "\r\x1b[K\r2:1:12:key\r\n"
		if interrupt {
			want = "\r\x1b[K"
			must(0, command.Process.Signal(os.Interrupt))
		} else {
			must(io.WriteString(in, "key\n"))
			must(0, in.Close())
		}
		rest, _ := io.ReadAll(screen) // a terminal ends with an error
		_ = command.Wait()
		status := command.ProcessState.Sys().(syscall.WaitStatus)
		if !strings.HasSuffix(string(rest), want) || status.Signaled() != interrupt {
			t.Errorf("interrupt %v: it ended with %q and %v", interrupt, rest, command.ProcessState)
		}
		must(0, terminal.Close())
	}
}

// A repeated is one byte, without end.
type repeated byte

func (b repeated) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte{byte(b)}, min(len(p), 64<<10))), nil
}

func TestMemoryIsBounded(t *testing.T) {
	if runtime.GOOS != "linux" || raceDetector {
		t.Skip("the peak is read as Linux has it, without the race detector's shadow memory")
	}
	t.Parallel()
	const size = 200 << 20
	dense := filepath.Join(t.TempDir(), "dense")
	writeFile(t, dense, bytes.Repeat([]byte("a"), 20_000_000))
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"--around=1", "key"}, fmt.Sprintf("1:%d:%d:…akey\n", size+1, size)},
		{[]string{"-c", "key"}, "1\n"},
		{[]string{"-ob", "key"}, fmt.Sprintf("%d:key\n", size)},
		{[]string{"-j32", "--no-mmap", "--offsets", "a", dense}, "\n19999999\n"},
	} {
		var report bytes.Buffer
		command := exec.Command("spoor", c.args...)
		command.Env, command.Stderr = append(os.Environ(), reportMemory+"=1"), &report
		command.Stdin = io.MultiReader(io.LimitReader(repeated('a'), size), strings.NewReader("key"))
		out := must(command.StdoutPipe())
		must(0, command.Start())
		var tail []byte
		piece := make([]byte, 64<<10)
		for n, err := out.Read(piece); err == nil; n, err = out.Read(piece) {
			tail = append(tail[max(0, len(tail)-100):], piece[:n]...)
		}
		must(0, command.Wait())
		peak := must(strconv.Atoi(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindStringSubmatch(report.String())[1])) >> 10
		if !bytes.HasSuffix(tail, []byte(c.want)) || peak >= 64 {
			t.Errorf("%s: %d MB, and output that ends in %q", c.args, peak, tail[max(0, len(tail)-50):])
		}
	}
}

func TestShardsAddUp(t *testing.T) {
	r, dir := testtext.Rand(3), t.TempDir()
	text := testtext.Join(r, 1_500_000, "ab", "a", "b", "the quick brown fox\n")
	writeFile(t, filepath.Join(dir, "f"), text)
	for _, format := range []string{"--offsets", "--around=3", "--json"} {
		whole, shards := execute(dir, nil, nil, "spoor", format, "abababa", "f"), ""
		for start := 0; start < len(text); {
			end := start + 1 + r.IntN(3<<20)
			shards, start = shards+execute(dir, nil, nil, "spoor", format, fmt.Sprintf("--range=%d:%d", start, end), "abababa", "f").stdout, end
		}
		if whole.status != 0 || shards != whole.stdout {
			t.Errorf("%s: the shards give %d bytes of rows, a single run %d", format, len(shards), len(whole.stdout))
		}
	}
}

func TestTreeOrderWithFewDescriptors(t *testing.T) {
	r, dir := testtext.Rand(4), t.TempDir()
	var want strings.Builder
	for i := range 600 {
		path := fmt.Sprintf("t/%02d/%03d", i/37, i)
		must(0, os.MkdirAll(filepath.Join(dir, filepath.Dir(path)), 0o700))
		lines := testtext.Pick(r, 1, 1, 1, 1, 1, 1, 1, 1, 9000)
		writeFile(t, filepath.Join(dir, path), bytes.Repeat([]byte("key\n"), lines))
		want.WriteString(strings.Repeat(path+":key\n", lines))
	}
	for _, threads := range []string{"1", "3", "200"} {
		if got := execute(dir, nil, nil, "sh", "-c", "ulimit -n 128; spoor -p -j"+threads+" key t"); got.stdout != want.String() {
			t.Errorf("%s threads: %d bytes of output, want %d; %s", threads, len(got.stdout), want.Len(), got.stderr)
		}
	}
}
