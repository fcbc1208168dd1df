package search

import (
	"github.com/spoor/spoor/internal/longpath"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// A batch is some consecutive inputs: an operand, or files of one directory.
type batch struct {
	walk.Batch
	walked  bool            // otherwise, its one name is an operand
	members []source.Member // in place of names; Dir is then their archive
}

// inputs turns operands into batches, in order.
type inputs struct {
	*Request
	walker *walk.Walker

	left    []string   // operands
	current *walk.Walk // of the directory being listed, if any
	rest    walk.Batch // the part of its last batch that was not handed out
	skipped walk.Skipped
}

func newInputs(r *Request) (*inputs, error) {
	walker, err := walk.New(r.Walk)
	if err != nil {
		return nil, err
	}
	in := &inputs{Request: r, walker: walker, left: r.Paths}
	if len(r.Paths) == 0 {
		in.enter("")
	}
	return in, nil
}

func (in *inputs) enter(directory string) {
	if !in.NoDirectories {
		in.current = in.walker.Walk(directory)
	}
}

func (in *inputs) next(most int) (batch, bool) {
	for {
		switch {
		case len(in.rest.Names) > 0 || in.rest.Err != nil:
			b := batch{Batch: in.rest, walked: true}
			n := min(most, len(b.Names))
			b.Names, in.rest.Names, in.rest.Err = b.Names[:n], b.Names[n:], nil
			return b, true
		case in.current != nil:
			var more bool
			in.rest, more = in.current.Next()
			if !more {
				in.close()
			} else if in.rest.Special && in.NoDevices {
				in.rest = walk.Batch{}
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
	if operand == StandardInput {
		return b, true
	}
	info, err := longpath.Stat(operand)
	switch {
	case err != nil:
		return batch{Batch: walk.Batch{Err: err}}, true
	case !in.walker.Admits(operand, info.IsDir()):
		return b, false
	case info.IsDir() && !in.ReadsDirectories:
		in.enter(operand)
		return b, false
	}
	b.Special = !info.Mode().IsRegular()
	return b, !b.Special || info.IsDir() || !in.NoDevices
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
