package entry

import (
	"bytes"
	"strings"
	"testing"
	"time"
)

type searchFunc = func(text, pattern []byte, found func(int) bool)

// stepping is right if step gives 1.
func stepping(step func(pattern []byte) int) searchFunc {
	return func(text, pattern []byte, found func(int) bool) {
		for at := 0; at < len(text); at++ {
			if bytes.HasPrefix(text[at:], pattern) {
				if !found(at) {
					return
				}
				at += step(pattern) - 1
			}
		}
	}
}

var naive = stepping(func([]byte) int { return 1 })

func TestFaultsComeWithTheirSmallestInput(t *testing.T) {
	if err := (Entry{"mine", naive}).Check(); err != nil {
		t.Fatal(err)
	}
	for want, search := range map[string]searchFunc{
		`"aa" in the text "aaa": it finds [0], and right is [0 1]`: stepping(func(p []byte) int { return len(p) }),
		`"a" in the text "": it panics: runtime error`:             func(text, p []byte, found func(int) bool) { naive(text[:len(p)], p, found) },
		`"a" in the text "aa": it goes on after`: func(text, p []byte, found func(int) bool) {
			naive(text, p, func(at int) bool { found(at); return true })
		},
		`"a" in the text "a": it changes them`: func(text, p []byte, found func(int) bool) { naive(text, p, found); clear(text) },
		`"` + strings.Repeat("a", 65) + `" in the text "` + strings.Repeat("a", 64) + `": it finds [0], and right is no match`: func(text, p []byte, found func(int) bool) {
			naive(text, p[:min(len(p), 64)], found)
		},
		`in the text "": it panics: runtime error: index out of range`: func(text, p []byte, found func(int) bool) {
			var table [128]int
			table[p[0]]++
			naive(text, p, found)
		},
	} {
		if err := (Entry{"mine", search}).Check(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAHangIsReported(t *testing.T) {
	err := Entry{"mine", func([]byte, []byte, func(int) bool) { <-t.Context().Done() }}.check(time.Millisecond)
	if err == nil || !strings.Contains(err.Error(), "has not returned") {
		t.Errorf("got %v", err)
	}
}

func TestAFaultInALargeTextIsShrunk(t *testing.T) {
	e := Entry{"mine", func(text, p []byte, found func(int) bool) {
		if !bytes.Contains(text, []byte("xyz")) {
			naive(text, p, found)
		}
	}}
	filler := strings.Repeat("some text ", 50_000)
	if err := e.Explain([]byte(filler+"xyz"+filler), []byte("text")); !strings.Contains(err.Error(), `the pattern "x" in the text "xyz"`) {
		t.Error(err)
	}
}

func TestAdmit(t *testing.T) {
	for want, entries := range map[string][]Entry{
		`not ""`: {{"", naive}}, `not "a,b"`: {{"a,b", naive}}, `"Horspool" is taken`: {{"Horspool", naive}},
		`"A" is taken`: {{"a", naive}, {"A", naive}}, "no Search": {{"a", nil}},
	} {
		if err := Admit(entries); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
