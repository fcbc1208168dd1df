package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/output"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// standardInput is the operand, or the file of patterns, that stands for it.
const standardInput = "-"

// readPatterns returns the patterns of the command line and of its files.
func (c *config) readPatterns(console *output.Console) (patterns [][]byte, err error) {
	room := algos.MaxSetSize
	for _, p := range c.patterns {
		if !p.isFile {
			patterns = append(patterns, []byte(p.text))
			continue
		}
		list, err := c.readList(p.text, room)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.nameOf(p.text), err)
		}
		room -= len(list)
		first := len(patterns)
		patterns = c.appendLines(patterns, list)
		if doubt := c.doubtAbout(list, patterns[first:]); doubt != "" && !c.quiet && !c.silent {
			console.Say(c.nameOf(p.text) + ": " + doubt)
		}
	}
	return patterns, nil
}

func (c *config) appendLines(patterns [][]byte, list []byte) [][]byte {
	if !c.asStored && bytes.IndexByte(list, '\n') < 0 { // Excel for the Mac ends lines in CR alone
		list = bytes.ReplaceAll(list, []byte("\r"), []byte("\n"))
	}
	patterns = slices.Grow(patterns, bytes.Count(list, []byte("\n"))+1)
	for line := range bytes.Lines(list) {
		line, ended := bytes.CutSuffix(line, []byte("\n"))
		if ended && !c.asStored {
			line = bytes.TrimSuffix(line, []byte("\r"))
		}
		if len(line) > 0 || !c.hex {
			patterns = append(patterns, line)
		}
	}
	return patterns
}

// doubtAbout says why a list may not mean what its author thinks, if it may not.
func (c *config) doubtAbout(list []byte, patterns [][]byte) string {
	if !c.asStored && c.binaryFiles != "text" && !utf8.Valid(list) {
		return "not UTF-8, so its bytes are searched as they are; name its encoding, as in --encoding windows-1252"
	}
	empty := slices.IndexFunc(patterns, func(p []byte) bool { return len(p) == 0 })
	if empty >= 0 && len(patterns) > 1 && c.meaning.Boundary == search.Anywhere {
		return fmt.Sprintf("line %d is empty, and as in grep matches every line", empty+1)
	}
	padded := slices.IndexFunc(patterns, func(p []byte) bool { return len(p) > 1 && p[len(p)-1] == ' ' })
	if padded >= 0 && !c.hex {
		return fmt.Sprintf("line %d ends in a space, which is part of its pattern", padded+1)
	}
	return ""
}

// mostPatterns bounds the memory that a list of very short lines can take.
const mostPatterns = 16_000_000

// readList returns the text of a file of patterns, decoded as an input would be.
func (c *config) readList(path string, room int) ([]byte, error) {
	in := source.New(source.Options{Raw: c.asStored})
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
			return c.decodeList(list.Bytes())
		case err != nil:
			return nil, err
		}
	}
}

// decodeList applies --encoding to a list that is not UTF-8.
func (c *config) decodeList(list []byte) ([]byte, error) {
	if c.reading.Encoding == nil || utf8.Valid(list) {
		return list, nil
	}
	in := source.New(source.Options{Encoding: c.reading.Encoding})
	if err := in.OpenReader(bytes.NewReader(list)); err != nil {
		return nil, err
	}
	defer in.Close()
	return io.ReadAll(in)
}

// open opens an operand.
func open(in *source.Input, operand string) error {
	if operand == standardInput {
		return in.OpenFile(os.Stdin)
	}
	return in.Open(operand)
}

// nameOf returns what an operand is called in results and messages.
func (c *config) nameOf(operand string) string {
	if operand == standardInput {
		return c.label
	}
	return operand
}
