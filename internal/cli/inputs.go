package cli

import (
	"errors"
	"io/fs"
	"os"

	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// A batch is some consecutive inputs: an operand, or files of one directory.
type batch struct {
	walk.Batch
	walked bool // otherwise, its one name is an operand
}

// failedPath returns the path that the batch's error is about.
func (b batch) failedPath() string {
	if pathErr, ok := errors.AsType[*fs.PathError](b.Err); ok {
		return pathErr.Path
	}
	return b.Dir
}

// isBinary reports whether an input is to be treated as binary data.
func (c *config) isBinary(in *source.Input) bool {
	return in.Binary() && c.binaryFiles != "text"
}

// leavesOutBinary reports whether a binary file is passed over without a word.
func (c *config) leavesOutBinary(walked bool) bool {
	return walked && !c.walk.All
}

// searches reports whether an input could have a match, and so has to be read.
func (c *config) searches(binary bool) bool {
	return c.limit != 0 && !c.emptyRange && (!binary || c.binaryFiles != "without-match")
}

// inputs turns operands into batches, in order.
type inputs struct {
	*config
	walker *walk.Walker

	left    []string   // operands
	current *walk.Walk // of the directory being listed, if any
	rest    walk.Batch // the part of its last batch that was not handed out
	skipped walk.Skipped
}

func newInputs(c *config) (*inputs, error) {
	walker, err := walk.New(c.walk)
	if err != nil {
		return nil, err
	}
	in := &inputs{config: c, walker: walker, left: c.operands}
	if len(c.operands) == 0 {
		in.enter("")
	}
	return in, nil
}

func (in *inputs) enter(directory string) {
	if in.maxDepth != 0 {
		in.current = in.walker.Walk(directory)
	}
}

// next returns the next batch, of at most so many files.
func (in *inputs) next(most int) (batch, bool) {
	for {
		switch {
		case len(in.rest.Names) > 0 || in.rest.Err != nil:
			b := batch{in.rest, true}
			n := min(most, len(b.Names))
			b.Names, in.rest.Names, in.rest.Err = b.Names[:n], b.Names[n:], nil
			return b, true
		case in.current != nil:
			var more bool
			in.rest, more = in.current.Next()
			if !more {
				in.close()
			}
		case len(in.left) == 0:
			return batch{}, false
		default:
			if b, isInput := in.nextOperand(); isInput {
				return b, true
			}
		}
	}
}

func (in *inputs) nextOperand() (_ batch, isInput bool) {
	b := batch{Batch: walk.Batch{Names: in.left[:1], Special: true}}
	operand := in.left[0]
	in.left = in.left[1:]
	if operand == standardInput {
		return b, true
	}
	info, err := os.Stat(operand)
	switch {
	case err != nil:
		return batch{Batch: walk.Batch{Err: err}}, true
	case !in.walker.Admits(operand, info.IsDir()):
		return b, false
	case info.IsDir():
		in.enter(operand)
		return b, false
	}
	b.Special = !info.Mode().IsRegular()
	return b, true
}

// close ends the walk that is under way, if one is.
func (in *inputs) close() {
	if in.current != nil {
		skipped := in.current.Skipped()
		in.skipped.Hidden += skipped.Hidden
		in.skipped.Ignored += skipped.Ignored
		in.current.Close()
		in.current = nil
	}
}

// totalSize returns the bytes in all operands if they are all regular files
// that are searched whole as they are, and otherwise zero.
func (c *config) totalSize() (total int64) {
	if c.reading.Decompress {
		return 0
	}
	for _, operand := range c.operands {
		info, err := os.Stat(operand)
		if operand == standardInput {
			info, err = os.Stdin.Stat()
		}
		if err != nil {
			continue
		}
		if !info.Mode().IsRegular() {
			return 0
		}
		size := info.Size()
		if r := c.matches.Range; r.End > 0 {
			size = min(size, r.End)
			if c.offsets || c.countMatches {
				size = max(0, size-r.Start)
			}
		}
		total += size
	}
	return total
}
