package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/spoor/spoor/cli/internal/dialect"
	"github.com/spoor/spoor/cli/internal/output"
	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

const (
	// hintPatterns is how many patterns are looked into for a hint.
	hintPatterns = 64

	// hintBytes is how much of the named files is read again for one, when
	// their heads showed nothing.
	hintBytes = 4 << 20
)

// suspects are the likely causes of finding nothing that the patterns allow for.
type suspects struct {
	compression, archives bool
	codes                 []byte // a sequence with ambiguity codes that is taken literally
	newline               bool   // a pattern asks for one, and matches keep to a line
	encoding              bool   // a pattern is beyond ASCII, and no encoding was named
	accented              []accented
	regex                 []byte // a literal that looks like a regular expression
}

func newSuspects(c *dialect.Command, q *search.Query) (s suspects) {
	patterns := q.Patterns()
	if !c.Hints || c.Request.View == search.OpenFiles || c.Meaning.Syntax == search.Hex {
		return s
	}
	if s.compression, s.archives = !c.Request.Source.Unpacks(), !c.Request.Source.Archives; c.Request.Lines.Invert {
		return s
	}
	s.newline = q.Traits().Newline && !c.Meaning.Multiline && !c.Meaning.NULLines
	for _, p := range patterns[:min(len(patterns), hintPatterns)] {
		if c.Meaning.Syntax == search.Literal && s.regex == nil && looksLikeRegex(p) {
			s.regex = p
		}
		if c.Meaning.Syntax == search.Literal && !c.Meaning.IUPAC && s.codes == nil && hasAmbiguityCodes(p, c.Request.Source.FASTA || c.Meaning.BothStrands) {
			s.codes = p
		}
		if !slices.ContainsFunc(p, func(b byte) bool { return b >= utf8.RuneSelf }) {
			continue
		}
		if !utf8.Valid(p) {
			continue
		}
		s.encoding = c.Request.Source.Encoding == nil
		for _, form := range []norm.Form{norm.NFC, norm.NFD} {
			if other := form.Bytes(p); !c.Meaning.Normalize && !bytes.Equal(other, p) {
				a := accented{letter: firstDifference(other, p)}
				if c.Meaning.Syntax == search.Literal && c.Meaning.Case == search.MatchCase {
					a.composed = norm.NFC.Bytes(p)
				}
				s.accented = append(s.accented, a)
			}
		}
	}
	return s
}

// An accented is a pattern that has another normal form.
type accented struct {
	letter   []byte // the first that differs, in that form
	composed []byte // all of a plain literal, in NFC; otherwise empty
}

func (a accented) hidesIn(text []byte) bool {
	return bytes.Contains(text, a.letter) && bytes.Contains(norm.NFC.Bytes(text), a.composed)
}

// firstDifference returns the first letter of other that pattern spells differently.
func firstDifference(other, pattern []byte) []byte {
	for {
		n := max(1, norm.NFC.NextBoundary(other, true))
		if n == len(other) || !bytes.HasPrefix(pattern, other[:n]) {
			return other[:n]
		}
		other, pattern = other[n:], pattern[n:]
	}
}

func looksLikeRegex(p []byte) bool {
	s := string(p)
	if len(s) > 1 && (s[0] == '^' || s[len(s)-1] == '$') {
		return true
	}
	if bar := strings.Index(s, "|"); bar > 0 && bar < len(s)-1 && !strings.Contains(s, "||") {
		return true
	}
	return slices.ContainsFunc([]string{".*", ".+", `\d`, `\w`, `\s`, `\b`, `\.`, "[0-9", "[a-z", "[A-Z", "[^", "[[:", "]+", "]*", "]{", ")+", ")?"},
		func(sign string) bool { return strings.Contains(s, sign) })
}

// hasAmbiguityCodes reports whether a pattern is a sequence that has some. Unless
// it is known to be one, it has to be long and mostly bases.
func hasAmbiguityCodes(p []byte, isSequence bool) bool {
	codes := 0
	for _, b := range bytes.ToUpper(p) {
		if strings.IndexByte("ACGTU", b) < 0 {
			codes++
		}
	}
	return codes > 0 && len(bytes.Trim(bytes.ToUpper(p), "ACGTURYSWKMBDHVN")) == 0 && (isSequence || len(p) >= 12 && 3*codes <= len(p))
}

// packing says what hides the text of an input, if it is compressed or an archive.
func (s *suspects) packing(in *source.Input) string {
	switch kind := in.Archive(); {
	case kind != "" && kind != "tar" && kind != "zip" && s.archives:
		return " is a " + kind + " archive, which spoor cannot search inside, even with --archives"
	case kind != "" && s.archives:
		return " is a " + kind + " archive; --archives searches its members"
	case in.Compression() == "" || !s.compression:
		return ""
	}
	return " is " + in.Compression() + "-compressed; --decompress searches inside it, and --archives inside a tar file in it"
}

// examine returns a hint for an input that had no match, or "".
func (s *suspects) examine(f *search.File) string {
	in := f.Input
	if what := s.packing(in); what != "" && f.Walked {
		return f.Path() + what
	}
	if in.Binary() {
		return ""
	}
	if problem := s.problemOf(in.Head()); problem != "" {
		return f.Path() + problem
	}
	return ""
}

// problemOf says what is wrong with the start of a text, if anything is.
func (s *suspects) problemOf(text []byte) string {
	if s.encoding && !startsUTF8(text) {
		return " is not UTF-8; name its encoding, as in --encoding windows-1252"
	}
	if slices.ContainsFunc(s.accented, func(a accented) bool { return a.hidesIn(text) }) {
		return " spells its accents in the other Unicode form; --normalize matches both"
	}
	return ""
}

// startsUTF8 reports whether text is UTF-8, but for a character cut off at its end.
func startsUTF8(text []byte) bool {
	for i := max(0, len(text)-utf8.UTFMax+1); i < len(text); i++ {
		if text[i] >= 0xc2 && !utf8.FullRune(text[i:]) && len(text) > 1<<10 {
			return utf8.Valid(text[:i])
		}
	}
	return utf8.Valid(text)
}

// linesEndInCR reports whether results would mislead because a file's lines end
// as those of the classic Mac OS did.
func (r *run) linesEndInCR(in *source.Input) bool {
	if !r.ShowsLines || !r.Hints || r.Meaning.KeepCR || in.Binary() || in.Live() {
		return false
	}
	return bytes.IndexByte(in.Head(), '\n') < 0 && bytes.Count(in.Head(), []byte("\r")) > 1
}

// giveHints says why nothing may have matched.
func (r *run) giveHints(summary *search.Summary) {
	terminal := r.console.OutIsTerminal || r.console.ErrIsTerminal
	hint := r.hint
	switch {
	case hint != "" || r.toldOfPacking.Load():
	case r.NoPath:
		hint = "no path was given, and standard input is " + os.DevNull + "; . searches the current directory"
	case summary.Files == 0 && r.Request.Source.Archives && r.choosesByName():
		hint = "no file was searched; with --archives, globs and types choose among the members of archives"
	case r.suspects.newline:
		hint = "the pattern has a newline; --multiline lets a match cross one"
	case r.suspects.codes != nil:
		hint = fmt.Sprintf("'%.60s' was taken literally; --iupac reads its ambiguity codes", r.suspects.codes)
	default:
		hint = r.lookFurther()
	}
	if hint == "" && r.suspects.regex != nil && terminal {
		hint = fmt.Sprintf("'%.60s' was taken literally; -E makes it a regular expression", r.suspects.regex)
	}
	if left := leftOut(summary); left != "" && (terminal || summary.Compressed+summary.Archives > 0) {
		if hint != "" {
			hint += "; and "
		}
		hint += "some files or folders were left out: " + left
	}
	if hint != "" {
		r.console.Say("no match, but " + hint)
	}
}

func (r *run) choosesByName() bool {
	w := &r.Request.Walk
	return len(w.Globs)+len(w.FoldedGlobs)+len(w.Types) > 0
}

// lookFurther examines the named files past their heads.
func (r *run) lookFurther() string {
	if !r.suspects.encoding && len(r.suspects.accented) == 0 {
		return ""
	}
	left := int64(hintBytes)
	for _, operand := range r.Request.Paths[:min(len(r.Request.Paths), hintPatterns)] {
		if info, err := os.Stat(operand); err != nil || !info.Mode().IsRegular() || operand == search.StandardInput || left == 0 {
			continue
		}
		if problem := r.problemIn(operand, &left); problem != "" {
			return operand + problem
		}
	}
	return ""
}

// problemIn reads a file, in whole lines where it can, and takes that off what is left to read.
func (r *run) problemIn(path string, left *int64) string {
	in := source.New(r.Request.Source)
	if in.Open(path) != nil { // the search has reported that
		return ""
	}
	defer in.Close()
	room, kept := make([]byte, 64<<10), 0 // fresh memory would cost more than the reading
	for err := error(nil); err == nil && *left > 0; {
		var n int
		n, err = io.ReadFull(in, room[kept:])
		text := room[:kept+n]
		end := len(text)
		if err == nil {
			end, _ = chars.Around(text, cmp.Or(bytes.LastIndexByte(text, '\n')+1, end-utf8.UTFMax))
		}
		if bytes.IndexByte(text, 0) >= 0 {
			break
		}
		if problem := r.suspects.problemOf(text[:end]); problem != "" {
			return problem
		}
		kept, *left = copy(room, text[end:]), max(0, *left-int64(n))
	}
	return ""
}

func leftOut(s *search.Summary) string {
	var parts []string
	for _, kind := range []struct {
		count int64
		what  string
	}{
		{s.Hidden, "hidden (--hidden)"},
		{s.Ignored, "ignored (--no-ignore)"},
		{s.Compressed, "compressed (--decompress)"},
		{s.Archives, "tar or zip (--archives)"},
		{s.Binary - s.Compressed - s.Archives, "binary (-a)"},
	} {
		if kind.count > 0 {
			parts = append(parts, output.Thousands(kind.count)+" "+kind.what)
		}
	}
	return strings.Join(parts, ", ")
}
