package walk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spoor/spoor/internal/longpath"
)

const separator = string(filepath.Separator)

// dirWeight is what a directory counts for in the read-ahead budget, in
// entries. It bounds a tree of empty folders too.
const dirWeight = 4

// ErrLoop is the cause when a link leads back to a directory above it.
var ErrLoop = errors.New("recursive directory loop")

// A tree is what all directories of one walk share.
type tree struct {
	*Walker
	root       string
	rootPrefix string

	// The root as ignore rules and as globs see it, each with a final slash
	// unless empty. Both are set when the root is listed, before anything else runs.
	realRoot string
	globRoot place
	rootInfo fs.FileInfo // under OneFileSystem
}

// A directory is a folder that the walk will enter.
type directory struct {
	prefix    string // as in Batch.Dir
	depth     int    // 0 for the root
	inherited ignores
	above     *ancestor // kept only under Follow

	// These belong to readAhead and its lock.
	state      readState
	prev, next *directory
	listing    listing
}

// An ancestor is a link in the chain of folders that a loop would lead back to.
type ancestor struct {
	info  fs.FileInfo
	above *ancestor
}

// A listing is a directory's contents, chosen and put in order.
type listing struct {
	steps   []step
	skipped Skipped
	weight  int
}

// A step is a subdirectory to enter or, when dir is nil, a batch to hand out.
type step struct {
	dir   *directory
	batch Batch
}

func (l *listing) fail(err error) {
	l.steps = append(l.steps, step{batch: Batch{Err: err}})
}

// list reads d. What cannot be read becomes an error among the steps.
func (t *tree) list(d *directory, s *scratch) listing {
	found := listing{weight: dirWeight}
	path := t.pathOf(d)
	above := d.above
	if t.options.Follow {
		var err error
		if above, err = descend(above, path); err != nil {
			found.fail(err)
			return found
		}
	}
	entries, err := s.readDir(path)
	if err != nil {
		found.fail(err)
		if len(entries) == 0 {
			return found
		}
	}
	resolveKinds(entries, d.prefix, t.options.Follow)
	if d.depth == 0 {
		for _, err := range t.problems {
			found.fail(err)
		}
	}
	c := t.chooserFor(d, entries, found.fail)
	entries = slices.DeleteFunc(entries, c.leavesOut)
	slices.SortFunc(entries, func(a, b entry) int { return strings.Compare(a.name, b.name) })

	found.skipped = c.skipped
	found.weight += len(entries)
	found.addSteps(entries, &c, directory{depth: d.depth + 1, above: above})
	return found
}

// addSteps turns sorted entries into steps. Subdirectories start as copies of child.
func (l *listing) addSteps(entries []entry, c *chooser, child directory) {
	prefix := c.prefix
	names := make([]string, len(entries))
	steps := len(entries)/maxBatch + 1
	for i := range entries {
		names[i] = entries[i].name
		if entries[i].kind != kindFile {
			steps += 2 // its own, and the run of files that it may split
		}
	}
	l.steps = slices.Grow(l.steps, min(steps, len(entries)))
	for start, end := 0, 0; start < len(entries); start = end {
		end = start + 1
		switch e := entries[start]; e.kind {
		case kindDir:
			sub := child
			sub.prefix, sub.inherited = prefix+e.name+separator, c.ignores.within(c.realDir, e.name)
			l.steps = append(l.steps, step{dir: &sub})
		case kindBroken:
			l.fail(e.err)
		default:
			for e.kind == kindFile && end < min(len(entries), start+maxBatch) && entries[end].kind == kindFile {
				end++
			}
			batch := Batch{Dir: prefix, Names: names[start:end:end], Special: e.kind == kindSpecial}
			l.steps = append(l.steps, step{batch: batch})
		}
	}
}

// descend adds the folder at path to the chain, unless it is there already.
func descend(above *ancestor, path string) (*ancestor, error) {
	info, err := longpath.Stat(path)
	if err != nil {
		return nil, err
	}
	for a := above; a != nil; a = a.above {
		if os.SameFile(a.info, info) {
			return nil, &fs.PathError{Op: "walk", Path: path, Err: ErrLoop}
		}
	}
	return &ancestor{info: info, above: above}, nil
}

// pathOf returns the name under which d is opened and reported.
func (t *tree) pathOf(d *directory) string {
	switch {
	case d.depth > 0:
		return strings.TrimSuffix(d.prefix, separator)
	case t.root == "":
		return "."
	}
	return t.root
}

// rootPrefix joins as GNU grep does: the root stays as it was typed, except
// that it ends in exactly one separator.
func rootPrefix(root string) string {
	isDrive := strings.HasSuffix(root, ":") && root == filepath.VolumeName(root)
	if root == "" || root == "//" || isDrive {
		return root
	}
	if !os.IsPathSeparator(root[len(root)-1]) {
		return root + separator
	}
	for len(root) > 1 && os.IsPathSeparator(root[len(root)-2]) {
		root = root[:len(root)-1]
	}
	return root
}
