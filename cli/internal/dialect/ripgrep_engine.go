package dialect

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/spoor/spoor/search"
)

// compile prepares the patterns for the engine that rg was asked to use. The
// errors have ripgrep's words, which its callers look for.
func (c *ripgrep) compile(list [][]byte) (*search.Query, error) {
	newline := slices.ContainsFunc(list, func(p []byte) bool { return slices.Contains(p, '\n') })
	if c.fixed && !c.noUnicode && (!newline || c.meaning.Multiline && !c.crlf) {
		return search.Compile(list, c.meaning)
	}
	if c.engine == "pcre2" {
		return c.compilePerl(list)
	}
	q, err := c.compileDefault(list)
	if err == nil || c.engine != "auto" {
		return q, err
	}
	q, perlErr := c.compilePerl(list)
	if perlErr != nil {
		return nil, fmt.Errorf("regex could not be compiled with either the default regex engine or with PCRE2.\n\n%w\n\n%w", err, perlErr)
	}
	return q, nil
}

func (c *ripgrep) compilePerl(list [][]byte) (*search.Query, error) {
	q, err := c.compileAs(search.Perl, "", list)
	if err != nil {
		return nil, fmt.Errorf("PCRE2: error compiling pattern: %w", err)
	}
	return q, nil
}

//nolint:staticcheck // the messages are ripgrep's sentences
func (c *ripgrep) compileDefault(list [][]byte) (*search.Query, error) {
	q, err := c.compileAs(search.Rust, map[bool]string{true: "(?-u)"}[c.noUnicode], list)
	switch o := c.meaning; {
	case err != nil:
		advice := ""
		if _, perlErr := c.compilePerl(list); perlErr == nil && c.engine != "auto" {
			advice = "; --pcre2 takes this pattern"
		}
		return nil, fmt.Errorf("regex parse error:\n    %w\nerror: see above%s", err, advice)
	case q.Traits().Newline && !o.Multiline && !o.NULLines:
		return nil, errors.New("the literal \"\\n\" is not allowed in a regex\n\nConsider enabling multiline mode with the --multiline flag (or -U for short).")
	case q.Traits().NUL && !c.text && !o.NULLines:
		return nil, errors.New("pattern contains \"\\0\" but it is impossible to match\n\nConsider enabling text mode with the --text flag (or -a for short).")
	}
	return q, nil
}

// compileAs prepares the patterns in a syntax, each after some inline flags.
func (c *ripgrep) compileAs(syntax search.Syntax, modes string, list [][]byte) (*search.Query, error) {
	o := c.meaning
	if o.Syntax = syntax; c.dotAll && o.Multiline {
		modes += "(?s)"
	}
	var expressions [][]byte
	for _, p := range list {
		if c.fixed {
			p = []byte(regexp.QuoteMeta(string(p)))
		}
		expressions = append(expressions, append([]byte(modes), p...))
	}
	if c.replacement != nil && len(list) > 1 { // their groups are numbered as those of one
		expressions = [][]byte{slices.Concat([]byte("(?:"), bytes.Join(expressions, []byte(")|(?:")), []byte(")"))}
	}
	return search.Compile(expressions, o)
}
