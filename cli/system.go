package cli

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// readerLeft reports whether a write failed, on some system, because nobody reads it any more.
func readerLeft(err error, system string) bool {
	const windowsBrokenPipe, windowsNoData = 109, 232
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == syscall.EPIPE || system == "windows" && (errno == windowsBrokenPipe || errno == windowsNoData)
}

// expandWildcards does for operands what the shells of Windows leave to each program.
// One that matches nothing stays, to be reported as missing.
func expandWildcards(operands []string, system string) (paths []string) {
	if system != "windows" {
		return operands
	}
	for _, operand := range operands {
		var found []string
		if _, err := os.Lstat(operand); err != nil && strings.ContainsAny(operand, "*?") {
			found, _ = filepath.Glob(caseless(operand)) // which is well formed
		}
		if found == nil {
			found = []string{operand}
		}
		paths = append(paths, found...)
	}
	return paths
}

// caseless returns the glob for a wildcard of Windows, where case does not matter,
// a bracket is an ordinary character, and *.* is any name.
func caseless(wildcard string) string {
	var glob strings.Builder
	folders := strings.LastIndexAny(wildcard[:strings.IndexAny(wildcard, "*?")], `/\:`) + 1
	for i, r := range strings.ReplaceAll(wildcard, "*.*", "*") {
		lower, upper := strings.ToLower(string(r)), strings.ToUpper(string(r))
		if r == '[' || i >= folders && lower != upper {
			glob.WriteString("[" + lower + upper + "]")
		} else {
			glob.WriteRune(r)
		}
	}
	return glob.String()
}
