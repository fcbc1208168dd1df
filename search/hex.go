package search

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
)

// parseHex returns the bytes that each pattern spells, and which of them are
// wildcards, or nil if none is.
func parseHex(patterns [][]byte) (values [][]byte, wildcards [][]bool, err error) {
	anyWild := false
	for _, pattern := range patterns {
		var value []byte
		var wild []bool
		for group := range strings.FieldsSeq(string(pattern)) {
			if len(group) > 2 && strings.EqualFold(group[:2], "0x") {
				group = group[2:]
			}
			for pair := range slices.Chunk([]byte(group), 2) {
				var b [1]byte
				isWild := string(pair) == "??"
				if _, err := hex.Decode(b[:], pair); err != nil && !isWild {
					return nil, nil, fmt.Errorf("bad hex pattern %.80q: %q is no byte (valid: two hex digits, or ??)", pattern, pair)
				}
				value, wild, anyWild = append(value, b[0]), append(wild, isWild), anyWild || isWild
			}
		}
		if len(value) == 0 {
			return nil, nil, fmt.Errorf("bad hex pattern %.80q: it has no bytes", pattern)
		}
		values, wildcards = append(values, value), append(wildcards, wild)
	}
	if !anyWild {
		wildcards = nil
	}
	return values, wildcards, nil
}
