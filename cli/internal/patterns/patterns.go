// Package patterns reads the patterns of a command line and of its files.
package patterns

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// A Source is a pattern, or the name of a file of them.
type Source struct {
	Text   string
	IsFile bool
}

// Options say how files of patterns are read.
type Options struct {
	Encoding  *source.Encoding // of a list that is not UTF-8
	AsStored  bool             // heed no byte-order mark, UTF-16 or CR
	AnyBytes  bool             // a list that is not UTF-8 raises no doubt
	Hex       bool             // blank lines are left out, and spaces mean nothing
	Bounded   bool             // matches are whole words or lines, so an empty pattern is harmless
	Sequences bool             // a list may be a FASTA file, and blank lines are left out
	DropsCR   bool             // that of a CRLF, even as stored
	Label     string           // the name of standard input
}

// A List is the patterns of all sources.
type List struct {
	Patterns [][]byte
	Names    [][]byte // nil unless some come from a FASTA file; the others are their own names
	Doubts   []string // why a file may not mean what its author thinks
}

// An Error is a file of patterns that cannot be read.
type Error struct{ fs.PathError }

func (e *Error) Error() string { return e.Path + ": " + e.Err.Error() }

// Read returns the patterns of some sources.
func Read(sources []Source, o Options) (*List, error) {
	l, room := new(List), algos.MaxSetSize
	for _, s := range sources {
		if !s.IsFile {
			l.Patterns = append(l.Patterns, []byte(s.Text))
			continue
		}
		name := s.Text
		if name == search.StandardInput {
			name = o.Label
		}
		text, err := o.readList(s.Text, room)
		if room -= len(text); err == nil && o.Sequences && bytes.HasPrefix(bytes.TrimSpace(text), []byte(">")) {
			err = l.appendRecords(o.appendLines(nil, text))
		} else if first := len(l.Patterns); err == nil {
			l.Patterns = o.appendLines(l.Patterns, text)
			if doubt := o.doubtAbout(text, l.Patterns[first:]); doubt != "" {
				l.Doubts = append(l.Doubts, name+": "+doubt)
			}
			if o.dropsEmpty() {
				l.Patterns = l.Patterns[:first+len(slices.DeleteFunc(l.Patterns[first:], isEmpty))]
			}
		}
		if err != nil {
			return nil, &Error{fs.PathError{Path: name, Err: err}}
		}
	}
	if l.Names != nil {
		l.Names = append(l.Names, l.Patterns[len(l.Names):]...)
	}
	return l, nil
}

func isEmpty(pattern []byte) bool { return len(pattern) == 0 }

func (o Options) dropsEmpty() bool { return o.Hex || o.Sequences }

// appendRecords adds the sequences of a FASTA file, each under the first word of its header.
func (l *List) appendRecords(lines [][]byte) error {
	l.Names = append(l.Names, l.Patterns[len(l.Names):]...)
	first := len(l.Patterns)
	for _, line := range lines {
		switch words := bytes.Fields(bytes.TrimPrefix(bytes.TrimSpace(line), []byte(">"))); {
		case bytes.HasPrefix(bytes.TrimSpace(line), []byte(">")):
			l.Patterns, l.Names = append(l.Patterns, nil), append(l.Names, append(words, []byte("."))[0])
		case len(words) > 0 && line[0] != ';':
			l.Patterns[len(l.Patterns)-1] = append(l.Patterns[len(l.Patterns)-1], bytes.Join(words, nil)...)
		}
	}
	if i := slices.IndexFunc(l.Patterns[first:], isEmpty); i >= 0 {
		return fmt.Errorf("the record %q has no sequence", l.Names[first+i])
	}
	return nil
}

func (o Options) appendLines(patterns [][]byte, list []byte) [][]byte {
	if !o.AsStored && bytes.IndexByte(list, '\n') < 0 { // Excel for the Mac ends lines in CR alone
		list = bytes.ReplaceAll(list, []byte("\r"), []byte("\n"))
	}
	patterns = slices.Grow(patterns, bytes.Count(list, []byte("\n"))+1)
	for line := range bytes.Lines(list) {
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if ended && (!o.AsStored || o.DropsCR) {
			line = bytes.TrimSuffix(line, []byte("\r"))
		}
		patterns = append(patterns, line)
	}
	return patterns
}

// doubtAbout says why a list may not mean what its author thinks, if it may not.
func (o Options) doubtAbout(list []byte, patterns [][]byte) string {
	if !o.AsStored && !o.AnyBytes && !utf8.Valid(list) {
		return "not UTF-8, so its bytes are searched as they are; name its encoding, as in --encoding windows-1252"
	}
	empty := slices.IndexFunc(patterns, isEmpty)
	if empty >= 0 && len(patterns) > 1 && !o.Bounded && !o.dropsEmpty() {
		return fmt.Sprintf("line %d is empty, and as in grep matches every line", empty+1)
	}
	padded := slices.IndexFunc(patterns, func(p []byte) bool { return len(p) > 1 && p[len(p)-1] == ' ' })
	if padded >= 0 && !o.Hex {
		return fmt.Sprintf("line %d ends in a space, which is part of its pattern", padded+1)
	}
	return ""
}

// mostPatterns bounds the memory that a list of very short lines can take.
const mostPatterns = 16_000_000

// readList returns the text of a file of patterns, decoded as an input would be.
func (o Options) readList(path string, room int) ([]byte, error) {
	in := source.New(source.Options{Raw: o.AsStored})
	if err := open(in, path); err != nil {
		return nil, err
	}
	defer in.Close()
	var list bytes.Buffer
	for lineStart, lines := 0, 0; ; {
		before := list.Len()
		_, err := io.CopyN(&list, in, 1<<20)
		fresh := list.Bytes()[before:]
		if i := bytes.LastIndexByte(fresh, '\n'); i >= 0 {
			lineStart, lines = before+i+1, lines+bytes.Count(fresh, []byte("\n"))
		}
		switch {
		case list.Len()-lineStart > algos.MaxPatternSize+len("\r"):
			return nil, fmt.Errorf("a pattern is over the limit of %d MiB", algos.MaxPatternSize>>20)
		case list.Len() > room || lines > mostPatterns:
			return nil, fmt.Errorf("the list is over the limit of %d MiB or %d million patterns", algos.MaxSetSize>>20, mostPatterns/1_000_000)
		case errors.Is(err, io.EOF):
			return o.decodeList(list.Bytes())
		case err != nil:
			return nil, err
		}
	}
}

// decodeList applies --encoding to a list that is not UTF-8.
func (o Options) decodeList(list []byte) ([]byte, error) {
	if o.Encoding == nil || utf8.Valid(list) {
		return list, nil
	}
	in := source.New(source.Options{Encoding: o.Encoding})
	if err := in.OpenReader(bytes.NewReader(list)); err != nil {
		return nil, err
	}
	defer in.Close()
	return io.ReadAll(in)
}

func open(in *source.Input, operand string) error {
	if operand == search.StandardInput {
		return in.OpenFile(os.Stdin)
	}
	return in.Open(operand)
}
