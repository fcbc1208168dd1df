package cli

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this binary on PATH as spoor, for the scripts and the other tests.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"spoor": func() {
		status := Main(os.Args)
		if os.Getenv(reportMemory) != "" {
			report, _ := os.ReadFile("/proc/self/status") // the test fails on an empty one
			_, _ = os.Stderr.Write(report)
		}
		os.Exit(status)
	}})
}

// reportMemory names a variable that has spoor end with its own peak memory. The
// figure that a parent gets includes the parent's.
const reportMemory = "SPOOR_TEST_REPORT_MEMORY"

// TestScripts runs testdata/*.txtar. Beyond the usual commands, a script has
//
//	status N ARG...      run spoor, and require that exit status
//	is stdout|stderr TEXT  require just that output; TEXT may have Go's escapes
//	write FILE TEXT      create a file, with the same escapes
func TestScripts(t *testing.T) {
	unescape := func(ts *testscript.TestScript, text string) string {
		var out []byte
		for text != "" {
			r, wide, rest, err := strconv.UnquoteChar(text, 0)
			ts.Check(err)
			if text = rest; wide {
				out = append(out, string(r)...)
			} else {
				out = append(out, byte(r))
			}
		}
		return string(out)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(statusOf(ts.Exec("spoor", args[1:]...))); got != args[0] {
					ts.Fatalf("exit status %s, want %s", got, args[0])
				}
			},
			"is": func(ts *testscript.TestScript, _ bool, args []string) {
				if got, want := ts.ReadFile(args[0]), unescape(ts, args[1]); got != want {
					ts.Fatalf("%s is %q, want %q", args[0], got, want)
				}
			},
			"write": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(unescape(ts, args[1])), 0o600))
			},
		},
	})
}

func statusOf(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// A result is what a program did.
type result struct {
	stdout, stderr string
	status         int
}

func execute(dir string, env []string, stdin []byte, program string, args ...string) result {
	var stdout, stderr bytes.Buffer
	command := exec.Command(program, args...)
	command.Dir, command.Env = dir, append(os.Environ(), env...)
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(stdin), &stdout, &stderr
	status := statusOf(command.Run())
	return result{stdout.String(), stderr.String(), status}
}

func need(t *testing.T, programs ...string) {
	t.Helper()
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
}

func writeFile(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
}
