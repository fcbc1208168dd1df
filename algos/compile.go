package algos

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/spoor/spoor/algos/exact"
	"github.com/spoor/spoor/algos/sets"
	"github.com/spoor/spoor/algos/simd"
	"github.com/spoor/spoor/internal/chars"
)

// Limits on what Compile accepts, in bytes.
const (
	MaxPatternSize = 16 << 20  // one pattern
	MaxSetSize     = 256 << 20 // all patterns together

	MaxWildcardPatternSize = exact.MaxWildcardPatternSize // one pattern with wildcards
)

// A FilterMode says whether a vector filter runs in front of the algorithm.
type FilterMode uint8

// The filter modes.
const (
	FilterAuto FilterMode = iota // only if no algorithm is named
	FilterOn
	FilterOff
)

// Options shape a Plan. The zero value asks for the fastest exact search.
type Options struct {
	// Algorithm names the algorithm to run, once for each pattern. If it is
	// empty or "auto", the patterns decide.
	Algorithm string
	Filter    FilterMode

	// IgnoreCase applies Unicode simple case folding.
	IgnoreCase bool
	Locale     Locale // may fold otherwise

	// Wildcards marks, for each pattern, the positions that match any byte.
	// It is nil if there are none.
	Wildcards [][]bool
}

// A literalPlan searches for fixed strings.
type literalPlan struct {
	description       Description
	patterns          [][]byte // folded, if case is ignored
	wildcards         [][]bool
	shortest, longest int
	filtered          bool
	grace             int // see graceBytes
	unit              simd.Unit

	// Either each pattern has a Matcher, or the set has an automaton.
	literals  []literal
	automaton func() *sets.AhoCorasick // built on first use: the filter may never need it
	buckets   *sets.Buckets
	grams     *gramIndex // of a lone pattern that is long enough to skip by

	folder  *folder // nil unless case is ignored
	inPlace bool    // a filter can ignore case without folding the text
	shapes  []shape // of the literals, in either case
}

// Compile prepares a search for every occurrence of the patterns, none of
// which may be empty or change afterwards. Where patterns are equal, a Match
// names the first.
func Compile(patterns [][]byte, o Options) (Plan, error) {
	if err := validate(patterns, o); err != nil {
		return nil, err
	}
	named := o.Algorithm != "" && o.Algorithm != "auto"
	p := &literalPlan{patterns: patterns, wildcards: o.Wildcards, shortest: MaxPatternSize, longest: 1, unit: simd.Best()}
	p.filtered = o.Filter == FilterOn || o.Filter == FilterAuto && !named
	if o.Filter == FilterAuto {
		p.grace = graceBytes
	}
	if o.IgnoreCase {
		p.foldPatterns(chars.Locale(o.Locale))
	}
	for _, pattern := range p.patterns {
		p.shortest, p.longest = min(p.shortest, len(pattern)), max(p.longest, len(pattern))
	}
	switch {
	case named:
		a, err := Lookup(o.Algorithm)
		if err != nil {
			return nil, err
		}
		if o.Wildcards != nil {
			return nil, fmt.Errorf("%s cannot match the wildcard ??: its reasoning needs known bytes", a.Name)
		}
		p.prepareEach(a.Name, "asked for by name", func(i int) Matcher { return a.Prepare(p.patterns[i]) })
	case o.Wildcards != nil:
		p.prepareEach("shift-and", "the pattern has wildcards", func(i int) Matcher { return exact.PrepareWildcards(p.patterns[i], p.wildcards[i]) })
	case len(patterns) == 1:
		a, reason := Choose(p.patterns[0])
		p.prepareEach(a.Name, reason, func(int) Matcher { return a.Prepare(p.patterns[0]) })
		if o.Filter == FilterAuto && p.longest >= skipFrom && !o.IgnoreCase {
			p.grams, p.description.Skips = newGramIndex(p.patterns[0]), true
		}
	default:
		p.prepareSet()
	}
	p.description.Reach = p.longest
	if p.filtered {
		p.description.Unit = p.unit.String()
	}
	if o.IgnoreCase {
		p.prepareInPlace()
	}
	return p, nil
}

func validate(patterns [][]byte, o Options) error {
	total := 0
	for i, p := range patterns {
		total += len(p)
		switch {
		case len(p) == 0:
			return errors.New("a pattern is empty")
		case len(p) > MaxPatternSize:
			return fmt.Errorf("a pattern is over the limit of %d MiB", MaxPatternSize>>20)
		case total > MaxSetSize:
			return fmt.Errorf("the patterns are over the limit of %d MiB in all", MaxSetSize>>20)
		case o.Wildcards == nil:
		case len(p) > MaxWildcardPatternSize:
			return fmt.Errorf("a pattern is over the limit of %d bytes for a search with wildcards", MaxWildcardPatternSize)
		case len(o.Wildcards) != len(patterns) || len(o.Wildcards[i]) != len(p):
			return errors.New("the wildcards do not fit the patterns")
		case o.IgnoreCase:
			return errors.New("a search with wildcards cannot ignore case")
		}
	}
	return nil
}

func (p *literalPlan) foldPatterns(locale chars.Locale) {
	p.folder = newFolder(p.patterns, locale)
	folded := make([][]byte, len(p.patterns))
	for i, pattern := range p.patterns {
		folded[i] = p.folder.rewrite(nil, pattern, nil)
	}
	p.patterns = folded
}

func (p *literalPlan) prepareEach(name, reason string, prepare func(index int) Matcher) {
	p.description = Description{Algorithm: name, Reason: reason}
	for _, i := range p.distinct() {
		p.literals = append(p.literals, literal{prepare(i), i, len(p.patterns[i])})
	}
}

func (p *literalPlan) prepareSet() {
	n := len(p.patterns)
	p.automaton = sync.OnceValue(func() *sets.AhoCorasick { return sets.NewAhoCorasick(p.patterns) })
	p.filtered = p.filtered && n > 0 && n <= smallSet
	if p.filtered {
		p.description = Description{Algorithm: "bucket-filter", Reason: fmt.Sprintf("a small set (%d patterns); Aho-Corasick takes over where the filter stops paying", n)}
		p.buckets = p.dealBuckets()
		return
	}
	p.description = Description{Algorithm: "aho-corasick", Reason: fmt.Sprintf("a set of %d patterns: one step a byte finds them all", n)}
	p.automaton()
}

func (p *literalPlan) prepareInPlace() {
	// The Kelvin sign is three times as long as the k that it folds to.
	p.description.Reach = 3*p.longest + utf8.UTFMax
	p.inPlace = p.filtered && len(p.literals) <= 1 &&
		!slices.ContainsFunc(p.patterns, func(pattern []byte) bool { return !utf8.Valid(pattern) })
	if p.inPlace {
		for _, l := range p.literals {
			p.shapes = append(p.shapes, p.folder.shapeOf(p.patterns[l.index]))
		}
	}
}

// distinct returns the index of the first of each group of equal patterns.
func (p *literalPlan) distinct() []int {
	if len(p.patterns) == 1 {
		return []int{0}
	}
	var indexes []int
	seen := map[[2]string]bool{}
	for i := range p.patterns {
		s := p.exactShape(i)
		if key := [2]string{string(s.value), string(s.ignore)}; !seen[key] {
			seen[key], indexes = true, append(indexes, i)
		}
	}
	return indexes
}

// exactShape returns the shape of a pattern as it is, wildcards included.
func (p *literalPlan) exactShape(index int) shape {
	if p.wildcards == nil {
		return shape{value: p.patterns[index]}
	}
	s := shape{value: slices.Clone(p.patterns[index]), ignore: make([]byte, len(p.patterns[index]))}
	for i, wild := range p.wildcards[index] {
		if wild {
			s.value[i], s.ignore[i] = 0xff, 0xff
		}
	}
	return s
}

func (p *literalPlan) Describe() Description { return p.description }
