package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
)

const (
	tarBlock = 512

	// longestExtension is the limit on a long name, or on a pax header.
	longestExtension = 1 << 20
)

var errTarCut = errors.New("the tar data is cut short")

// field returns the text that a field holds before any zero byte.
func field(b []byte) string {
	text, _, _ := bytes.Cut(b, []byte{0})
	return string(text)
}

// number parses a field in octal, or in binary if its top bit says so. It returns -1 if it cannot.
func number(b []byte) int64 {
	if b[0] == 0x80 && len(b) == 12 && b[1]|b[2]|b[3]|b[4]&0xc0 == 0 {
		n := int64(0)
		for _, digit := range b[4:] {
			n = n<<8 | int64(digit)
		}
		return n
	}
	n, err := strconv.ParseUint(cmp.Or(strings.TrimSpace(field(b)), "0"), 8, 62)
	if err != nil {
		return -1
	}
	return int64(n)
}

// isTarHeader checks the sum of a block's bytes, which old programs took as signed.
func isTarHeader(block []byte) bool {
	if block[155] != 0 && block[155] != ' ' || block[154] > '7' || bytes.IndexByte(block, 0) < 0 {
		return false
	}
	var unsigned, signed int64
	for i, b := range block {
		if i >= 148 && i < 156 {
			b = ' '
		}
		unsigned, signed = unsigned+int64(b), signed+int64(int8(b))
	}
	stated := number(block[148:156])
	return (stated == unsigned || stated == signed) && number(block[124:136]) >= 0
}

// A tarReader reads the content of one entry after another.
type tarReader struct {
	stored io.Reader
	offset int64
	left   int64 // of the current entry
	err    error
	told   bool // a reader of a member has met err

	header [tarBlock]byte
	next   extensions
}

// extensions are what earlier entries say about the next file.
type extensions struct {
	name, size string
	sparse     bool
}

func (t *tarReader) Read(p []byte) (n int, err error) {
	if t.left == 0 {
		return 0, io.EOF
	}
	if t.err == nil {
		n, t.err = t.stored.Read(p[:min(int64(len(p)), t.left)])
	}
	t.offset, t.left = t.offset+int64(n), t.left-int64(n)
	if n > 0 || t.err == nil {
		return n, nil
	}
	if errors.Is(t.err, io.EOF) {
		t.err = errTarCut
	}
	t.told = true
	return 0, t.err
}

// nextBlock passes over the rest of an entry, and reads a block into header.
func (t *tarReader) nextBlock() bool {
	told := t.told
	t.left += -(t.offset + t.left) & (tarBlock - 1)
	_, err := io.Copy(io.Discard, t)
	if start := t.offset; err == nil {
		t.left = tarBlock
		if _, err = io.ReadFull(t, t.header[:]); errors.Is(err, errTarCut) && t.offset == start {
			t.err = io.EOF
		}
	}
	t.told = told
	return err == nil
}

// Tar yields the files of a tar archive. It goes on past its end, where another
// may have been appended, and from a damaged header to the next good one.
func Tar(stored io.Reader) iter.Seq[Member] {
	return func(yield func(Member) bool) {
		t := &tarReader{stored: stored}
		for lost := false; t.nextBlock(); {
			var m Member
			switch {
			case isTarHeader(t.header[:]):
				m, lost = t.entry(), false
			case !lost && slices.ContainsFunc(t.header[:], func(b byte) bool { return b != 0 }):
				m.Err, lost = fmt.Errorf("the tar header at offset %d is damaged, and what follows it was not searched", t.offset-tarBlock), true
			}
			if (m.Open != nil || m.Err != nil) && !yield(m) {
				return
			}
		}
		if !t.told && !errors.Is(t.err, io.EOF) {
			yield(Member{Err: t.err})
		}
	}
}

// entry takes the header that has been read. It returns the zero Member for what is no file.
func (t *tarReader) entry() (m Member) {
	h := t.header
	kind := h[156]
	if t.left = number(h[124:136]); kind == 'L' || kind == 'x' || kind == 'X' {
		return Member{Err: t.readExtension(kind)}
	}
	if kind == 'K' || kind == 'g' {
		return m
	}
	m.Name = field(h[:100])
	if prefix := field(h[345:500]); prefix != "" && string(h[257:263]) == "ustar\x00" {
		m.Name = prefix + "/" + m.Name
	}
	if size, err := strconv.ParseUint(t.next.size, 10, 62); err == nil {
		t.left = int64(size)
	}
	m.Name, m.Size = cmp.Or(t.next.name, m.Name, "?"), t.left
	sparse := t.next.sparse || kind == 'S'
	t.next = extensions{}
	switch {
	case kind >= '1' && kind <= '6': // links, devices and folders
		t.left = 0
		return Member{}
	case kind == 'D' || kind == 'V' || strings.HasSuffix(m.Name, "/"):
		return Member{}
	case sparse:
		for more := kind == 'S' && h[482] != 0; more; more = t.header[504] != 0 { // further blocks of its map
			if t.left = 0; !t.nextBlock() {
				break
			}
		}
		t.left, m.Err = m.Size, errors.New("it is stored as a sparse file, which spoor cannot read")
	default:
		m.Open = func(int) (io.ReadCloser, error) { return io.NopCloser(t), nil }
	}
	return m
}

func (t *tarReader) readExtension(kind byte) error {
	if t.left > longestExtension {
		return fmt.Errorf("a tar header is over the limit of %d MiB", longestExtension>>20)
	}
	data, err := io.ReadAll(t)
	if kind == 'L' {
		t.next.name = field(data)
		return err
	}
	// Each record is its own length, a space, KEY=VALUE and a newline.
	for rest := string(data); rest != ""; {
		digits, _, _ := strings.Cut(rest, " ")
		length, _ := strconv.Atoi(digits)
		if length < len(digits)+2 || length > len(rest) {
			break
		}
		switch key, value, _ := strings.Cut(rest[len(digits)+1:length-1], "="); key {
		case "path":
			t.next.name = cmp.Or(t.next.name, value)
		case "GNU.sparse.name":
			t.next.name = value
		case "size":
			t.next.size = value
		case "GNU.sparse.major", "GNU.sparse.size":
			t.next.sparse = true
		}
		rest = rest[length:]
	}
	return err
}
