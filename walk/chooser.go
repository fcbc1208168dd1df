package walk

import "path/filepath"

// A chooser decides which entries of one directory are listed.
type chooser struct {
	*Walker
	ignores  ignores
	realDir  string // the directory as ignore rules see it
	globDir  string // the directory as globs see it
	atBottom bool   // MaxDepth allows no further descent
	skipped  Skipped
}

// chooserFor reads the ignore files that are among the entries of d.
func (t *tree) chooserFor(d *directory, entries []entry, report func(error)) chooser {
	c := chooser{Walker: t.Walker, ignores: d.inherited, atBottom: t.maxDepth > 0 && d.depth+1 >= t.maxDepth}
	belowRoot := filepath.ToSlash(d.prefix[len(t.rootPrefix):])
	if t.globs != nil {
		if d.depth == 0 {
			t.globRoot = globPrefix(t.rootPrefix)
		}
		c.globDir = t.globRoot + belowRoot
	}
	if t.ignoring {
		if d.depth == 0 {
			t.realRoot = realPrefix(t.pathOf(d))
			c.ignores = ignoresAbove(t.realRoot, report)
		}
		c.realDir = t.realRoot + belowRoot
		c.ignores = c.ignores.enter(d.prefix, c.realDir, markersAmong(entries), report)
	}
	return c
}

// leavesOut tries what the user asked for first and the defaults last, so that
// only entries which a flag would bring back are counted as skipped.
func (c *chooser) leavesOut(e entry) bool {
	isDir := e.kind == kindDir
	if !c.follow && (e.kind == kindLink || e.kind == kindSpecial) {
		return true
	}
	if isDir && c.atBottom || !c.filters.of(isDir).admitName(e.name) {
		return true
	}
	if c.globs != nil {
		if v := c.globs.judge(c.globDir, e.name, isDir); v != undecided {
			return v == leaveOut
		}
	}
	switch {
	case e.name == ".git":
		return !c.gitDir
	case e.name[0] == '.' && !c.hidden:
		c.skipped.Hidden++
		return true
	case c.ignores.ignore(c.realDir, e.name, isDir):
		c.skipped.Ignored++
		return true
	}
	return false
}
