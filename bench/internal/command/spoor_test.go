package command

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/results"
)

// TestAgainstSpoor holds the tests that need the real command.
func TestAgainstSpoor(t *testing.T) {
	spoor := filepath.Join(t.TempDir(), "spoor.exe")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", spoor, "../../..").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	const text = "aaaa abaababaabaab -x\nababcabcacbab aaa"
	inScratch(t, map[string]string{"text": text})

	t.Run("a trace's total is the count of --stats", func(t *testing.T) {
		for _, a := range algos.Registry() {
			for _, pattern := range []string{"abcac", "abaab", "aa"} {
				command := exec.Command(spoor, "--algo", a.Name, "--stats=json", pattern, "text")
				var stderr strings.Builder
				command.Stderr = &stderr
				check(t, command.Run())
				var stats struct{ Comparisons, Reads int }
				check(t, json.Unmarshal([]byte(stderr.String()), &stats))
				want, reads := fmt.Sprintf("Total: %d comparisons", stats.Comparisons), fmt.Sprintf("; %d reads", stats.Reads)
				if trace := succeed(t, "trace", "--algo", a.Name, pattern, text); !strings.Contains(trace, want) || !strings.Contains(trace, reads) {
					t.Errorf("%s, %s: no %q in\n%s", a.Name, pattern, want, trace)
				}
			}
		}
	})

	t.Run("peers agree on patterns that overlap themselves", func(t *testing.T) {
		if _, err := exec.LookPath("grep"); err != nil {
			t.Skip("no grep")
		}
		for mode, want := range map[string]string{"--lines=false": "[6 1 0]", "--lines": "[2 1 0]"} {
			succeed(t, "peers", mode, "--spoor", spoor, "--peers", "grep", "--algo", "auto,kmp", "--trials", "1", "--out", ".", "--", "text", "aa", "-x", "absent")
			r, err := results.Load("results.json")
			check(t, err)
			if got := fmt.Sprint([]float64{r.Cells[0].Matches, r.Cells[1].Matches, r.Cells[2].Matches}); got != want {
				t.Errorf("%s: counts %s, want %s", mode, got, want)
			}
		}
	})

	t.Run("a wrong answer stops peers", func(t *testing.T) {
		if runtime.GOOS == "windows" {
			t.Skip("needs a shell")
		}
		check(t, os.WriteFile("wrong", []byte("#!/bin/sh\necho 99\n"), 0o777))
		_, stderr, status := invoke(t, "peers", "text", "aa", "--spoor", spoor, "--peers", "ugrep", "--ugrep", "./wrong")
		if status != exitError || !strings.Contains(stderr, "spoor counts 6, ugrep counts 99") {
			t.Errorf("exit %d: %s", status, stderr)
		}
	})
}
