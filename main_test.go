//go:build unix

package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// TestTheBuiltCommand holds what only the real program shows.
func TestTheBuiltCommand(t *testing.T) {
	dir := t.TempDir()
	spoor := filepath.Join(dir, "spoor")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", spoor, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}

	t.Run("a link's name chooses the dialect", func(t *testing.T) {
		for name, want := range map[string]string{"grep": "a+\n", "fgrep": "a+\n", "egrep": "a\na+\n", "rg": "a\na+\n", "other": "2:1:2:a+\n"} {
			link := filepath.Join(dir, name)
			if err := os.Symlink(spoor, link); err != nil {
				t.Fatal(err)
			}
			command := exec.Command(link, "a+")
			command.Stdin = strings.NewReader("a\na+\nb\n")
			if got, err := command.Output(); string(got) != want {
				t.Errorf("%s: got %q, %v", name, got, err)
			}
		}
	})

	t.Run("it dies quietly of the signals that grep dies of", func(t *testing.T) {
		for _, signal := range []syscall.Signal{syscall.SIGQUIT, syscall.SIGALRM, syscall.SIGXCPU, syscall.SIGUSR1, syscall.SIGTERM} {
			command := exec.Command("sh", "-c", `ulimit -c 0; exec "$0" --offsets key`, spoor)
			var stderr bytes.Buffer
			command.Stderr = &stderr
			in, _ := command.StdinPipe() // an error shows in Start
			out, _ := command.StdoutPipe()
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			_, _ = io.WriteString(in, "key\n") // the answer shows that it arrived
			if row, err := bufio.NewReader(out).ReadString('\n'); row != "0\n" || command.Process.Signal(signal) != nil {
				t.Fatalf("got %q, %v", row, err)
			}
			_ = in.Close() // so that it ends if it lives
			_ = command.Wait()
			if status := command.ProcessState.Sys().(syscall.WaitStatus); !status.Signaled() || status.Signal() != signal || stderr.Len() > 0 {
				t.Errorf("%v: %v, and %q", signal, command.ProcessState, &stderr)
			}
		}
	})
}
