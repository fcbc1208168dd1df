package flags

import "testing"

func TestAPrefixMeansTheOldestFlag(t *testing.T) {
	table := Table{Topics: []Topic{{Flags: []Flag{{Long: "archives", Since: 1}, {Long: "around"}, {Long: "argue", Since: 1}, {Long: "arch", Since: 2}}}}}
	for typed, want := range map[string]string{"--a": "around", "--ar": "around", "--arc": "archives", "--arg": "argue", "--arch": "arch"} {
		if given, _, err := table.Read([]string{typed}); err != nil || given[0].Long != want {
			t.Errorf("%s: got %v, %v, want --%s", typed, given, err, want)
		}
	}
}
