// Package algos decides what to run for some patterns, and runs it over bytes:
// texts in, offsets and counts out.
//
// [Compile] makes a [Plan]: a whole search, of one pattern or many, that may fold
// case and put a vector filter in front of an algorithm. The algorithms
// themselves are in the packages below this one: exact for one pattern, sets for
// many, and regex.
package algos

import "github.com/spoor/spoor/algos/exact"

// An Algorithm is a way to find every occurrence of one pattern. It has a short
// Name, a Title for people, and Prepare, which makes a [Matcher] of a pattern.
// See [exact.Algorithm].
type Algorithm = exact.Algorithm

// A Matcher is a prepared pattern. Its one method, Find, goes on from a [Cursor]
// and stores the offsets of the next matches. See [exact.Matcher].
type Matcher = exact.Matcher

// A Cursor is the state of one pass over a text: the Offset of the alignment, and
// the Counts so far. The zero Cursor is at the start. See [exact.Cursor].
type Cursor = exact.Cursor

// Counts is the work that a search did: Comparisons, HashHits, FalseHits, Steps,
// States, Filtered, Candidates and Lookups. Add sums two, and Reads gives the one
// count that is fair to every algorithm. See [exact.Counts].
type Counts = exact.Counts

// Tables is what an [Algorithm] worked out from its pattern, for showing to
// people: Border, Shift, GoodSuffix, Hash and so on. See [exact.Tables].
type Tables = exact.Tables

// All returns the five classic algorithms, in the order that reports use.
func All() []Algorithm { return exact.All() }

// Registry returns those five, and then the six later ones.
func Registry() []Algorithm { return exact.Registry() }

// Lookup returns the Algorithm with a short or long name, in any letter case.
func Lookup(name string) (Algorithm, error) { return exact.Lookup(name) }

// FindAll returns the offset of every match in text, and the work it took.
func FindAll(m Matcher, text []byte) ([]int, Counts) { return exact.FindAll(m, text) }

// TablesOf returns a copy of the tables that m searches with.
func TablesOf(m Matcher) Tables { return exact.TablesOf(m) }
