package search

import (
	"os"

	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// StandardInput is the path that stands for it.
const StandardInput = "-"

// A View says what a search works out about each input.
type View uint8

// The views.
const (
	ListMatches  View = iota // as Searcher.Matches
	ListLines                // as Searcher.Lines
	CountMatches             // as Searcher.CountMatches
	CountLines               // as Searcher.CountLines
	ListFiles                // nothing: no input is opened, and each counts as one match
	OpenFiles                // only whether each input opens; none has a match
)

// A BinaryMode says what becomes of binary inputs. Except as text, those that a
// walk finds are left out, unless it is to leave out nothing.
type BinaryMode uint8

// The binary modes.
const (
	BinarySearched   BinaryMode = iota
	BinaryAsText                // no input is binary
	BinaryUnmatched             // they have no match
	BinarySummarized            // nothing is listed, and the count is 1 if a line is selected
)

// A ZeroRule has zero bytes looked for past the head of an input too, as grep and
// ripgrep do. From the start of the buffer that holds one, the input is binary.
type ZeroRule struct {
	Buffer int // its size; zero looks at the head alone

	// The search of a walked file then ends, and that of a named one if binary
	// inputs have no match. Otherwise the rest is summarized.
	StopsWalked bool

	KeepsLines bool // zero bytes do not end the lines of a binary input
}

// An Order is one that files are searched in.
type Order uint8

// The orders. The times rise.
const (
	AsListed Order = iota
	ByPath
	ByModified
	ByAccessed
	ByCreated
)

// A Request says where to search, and what to report. The zero value lists the
// offsets of all matches under the current directory.
type Request struct {
	Paths []string // of files and directories
	Label string   // the name of StandardInput in results, if not that

	Walk             walk.Options
	NoDirectories    bool // directories among the Paths are passed over
	ReadsDirectories bool // they are read as files are, which fails
	NoDevices        bool // devices, FIFOs and sockets are passed over
	Order            Order
	Reversed         bool
	Source           source.Options
	Binary           BinaryMode
	Zeros            ZeroRule
	WalkedBinary     bool // the binary files that a walk finds are not left out

	// ToPatch makes it an error if an input has a match, and its text is not its bytes.
	ToPatch bool

	View    View
	Matches MatchOptions
	Lines   LineOptions

	// Threads is the most threads to use; zero is one for each core. SinglePass
	// keeps each input to one, so that the counts are those of the textbook.
	Threads    int
	SinglePass bool

	// Output is where results are written, if that may be a file. It is never
	// searched, since it could feed on itself for ever.
	Output        *os.File
	ReportsOutput bool // it is an error in a directory too

	// Progress, if set, is told of each stretch of text, from any goroutine.
	Progress func(bytes int)

	// Idle, if set, is called before waiting for a live stream, once all results
	// so far are delivered. Returning false ends the search.
	Idle func() bool
}

// A Summary sums up a search of many inputs.
type Summary struct {
	Stats
	Matches  int64 // or selected lines
	Files    int64 // searched
	Matching int64 // of those
	Failures int64 // inputs and directories that could not be read in full

	// What a walk left out. A directory counts once.
	Binary, Hidden, Ignored int64
	Compressed, Archives    int64 // among the binary files
}

func (s *Summary) add(other *Summary) {
	s.Matches, s.Files = s.Matches+other.Matches, s.Files+other.Files
	s.Failures, s.Binary = s.Failures+other.Failures, s.Binary+other.Binary
	s.Matching += other.Matching
	s.Compressed, s.Archives = s.Compressed+other.Compressed, s.Archives+other.Archives
}
