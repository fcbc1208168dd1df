package dialect

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/algos/near"
	"github.com/spoor/spoor/cli/internal/flags"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
	"github.com/spoor/spoor/walk"
)

// parseNumber parses a whole number in a range. If the range has no top, a
// number too large to hold is as good as the largest, as in grep.
func parseNumber(value string, least, most int) (int, error) {
	n, err := strconv.Atoi(value)
	if (err == nil || errors.Is(err, strconv.ErrRange)) && n >= least && n <= most {
		return n, nil
	}
	if most == math.MaxInt {
		return 0, fmt.Errorf("invalid value %q (valid: a whole number from %d up)", value, max(0, least))
	}
	return 0, fmt.Errorf("invalid value %q (valid: a whole number from %d to %d)", value, least, most)
}

func number(variable *int, most int) flags.Setter {
	return func(value string) (err error) {
		*variable, err = parseNumber(value, 0, most)
		return err
	}
}

func oneOf(variable *string, choices []string) flags.Setter {
	return func(value string) error {
		if !slices.Contains(choices, value) {
			return fmt.Errorf("invalid value %q (valid: %s)", value, strings.Join(choices, ", "))
		}
		*variable = value
		return nil
	}
}

func colourModes() []string { return []string{"auto", "always", "never"} }
func binaryModes() []string { return []string{"binary", "text", "without-match"} }

func (c *config) setColour(when string) error {
	return oneOf(&c.colour, colourModes())(colourSynonym(when))
}

func (c *config) filter(kind walk.FilterKind) flags.Setter {
	return flags.Takes(func(glob string) { c.walk.Filters = append(c.walk.Filters, walk.Filter{Kind: kind, Glob: glob}) })
}

func (c *config) setLimit(value string) error {
	n, err := parseNumber(value, math.MinInt, math.MaxInt)
	c.limit = int64(max(n, unset)) // grep takes a negative limit for none
	return err
}

func (c *config) setRange(value string) error {
	bad := fmt.Errorf("invalid value %q (valid: START:END in bytes, either optional, with K, M or G, as in 512M:1G)", value)
	from, to, found := strings.Cut(value, ":")
	start, okStart := parseSize(from, 0)
	end, okEnd := parseSize(to, math.MaxInt64)
	switch {
	case !found || !okStart || !okEnd:
		return bad
	case start > end:
		return fmt.Errorf("invalid value %q: it starts after its end", value)
	}
	c.matches.Range, c.emptyRange = search.Range{Start: start, End: end}, start == end
	return nil
}

func parseSize(text string, ifEmpty int64) (int64, bool) {
	if text == "" {
		return ifEmpty, true
	}
	shift := 10 * (1 + strings.Index("KMGT", strings.ToUpper(text[len(text)-1:])))
	if shift > 0 {
		text = text[:len(text)-1]
	}
	n, err := strconv.ParseUint(text, 10, 63-shift)
	return int64(n) << shift, err == nil
}

func (c *config) setAlgorithms(list string) error {
	c.algorithms = nil
	for name := range strings.SplitSeq(strings.ToLower(list), ",") {
		var named []algos.Algorithm
		switch a, err := algos.Lookup(name); {
		case name == "all":
			named = algos.Registry()
		case name == "auto":
			named = []algos.Algorithm{{Name: name}}
		case err != nil:
			return err
		default:
			named = []algos.Algorithm{a}
		}
		for _, a := range named {
			if !slices.Contains(c.algorithms, a.Name) {
				c.algorithms = append(c.algorithms, a.Name)
			}
		}
	}
	return nil
}

func (c *config) setDistance(metric search.Metric) flags.Setter {
	return func(value string) error {
		c.meaning.Metric = metric
		return number(&c.meaning.Distance, near.MaxDistance)(value)
	}
}

func (c *config) setDirectories(action string) error {
	for _, known := range directoryActions() {
		if len(action) > 2 && strings.HasPrefix(known, action) { // grep takes them shortened
			action = known
		}
	}
	c.walk.All = action == "recurse"
	return oneOf(&c.directories, directoryActions())(action)
}

func directoryActions() []string { return []string{"read", "recurse", "skip"} }

func (c *config) excludeFrom(path string) error {
	globs, err := readLines(path)
	for _, glob := range globs {
		if glob = strings.TrimRight(glob, " \t"); glob != "" {
			c.walk.Filters = append(c.walk.Filters, walk.Filter{Kind: walk.Exclude, Glob: glob})
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, Cause(err))
	}
	return nil
}

func setSize(variable *int64) flags.Setter {
	return func(value string) error {
		size, ok := parseSize(value, 0)
		if !ok || value == "" || size == math.MaxInt64 {
			return fmt.Errorf("invalid value %q (valid: a number of bytes, with K, M or G, as in 50M)", value)
		}
		*variable = size + 1
		return nil
	}
}

func addTypeRule(w *walk.Options, action walk.TypeAction) flags.Setter {
	return flags.Takes(func(text string) { w.Types = append(w.Types, walk.TypeRule{Action: action, Text: text}) })
}

// typeFlags returns those that spoor has from ripgrep, where --type-not has a letter.
func typeFlags(w *walk.Options, notLetter byte) []flags.Flag {
	return []flags.Flag{
		{Long: "iglob", Since: 1, Value: "GLOB", Help: "like -g, in either letter case",
			Set: flags.Takes(func(v string) { w.FoldedGlobs = append(w.FoldedGlobs, v) })},
		{Short: 't', Long: "type", Since: 1, Value: "TYPE", Help: "search only files of TYPE, such as c, go or py",
			Set: addTypeRule(w, walk.SelectType)},
		{Short: notLetter, Long: "type-not", Since: 1, Value: "TYPE", Help: "leave out files of TYPE",
			Set: addTypeRule(w, walk.RejectType)},
		{Long: "type-add", Since: 1, Value: "NAME:GLOB", Help: "add GLOB to a type, or make a new one",
			Set: addTypeRule(w, walk.AddType)},
		{Long: "max-filesize", Since: 1, Value: "SIZE", Help: "leave out files over SIZE, as in 50M",
			Set: setSize(&w.MaxFileSize)},
	}
}

func (c *config) setEncoding(name string) (err error) {
	c.reading.Encoding, err = source.LookupEncoding(name)
	return err
}

// colourSynonym returns the main name of one of grep's values for --color.
func colourSynonym(when string) string {
	switch when = strings.ToLower(when); when {
	case "yes", "force":
		return "always"
	case "no", "none":
		return "never"
	case "tty", "if-tty":
		return "auto"
	}
	return when
}
