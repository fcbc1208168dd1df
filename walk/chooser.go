package walk

import (
	"path/filepath"
	"strings"

	"github.com/spoor/spoor/internal/longpath"
)

// A chooser decides which entries of one directory are listed.
type chooser struct {
	*tree
	ignores  ignores
	prefix   string
	realDir  string // the directory as ignore rules see it
	globDir  place  // the directory as globs see it
	atBottom bool   // MaxDepth allows no further descent
	skipped  Skipped
}

// chooserFor reads the ignore files that are among the entries of d.
func (t *tree) chooserFor(d *directory, entries []entry, report func(error)) chooser {
	c := chooser{tree: t, ignores: d.inherited, prefix: d.prefix, atBottom: t.options.MaxDepth > 0 && d.depth+1 >= t.options.MaxDepth}
	belowRoot := filepath.ToSlash(d.prefix[len(t.rootPrefix):])
	if d.depth == 0 && t.options.OneFileSystem {
		t.rootInfo, _ = longpath.Stat(t.pathOf(d)) // it has just been read
	}
	if t.globs != nil || t.extra != nil {
		if d.depth == 0 {
			t.globRoot = globPlace(t.rootPrefix)
		}
		if c.globDir.relative = t.globRoot.relative + belowRoot; t.globs != nil && t.globs.absolute {
			c.globDir.absolute = t.globRoot.absolute + belowRoot
		}
	}
	if t.ignoring {
		if d.depth == 0 {
			t.realRoot = realPrefix(t.pathOf(d))
			c.ignores = ignoresAbove(&t.options, t.realRoot, report)
		}
		c.realDir = t.realRoot + belowRoot
		c.ignores = c.ignores.enter(d.prefix, c.realDir, markersAmong(entries), report)
	}
	return c
}

// leavesOut tries what the user asked for first and the defaults last, so that
// only entries which a flag would bring back are counted as skipped.
func (c *chooser) leavesOut(e entry) bool {
	o, isDir := &c.options, e.kind == kindDir
	if !o.Follow && e.kind == kindLink || e.kind == kindSpecial && (!o.Follow || o.Ripgrep) || isDir && c.atBottom {
		return true
	}
	byGlobs, byTypes := c.judge(c.globDir, e.name, isDir)
	if byGlobs == leaveOut || byGlobs == undecided && (byTypes == leaveOut || c.leavesOutByDefault(e.name, isDir, byTypes == keep)) {
		return true
	}
	if isDir && c.rootInfo == nil || !isDir && (o.MaxFileSize == 0 || o.Archives && isPacked(e.name)) {
		return false
	}
	info, err := longpath.Stat(c.prefix + e.name)
	return err == nil && (isDir && !sameDevice(info, c.rootInfo) || !isDir && info.Size() >= o.MaxFileSize)
}

func (c *chooser) leavesOutByDefault(name string, isDir, wanted bool) bool {
	o := &c.options
	if name == ".git" && !o.Ripgrep {
		return !o.All
	}
	hidden := name[0] == '.' && !o.Hidden && !o.All && !wanted
	v := c.ignores.judge(c.realDir, name, isDir, hidden && !o.Ripgrep)
	if v == undecided && c.extra != nil {
		v = c.extra.judge(c.globDir, name, isDir)
	}
	switch {
	case hidden && v != keep:
		c.skipped.Hidden++
	case v == leaveOut:
		c.skipped.Ignored++
	default:
		return false
	}
	return true
}

// judge returns what filters and globs say of an entry, and what types do. An
// archive need not be among what they select, since its members may be.
func (w *Walker) judge(dir place, name string, isDir bool) (byGlobs, byTypes verdict) {
	holds := isDir || w.options.Archives && isPacked(name)
	if list := w.filters.of(isDir); len(list) > 0 && !list.admit(holds, name) {
		return leaveOut, undecided
	}
	if w.globs != nil {
		byGlobs = w.globs.choose(dir, name, isDir, holds)
	}
	if w.types != nil && !isDir {
		byTypes = w.types.choose(place{}, name, false, holds)
	}
	return byGlobs, byTypes
}

// AdmitsMember reports whether globs, filters, types and MaxFileSize let through
// a file of some size, by its path in an archive.
func (w *Walker) AdmitsMember(path string, size int64) bool {
	path = strings.TrimLeft(strings.TrimPrefix(path, "./"), "/")
	for at := 0; ; {
		name, _, isDir := strings.Cut(path[at:], "/")
		byGlobs, byTypes := w.judge(place{relative: path[:at]}, name, isDir)
		if byGlobs == leaveOut || byGlobs == undecided && byTypes == leaveOut {
			return false
		}
		if !isDir {
			return w.options.MaxFileSize == 0 || size < w.options.MaxFileSize || isPacked(name)
		}
		at += len(name) + 1
	}
}
