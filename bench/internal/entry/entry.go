// Package entry checks the algorithms that users bring, so that none is timed
// while it is wrong, and says how one fails in terms that can be acted on.
package entry

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/bench/internal/results"
)

// An Entry is what package bench takes under that name.
type Entry struct {
	Name   string
	Search func(text, pattern []byte, found func(offset int) bool)
}

// Admit refuses entries that could not be told apart, or run.
func Admit(entries []Entry) error {
	plain := regexp.MustCompile(`^[\pL\pN][-\pL\pN_.+]{0,23}$`)
	taken := []string{results.Auto, results.Baseline, "all", "spoor", "rg", "ugrep", "grep", "bound"}
	for _, e := range entries {
		_, unknown := algos.Lookup(e.Name)
		switch {
		case !plain.MatchString(e.Name):
			return fmt.Errorf("an entry's name is a letter or digit and up to 23 more, or of -_.+, not %q", e.Name)
		case unknown == nil || slices.ContainsFunc(taken, func(name string) bool { return strings.EqualFold(name, e.Name) }):
			return fmt.Errorf("the name %q is taken: give the entry another", e.Name)
		case e.Search == nil:
			return fmt.Errorf("the entry %q has no Search function", e.Name)
		}
		taken = append(taken, e.Name)
	}
	return nil
}

// patience is how long one small search may take before it counts as a hang.
const patience = 10 * time.Second

// Check runs the edge cases, the smallest first.
func (e Entry) Check() error { return e.check(patience) }

func (e Entry) check(patience time.Duration) error {
	for in := range edgeCases {
		if f := e.try(in, patience); f.kind != right {
			return e.explain(in, f, patience)
		}
	}
	return nil
}

// Explain says how the entry fails on a text and pattern, after making them as
// small as it can.
func (e Entry) Explain(text, pattern []byte) error {
	in := input{text, pattern}
	f := e.try(in, 6*patience)
	if f.kind == right {
		return fmt.Errorf("%s failed on the pattern %.40q, and then did not: it keeps something between searches", e.Name, pattern)
	}
	return e.explain(in, f, patience)
}

func (e Entry) explain(in input, f fault, patience time.Duration) error {
	if f.kind != hangs { // each try would leave another goroutine spinning
		in = shrink(in, func(smaller input) bool {
			again := e.try(smaller, patience)
			if again.kind == f.kind {
				f = again
			}
			return again.kind == f.kind
		})
	}
	return fmt.Errorf("%s fails on the pattern %s in the text %s: %s", e.Name, shown(in.pattern), shown(in.text), f.what)
}

func shown(s []byte) string {
	if len(s) <= 80 {
		return fmt.Sprintf("%q", s)
	}
	if bytes.Count(s, s[:1]) == len(s) {
		return fmt.Sprintf("%q × %d", s[:1], len(s))
	}
	return fmt.Sprintf("%q…%q (%d bytes)", s[:40], s[len(s)-20:], len(s))
}

type input struct{ text, pattern []byte }

type faultKind uint8

const (
	right faultKind = iota
	wrong
	panics
	writes
	hangs
)

type fault struct {
	kind faultKind
	what string
}

func (e Entry) try(in input, patience time.Duration) fault {
	done := make(chan fault, 1)
	go func() {
		f := fault{panics, "it ends its goroutine"}
		defer func() {
			if cause := recover(); cause != nil {
				f.what = fmt.Sprint("it panics: ", cause)
			}
			done <- f
		}()
		f = e.judge(in)
	}()
	select {
	case f := <-done:
		return f
	case <-time.After(patience):
		return fault{hangs, fmt.Sprintf("it has not returned after %v", patience)}
	}
}

func (e Entry) judge(in input) fault {
	var got, want []int
	for at := range in.text {
		if bytes.HasPrefix(in.text[at:], in.pattern) {
			want = append(want, at)
		}
	}
	// With no room past their ends, a sentinel that is put there cannot go unseen.
	text, pattern := slices.Clip(slices.Clone(in.text)), slices.Clip(slices.Clone(in.pattern))
	e.Search(text, pattern, func(offset int) bool {
		if len(got) <= len(want) {
			got = append(got, offset)
		}
		return len(got) <= len(want)
	})
	switch {
	case !bytes.Equal(text, in.text) || !bytes.Equal(pattern, in.pattern):
		return fault{writes, "it changes them"}
	case !slices.Equal(got, want):
		return fault{wrong, fmt.Sprintf("it finds %s, and right is %s", offsets(got), offsets(want))}
	}
	calls := 0
	e.Search(text, pattern, func(int) bool { calls++; return false })
	if calls > 1 {
		return fault{wrong, "it goes on after found returned false"}
	}
	return fault{}
}

func offsets(list []int) string {
	const most = 8
	switch {
	case len(list) == 0:
		return "no match"
	case len(list) > most:
		return fmt.Sprintf("%v and %d more", list[:most], len(list)-most)
	}
	return fmt.Sprint(list)
}
