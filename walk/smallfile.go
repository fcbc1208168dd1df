package walk

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"

	"github.com/spoor/spoor/internal/longpath"
)

// maxSmallFile bounds the memory that one ignore file's rules can take.
const maxSmallFile = 4 << 20

var errTooLarge = errors.New("larger than 4 MiB, so its rules are not used")

// readSmallFile reads an ignore file or one of git's own. A file that is
// missing, or is no regular file and so might block, counts as empty.
func readSmallFile(path string) (string, error) {
	info, err := longpath.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return "", nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", nil
	case info.Size() > maxSmallFile:
		return "", &fs.PathError{Op: "read", Path: path, Err: errTooLarge}
	}
	f, err := longpath.OpenFile(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = f.Close() }() // nothing was written, so nothing can be lost
	text, err := io.ReadAll(io.LimitReader(f, info.Size()))
	return string(text), err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && kindOf(info.Mode()) == kindLink
}
