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
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// standardInput is the operand, or the file of patterns, that stands for it.
const standardInput = "-"

// readPatterns returns the patterns of the command line and of its files.
func (c *config) readPatterns() (patterns [][]byte, err error) {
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
		patterns = slices.Grow(patterns, bytes.Count(list, []byte("\n"))+1)
		for line := range bytes.Lines(list) {
			line, ended := bytes.CutSuffix(line, []byte("\n"))
			if ended && c.find("binary") == "" {
				line = bytes.TrimSuffix(line, []byte("\r"))
			}
			if len(line) > 0 || c.meaning.Syntax != search.Hex {
				patterns = append(patterns, line)
			}
		}
	}
	return patterns, nil
}

// mostPatterns bounds the memory that a list of very short lines can take.
const mostPatterns = 16_000_000

// readList returns the text of a file of patterns, decoded as an input would be.
func (c *config) readList(path string, room int) ([]byte, error) {
	in := source.New(source.Options{Raw: c.find("binary") != ""})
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
