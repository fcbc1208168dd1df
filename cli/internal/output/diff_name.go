package output

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// patchPath returns the path of a file with no links in it, as git and patch
// follow none, and from the current directory if it lies there.
func patchPath(path string) string {
	resolved, err := filepath.EvalSymlinks(path)
	if err != nil {
		return filepath.Clean(path)
	}
	cwd, _ := os.Getwd()
	if cwd, err = filepath.EvalSymlinks(cwd); err != nil {
		return resolved
	}
	whole := resolved
	if !filepath.IsAbs(whole) {
		whole = filepath.Join(cwd, whole)
	}
	if inside, err := filepath.Rel(cwd, whole); err == nil && filepath.IsLocal(inside) {
		return inside
	}
	return resolved
}

// diffName writes a path as git does.
func diffName(prefix, path string) string {
	name := prefix + strings.TrimPrefix(filepath.ToSlash(path), "/")
	if string(escaped(nil, []byte(name))) == name && !strings.ContainsAny(name, "\"\\\t") && !strings.HasSuffix(name, " ") {
		if strings.Contains(name, " ") {
			return name + "\t" // which tells patch where the name ends
		}
		return name
	}
	var quoted []byte
	for _, b := range []byte(name) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return `"` + string(quoted) + `"`
}
