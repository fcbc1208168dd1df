package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

var names = []string{"a", "folder/" + strings.Repeat("long/", 25) + "b", "é/c", "empty"}

func content(name string) string {
	if name == "empty" {
		return ""
	}
	return strings.Repeat("in "+name+"\n", 50)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func tarOf(t testing.TB, format tar.Format) []byte {
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	check(t, w.WriteHeader(&tar.Header{Name: "folder/", Typeflag: tar.TypeDir, Format: format}))
	check(t, w.WriteHeader(&tar.Header{Name: "link", Linkname: "a", Typeflag: tar.TypeSymlink, Format: format}))
	for _, name := range names {
		check(t, w.WriteHeader(&tar.Header{Name: name, Size: int64(len(content(name))), Format: format}))
		_, err := io.WriteString(w, content(name))
		check(t, err)
	}
	check(t, w.Close())
	return out.Bytes()
}

func zipOf(t testing.TB, change func(*zip.FileHeader)) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i, name := range names {
		header := &zip.FileHeader{Name: name, Method: []uint16{zip.Store, zip.Deflate}[i%2]}
		change(header)
		member, err := w.CreateHeader(header)
		check(t, err)
		_, err = io.WriteString(member, content(name))
		check(t, err)
	}
	check(t, w.Close())
	return out.Bytes()
}

func membersOf(data []byte) iter.Seq[Member] {
	if Format(data) == "zip" {
		return Zip(bytes.NewReader(data), int64(len(data)), 1<<20)
	}
	return Tar(bytes.NewReader(data))
}

// outcomes has "ok" for each member that is whole, and otherwise its error.
func outcomes(data []byte) (all []string) {
	for m := range membersOf(data) {
		var text []byte
		err := m.Err
		if err == nil {
			var r io.ReadCloser
			if r, err = m.Open(1); err == nil {
				text, err = io.ReadAll(io.LimitReader(r, 1<<24))
				_ = r.Close() // it was only read
			}
		}
		switch {
		case err != nil:
			all = append(all, err.Error())
		case slices.Contains(names, m.Name) && string(text) == content(m.Name):
			all = append(all, "ok")
		default:
			all = append(all, fmt.Sprintf("%s holds %.20q", m.Name, text))
		}
	}
	return all
}

func TestMembers(t *testing.T) {
	plainZip, gnuTar := zipOf(t, func(*zip.FileHeader) {}), tarOf(t, tar.FormatGNU)
	spoil := func(data []byte, what string) []byte {
		return bytes.Replace(data, []byte(what), bytes.ToUpper([]byte(what)), 1)
	}
	for name, c := range map[string]struct {
		data []byte
		want []string // a part of each outcome
	}{
		"GNU tar":          {gnuTar, []string{"ok", "ok", "ok", "ok"}},
		"PAX tar":          {tarOf(t, tar.FormatPAX), []string{"ok", "ok", "ok", "ok"}},
		"a damaged header": {spoil(gnuTar, "é/c"), []string{"ok", "ok", "damaged", "ok"}},
		"a cut tar":        {gnuTar[:1600], []string{"cut short"}},
		"zip":              {plainZip, []string{"ok", "ok", "ok", "ok"}},
		"a damaged member": {spoil(plainZip, "in a"), []string{"checksum", "ok", "ok", "ok"}},
		"an encrypted one": {zipOf(t, func(h *zip.FileHeader) {
			if h.Name == "é/c" {
				h.Flags |= 1
			}
		}), []string{"ok", "ok", "encrypted", "ok"}},
	} {
		if got := outcomes(c.data); !slices.EqualFunc(got, c.want, strings.Contains) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// Whatever an archive claims, its members come to an end, and none is made up.
func FuzzMembers(f *testing.F) {
	r := testtext.Rand(1)
	for _, seed := range [][]byte{tarOf(f, tar.FormatGNU), tarOf(f, tar.FormatPAX), zipOf(f, func(*zip.FileHeader) {})} {
		for range 150 {
			changed := slices.Clone(seed)
			changed[testtext.Pick(r, r.IntN(len(seed)), len(seed)-1-r.IntN(400))] = testtext.Pick(r, 0, 0xff, byte(r.IntN(256)))
			f.Add(changed[:testtext.Pick(r, len(seed), len(seed), r.IntN(len(seed)))])
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if n := len(outcomes(data)); n > 2+len(data)/30 {
			t.Errorf("%d members in %d bytes", n, len(data))
		}
	})
}
