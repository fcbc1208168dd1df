package output

import (
	"path/filepath"
	"strings"

	"github.com/spoor/spoor/search"
)

// A PathMode says which rows start with their path.
type PathMode uint8

// The path modes.
const (
	NoPaths PathMode = iota
	WalkedPaths
	AllPaths
)

// A Style is what all formats have in common.
type Style struct {
	Palette
	Paths         PathMode
	Terminal      bool   // control bytes in lines and paths are escaped
	Raw           bool   // none are, not even in the match view
	NULPaths      bool   // a zero byte follows each path
	Heading       bool   // a path stands once, above its rows
	Ending        string // of a line, if not a newline
	PathSeparator string // replaces the system's, unless it is empty

	// Rows of the match view have these fields too.
	Distances, Strands bool
}

// A Format makes a Printer that writes to a Buffer.
type Format func(*Buffer) Printer

// A Printer writes results in one format. It belongs to one goroutine at a time.
type Printer func(*search.Result)

// A row writes the fields that rows start with.
type row struct {
	Style
	Out         *Buffer
	colon, dash string // the separators, painted

	file     *search.File
	showPath bool
	headed   bool   // the path stands above
	path     []byte // painted; made when first needed
}

func newRow(s Style, out *Buffer) *row {
	return &row{Style: s, Out: out, colon: s.separator.around(":"), dash: s.separator.around("-")}
}

// follow notes which file the next rows are about.
func (r *row) follow(result *search.Result) {
	if result.First {
		r.file, r.path, r.headed = &result.File, r.path[:0], false
		r.showPath = r.Paths == AllPaths || r.Paths == WalkedPaths && result.Walked
	}
}

// lineEncoder returns how the bytes of lines and paths are written.
func (s *Style) lineEncoder() encoder {
	if s.Terminal && !s.Raw {
		return escaped
	}
	return verbatim
}

func (r *row) putPath() {
	if len(r.path) == 0 {
		r.path = append(r.path, r.Palette.path.on...)
		path := r.file.Path()
		if r.PathSeparator != "" {
			path = strings.ReplaceAll(filepath.ToSlash(path), "/", r.PathSeparator)
		}
		r.path = r.lineEncoder()(r.path, []byte(path))
		r.path = append(r.path, r.Palette.path.off...)
	}
	r.Out.data = append(r.Out.data, r.path...)
}

// pathField writes the path, if it is shown, and what follows it.
func (r *row) pathField(separator string) {
	if !r.showPath || r.headed {
		return
	}
	if r.headed = r.Heading; r.Heading {
		r.Out.separate([]byte("\n"))
		separator = "\n"
	}
	r.putPath()
	if r.NULPaths {
		separator = "\x00"
	}
	r.Out.put(separator)
}

func (r *row) numberField(p *paint, n int64, separator string) {
	out := r.Out
	if p.on == "" {
		out.number(n)
	} else {
		out.put(p.on)
		out.number(n)
		out.put(p.off)
	}
	out.put(separator)
}

func (r *row) painted(p *paint, encode encoder, text []byte) {
	if len(text) > 0 {
		r.Out.put(p.on)
		r.Out.write(encode, text)
		r.Out.put(p.off)
	}
}
