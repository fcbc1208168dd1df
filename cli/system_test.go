package cli

import (
	"fmt"
	"slices"
	"syscall"
	"testing"
)

func TestWildcardsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.txt", "B.TXT", "[c].log", "d"} {
		writeFile(t, name, nil)
	}
	got := expandWildcards([]string{"*.txt", "[c].*", "*.none", "-"}, "windows")
	if want := []string{"B.TXT", "a.txt", "[c].log", "*.none", "-"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if all, same := expandWildcards([]string{"*.*"}, "windows"), expandWildcards([]string{"*.txt"}, "linux"); len(all) != 4 || same[0] != "*.txt" {
		t.Errorf("got %q and %q", all, same)
	}
}

func TestAClosedPipeOnWindows(t *testing.T) {
	closed := fmt.Errorf("write: %w", syscall.Errno(232))
	if !readerLeft(closed, "windows") || readerLeft(closed, "linux") || !readerLeft(syscall.EPIPE, "linux") || readerLeft(syscall.ENOSPC, "windows") {
		t.Error("error 232 is a closed pipe on Windows alone, and a full disk never is")
	}
}
