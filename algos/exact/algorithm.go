// Package exact holds the algorithms that find one pattern, as the textbook
// has them. Each has a file of its own, written to be learnt from; registry.go
// lists them.
//
// A comparison is one test of one text byte against one pattern byte, equal or
// not. Building tables, hashing and filtering are counted apart. Some algorithms
// hardly compare, so the count that is fair to all is [Counts.Reads].
package exact

// An Algorithm is a way to find every occurrence of one pattern.
type Algorithm struct {
	Name  string // short, as in "bmh"
	Title string // for people, as in "Horspool"

	// Prepare builds the tables for a pattern. The pattern must not be empty,
	// and must not change afterwards.
	Prepare func(pattern []byte) Matcher

	// Compares says that its work is comparing, not hashing or running an
	// automaton, so that its comparisons can be ranked.
	Compares bool

	aliases []string
}

// A Matcher is a prepared pattern. It is read-only, so goroutines may share it.
type Matcher interface {
	// Find goes on from c, stores the offsets of the next matches, overlapping
	// ones too, and returns how many it stored. It stops when offsets is full,
	// so a smaller number means that the text is used up.
	Find(text []byte, c *Cursor, offsets []int) int
}

// A Cursor is the state of one pass over a text. The zero Cursor is at the
// start. A pass can be carried into a longer text, or into the next window of
// one by moving Offset, and then counts just what an unbroken pass would.
type Cursor struct {
	Offset int // where the pattern's first byte lies now: the alignment
	Counts Counts

	known int    // how many bytes from Offset on need no second look
	state uint64 // what a hash or an automaton made of those bytes
}

// Counts is the work that a search did.
type Counts struct {
	Comparisons int64
	HashHits    int64 // alignments where the hashes agreed
	FalseHits   int64 // hash hits that were no match
	Steps       int64 // bytes that went through a rolling hash or an automaton
	States      int64 // states that a lazy automaton built
	Filtered    int64 // positions that a vector filter scanned
	Candidates  int64 // positions that passed it
	Lookups     int64 // bytes that were read only to look them up in a table
}

// Reads returns how many text bytes were looked at, each time they were: to be
// compared, hashed, fed to an automaton or looked up. A byte that gives the shift
// right after it was compared is read once, and so is a position that a filter scans.
func (c Counts) Reads() int64 { return c.Comparisons + c.Steps + c.Lookups + c.Filtered }

// Add adds other to c.
func (c *Counts) Add(other Counts) {
	c.Comparisons += other.Comparisons
	c.HashHits += other.HashHits
	c.FalseHits += other.FalseHits
	c.Steps += other.Steps
	c.States += other.States
	c.Filtered += other.Filtered
	c.Candidates += other.Candidates
	c.Lookups += other.Lookups
}

// FindAll returns the offset of every match in text, and the work it took.
func FindAll(m Matcher, text []byte) ([]int, Counts) {
	var (
		all   []int
		batch [512]int
		c     Cursor
	)
	for {
		n := m.Find(text, &c, batch[:])
		all = append(all, batch[:n]...)
		if n < len(batch) {
			return all, c.Counts
		}
	}
}
