package source

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/spoor/spoor/search/source/internal/archive"
)

// deepestArchive is the limit on archives, one inside another.
const deepestArchive = 8

// Archive names the kind of archive that the input is, whether or not Members can
// read it. It is empty if it is none.
func (in *Input) Archive() string { return in.archive }

// A Member is a file in an archive, or an error.
type Member struct {
	Name string // empty for an error of the archive itself
	Size int64  // as claimed
	Err  error

	// Independent says that it can be opened until the last Member has been
	// yielded, and read beside others. Otherwise it is gone with the next.
	Independent bool

	open  func(threads int) (io.ReadCloser, error)
	depth int
}

// Members yields the files of an archive, in place of its Windows. It needs Options.Archives.
func (in *Input) Members() iter.Seq[Member] {
	return func(yield func(Member) bool) {
		members, err := in.members()
		if err != nil {
			yield(Member{Err: err})
			return
		}
		for m := range members {
			if !yield(Member{m.Name, m.Size, m.Err, in.archive == "zip", m.Open, in.depth + 1}) {
				return
			}
		}
	}
}

func (in *Input) members() (iter.Seq[archive.Member], error) {
	switch {
	case in.depth == deepestArchive:
		return nil, fmt.Errorf("archives nest deeper than the limit of %d", deepestArchive)
	case in.archive == "tar":
		return archive.Tar(&in.text), nil
	case in.archive != "zip":
		return nil, fmt.Errorf("it is a %s archive, which spoor cannot read", in.archive)
	case in.Whole():
		return archive.Zip(bytes.NewReader(in.text.head), int64(len(in.text.head)), memberWindow), nil
	case in.randomAccess():
		return archive.Zip(io.NewSectionReader(readerAt{in.file}, in.origin, in.Size()), in.Size(), memberWindow), nil
	}
	f, size, err := in.copyOut(&in.text) // its directory is at its end
	return archive.Zip(f, size, memberWindow), err
}

// discard closes and removes a temporary file. It has served; at worst, it stays behind.
func discard(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

type readerAt struct{ *file }

func (r readerAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := r.readAt(p, offset)
	if err == nil && n < len(p) {
		err = io.EOF
	}
	return n, err
}

// OpenMember opens a file of an archive, which has to stay open meanwhile.
func (in *Input) OpenMember(m Member) error {
	if m.Err != nil {
		return m.Err
	}
	threads := 1
	if m.Size > 4*readSize {
		threads = in.options.Threads
	}
	r, err := m.open(threads)
	if err != nil {
		return err
	}
	in.opened = opened{device: device{reader: r}, member: r, name: m.Name, depth: m.depth, unwantedIfBinary: in.options.SkipsBinary}
	return in.start()
}
