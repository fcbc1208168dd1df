package output

import (
	"bytes"
	"fmt"
	"path/filepath"

	"github.com/spoor/spoor/search"
)

// diffContext is the lines that a hunk has on either side of a change.
const diffContext = 3

// DiffLines returns what Diff needs to be shown. A replacement that takes a
// line's ending away uses up one more line.
func DiffLines(limit int64) search.LineOptions {
	return search.LineOptions{Limit: limit, Before: diffContext, After: diffContext + 1, Numbers: true, Offsets: true}
}

// A diffPrinter prints what a Template would change, as a unified diff.
type diffPrinter struct {
	row
	template *Template
	passage  passage
	patched  patchList
	named    bool // the file has had a hunk
	repeated bool // and was patched before

	old, new []byte   // the lines of the change under way
	context  [][]byte // those since the last one
	number   int64    // of the next line, as the file is
	shift    int64    // how many more the hunks so far make

	hunk              Buffer
	start, olds, news int64 // its first line, and how many it has of each version
}

// Diff returns that format.
func Diff(s Style, t *Template) Format {
	patched := patchList{}
	return func(out *Buffer) Printer {
		p := &diffPrinter{row: *newRow(s, out), template: t, patched: patched}
		return p.print
	}
}

func (p *diffPrinter) print(r *search.Result) {
	if p.follow(r); r.First {
		p.named, p.shift = false, 0
	}
	for i := range r.Lines {
		l := &r.Lines[i]
		if l.Apart {
			p.endHunk()
			p.number, p.context = l.Number, p.context[:0]
		}
		if l.Joined {
			continue
		}
		old, replaced := l.Passage(), l.Passage()
		if l.Selected {
			p.passage.read(r, l, p.template)
			replaced = p.passage.replaced
		}
		if l.Number == 1 && l.Offset > 0 { // the file starts with a byte-order mark
			old, replaced = append([]byte("\ufeff"), old...), append([]byte("\ufeff"), replaced...)
		}
		p.take(old, replaced)
	}
	if r.Last {
		p.endHunk()
	}
}

func (p *diffPrinter) take(old, replaced []byte) {
	if open := len(p.new) > 0 && p.new[len(p.new)-1] != '\n'; open || !bytes.Equal(old, replaced) {
		p.old, p.new = append(p.old, old...), append(p.new, replaced...)
		return
	}
	p.endChange()
	for line := range bytes.Lines(old) {
		if p.context, p.number = append(p.context, bytes.Clone(line)), p.number+1; len(p.context) > 2*diffContext {
			p.endHunk()
			p.context = p.context[len(p.context)-diffContext:]
		}
	}
}

// endChange adds the change under way to the hunk, after the context before it.
func (p *diffPrinter) endChange() {
	if len(p.old) == 0 {
		return
	}
	if p.olds == 0 {
		p.context = p.context[max(0, len(p.context)-diffContext):]
		p.start = p.number - int64(len(p.context))
	}
	p.addContext(p.context)
	removed := p.add(&p.removed, "-", p.old)
	p.olds, p.news, p.number = p.olds+removed, p.news+p.add(&p.added, "+", p.new), p.number+removed
	p.old, p.new, p.context = p.old[:0], p.new[:0], p.context[:0]
}

func (p *diffPrinter) addContext(lines [][]byte) {
	for _, line := range lines {
		p.add(&paint{}, " ", line)
	}
	p.olds, p.news = p.olds+int64(len(lines)), p.news+int64(len(lines))
}

func (p *diffPrinter) add(colour *paint, sign string, text []byte) (lines int64) {
	h := &p.hunk
	for line := range bytes.Lines(text) {
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		bare := bytes.TrimSuffix(line, []byte("\r"))
		h.put(colour.on + sign)
		h.data = p.lineEncoder()(h.data, bare)
		h.put(colour.off + string(line[len(bare):]) + "\n")
		if lines++; !ended {
			h.put("\\ No newline at end of file\n")
		}
	}
	return lines
}

func (p *diffPrinter) endHunk() {
	if p.endChange(); p.olds == 0 {
		return
	}
	p.addContext(p.context[:min(len(p.context), diffContext)])
	if !p.named {
		p.begin()
	}
	start := p.start + p.shift
	if p.news == 0 {
		start-- // an empty range is named by the line before it
	}
	if !p.repeated {
		p.putLine(&p.separator, fmt.Sprintf("@@ -%d,%d +%d,%d @@", p.start, p.olds, start, p.news))
		p.Out.write(verbatim, p.hunk.data[:len(p.hunk.data)-1])
		p.Out.endRow('\n')
	}
	p.shift, p.hunk.data, p.olds, p.news = p.shift+p.news-p.olds, p.hunk.data[:0], 0, 0
}

func (p *diffPrinter) putLine(colour *paint, text string) {
	p.Out.put(colour.around(text))
	p.Out.endRow('\n')
}

// A patchList holds the files that a diff has changed. A second patch for one,
// reached by a link or named twice, would make the whole diff fail.
type patchList map[string]bool

// begin writes the header of a file, unless the diff has it already.
func (p *diffPrinter) begin() {
	p.Out.drain() // which waits for this file's turn, and so guards the list
	path := patchPath(p.file.Path())
	if p.named, p.repeated = true, p.Out.closed || p.patched[path]; p.repeated {
		return
	}
	p.patched[path] = true
	if !filepath.IsLocal(path) {
		p.Out.Say(p.file.Path() + ": not under the current directory, so its patch does not apply from here")
	}
	p.putLine(&p.bold, "--- "+diffName("a/", path))
	p.putLine(&p.bold, "+++ "+diffName("b/", path))
}
