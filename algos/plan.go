package algos

// A Plan is a prepared search. It is read-only, so goroutines may share it;
// whatever changes during a search belongs to a Scanner.
type Plan interface {
	// NewScanner returns a Scanner for one goroutine. It adds its work to counts.
	NewScanner(need Need, counts *Counts) Scanner
	Describe() Description
}

// A Description says what a Plan runs, and what it asks of its windows.
type Description struct {
	Algorithm string // as in "kmp" or "aho-corasick"
	Reason    string // why that was picked
	Unit      string // the filter's vector unit; empty if there is no filter
	Skips     bool   // a filter that samples the text goes before that one

	// Reach is how much text a Scanner needs on either side of a window's
	// range, and no match is longer. Zero means that it needs whole lines: the
	// range starts at the start of a line, and ends after a line's terminator
	// or at the end of the input.
	Reach int
}

// A Need says how much a Scanner has to find out.
type Need uint8

const (
	// Every asks for every match, ordered by start and then by length.
	Every Need = iota

	// OnePerLine asks only which lines match. Each gets at least one Match, in
	// order, whose Start lies in the line or on its terminator.
	OnePerLine

	// Longest is Every, but lets a Scanner leave out a match where a longer one starts.
	Longest
)

// A Match is text[Start:End], and the index of the pattern that it matches.
type Match struct {
	Start, End int
	Pattern    int
}

// Undecided is the Pattern of an empty Match that is none: it marks a line on
// which backtracking ran out of its budget.
const Undecided = -1

// A Window is a piece of an input. The matches that start in Text[From:To] are
// its own, so windows whose ranges adjoin neither lose nor double a match.
type Window struct {
	Text     []byte
	From, To int

	// Continues says that the range starts where the Scanner's last one ended,
	// so a textbook algorithm goes on with its pass and counts as if unbroken.
	// It must not be set after a Scan that was stopped.
	Continues bool
}

// A Scanner finds matches, a window at a time.
type Scanner interface {
	// Scan hands the window's matches to yield in batches, each valid, and
	// yield's to overwrite, during the call. If yield returns false, Scan stops
	// and returns false.
	Scan(w Window, yield func([]Match) bool) bool
}

// A PartScanner is a Scanner whose matches may be of any length, and cross lines.
type PartScanner interface {
	Scanner

	// ScanPart is Scan for a text that more may follow. It yields the matches that
	// nothing to come could change, and returns where the search is to go on.
	ScanPart(w Window, yield func([]Match) bool) (resume int, wanted bool)
}

// A counter is a Scanner that can count matches faster than it can list them.
type counter interface {
	count(w Window) int
}

// Count returns the number of matches that s finds in w.
func Count(s Scanner, w Window) int {
	if c, ok := s.(counter); ok {
		return c.count(w)
	}
	n := 0
	s.Scan(w, func(batch []Match) bool {
		n += len(batch)
		return true
	})
	return n
}

// batchSize keeps a batch within the first-level cache.
const batchSize = 512

// part returns the window for the range [from, to) inside that of w, for a
// caller that goes through w from left to right.
func (w Window) part(from, to int) Window {
	return Window{w.Text, from, to, w.Continues || from > w.From}
}
