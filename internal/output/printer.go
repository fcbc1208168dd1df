package output

import (
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

// A Style is what all formats have in common.
type Style struct {
	Palette
	Terminal bool // control bytes in lines and paths are escaped
	Raw      bool // none are, not even in the match view
	NULPaths bool // a zero byte follows each path
}

// A Job is one input to search and print.
type Job struct {
	Searcher *search.Searcher
	Input    *source.Input // nil if it is not to be read: it then has no match
	Out      *Buffer

	Dir, Name string // its path, in two parts
	Walked    bool   // it was found in a directory, not named
	ShowPath  bool
	Binary    bool // it is to be treated as grep treats binary data
}

// A Printer searches inputs and prints the results in one format. It belongs
// to one goroutine.
type Printer interface {
	// Print returns the number of rows, or of selected lines.
	Print(j *Job) (int64, error)
}

// A row writes the fields that rows start with.
type row struct {
	Style
	*Job
	colon, dash string // the separators, painted
	path        []byte // painted; made when first needed
}

func newRow(s Style) row {
	return row{Style: s, colon: s.separator.around(":"), dash: s.separator.around("-")}
}

func (r *row) begin(j *Job) {
	r.Job, r.path = j, r.path[:0]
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
		r.path = r.lineEncoder()(r.path, []byte(r.Dir+r.Name))
		r.path = append(r.path, r.Palette.path.off...)
	}
	r.Out.data = append(r.Out.data, r.path...)
}

// pathField writes the path, if it is shown, and what follows it.
func (r *row) pathField(separator string) {
	if !r.ShowPath {
		return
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
