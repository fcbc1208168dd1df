package dialect

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestReleasedFlagsKeepTheirMeaning reads what each release accepted. A line is
// a flag's name and a way to type it, with the part that may be cut in brackets.
func TestReleasedFlagsKeepTheirMeaning(t *testing.T) {
	table := newConfig().table()
	for _, topic := range table.Topics {
		for i := range topic.Flags {
			topic.Flags[i].Set = nil // so that any value will do
		}
	}
	listings, _ := filepath.Glob("testdata/*.flags") // the pattern is valid
	if len(listings) == 0 {
		t.Fatal("no release has its flags in testdata")
	}
	for _, path := range listings {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			want, forms, _ := strings.Cut(strings.TrimRight(line, "]\r\n"), " ")
			shortest, rest, _ := strings.Cut(forms, "[")
			for n := range len(rest) + 1 {
				typed := "--" + shortest + rest[:n]
				if given, _, err := table.Read([]string{typed, "value"}); err != nil || given[0].Long != want {
					t.Errorf("%s no longer means --%s (%v)", typed, want, err)
				}
			}
		}
	}
}
