package decode

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

func TestLabelsAgreeWithHTMLIndex(t *testing.T) {
	for _, known := range knownEncodings() {
		labels := strings.Fields(known.labels)
		if len(labels) == 0 {
			continue
		}
		for _, label := range labels {
			want, err := htmlindex.Get(label)
			if err != nil {
				t.Fatal(label, err)
			}
			if name, _ := htmlindex.Name(want); name != labels[0] || known.legacy != nil && known.legacy != want && name != "iso-8859-8-i" && name != "gbk" {
				t.Errorf("%s is listed under %s, but is %s", label, labels[0], name)
			}
		}
	}
}
