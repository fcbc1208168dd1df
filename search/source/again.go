package source

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// largestCopy is the limit on a stream that has to be copied to a temporary file.
const largestCopy = 4 << 30

// copyOut returns a temporary file with all that r holds, which lasts until Close.
func (in *Input) copyOut(r io.Reader) (*os.File, int64, error) {
	f, err := os.CreateTemp("", "spoor-copy-")
	if err != nil {
		return nil, 0, fmt.Errorf("the stream needs a temporary file: %w", err)
	}
	_ = os.Remove(f.Name()) // at once where the system allows, so that Ctrl-C leaves nothing
	in.copies = append(in.copies, f)
	size, err := io.Copy(f, io.LimitReader(r, largestCopy+1))
	if size > largestCopy {
		err = fmt.Errorf("the stream has to be read twice, and is over the limit of %d GiB for that", largestCopy>>30)
	}
	return f, size, err
}

// keepStored makes sure that the stored bytes, whose head has been read, can be read again.
func (in *Input) keepStored() (err error) {
	switch {
	case in.Whole():
		data := bytes.Clone(in.text.head)
		in.again = func() io.Reader { return bytes.NewReader(data) }
	case in.randomAccess():
		in.again = func() io.Reader {
			_, _ = in.file.seek(in.origin, io.SeekStart) // which cannot fail on a regular file
			return in.file
		}
	default:
		f, size, err := in.copyOut(&in.text)
		in.again = func() io.Reader { return io.NewSectionReader(f, 0, size) }
		if in.file != nil && !in.borrowed {
			in.file.close()
		}
		in.file, in.info, in.device = nil, fileInfo{}, device{reader: in.again()}
		in.text = peeker{rest: &in.device}
		in.text.fill(in.room, &in.device)
		return err
	}
	return nil
}

// Rewind allows another pass over the input. It needs Options.Rewinds.
func (in *Input) Rewind() error {
	if !in.streamed {
		return nil
	}
	in.release()
	in.streamed = false
	in.stages, in.lead, in.mark = stages{}, 0, 0
	in.device = device{reader: in.again(), file: in.device.file}
	return in.start()
}
