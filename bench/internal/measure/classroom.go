package measure

import (
	"bytes"

	"github.com/spoor/spoor/algos"
)

// ClassroomComparisons counts KMP as classroom code often does, without its
// mismatches on the pattern's first byte. It feeds the real matcher a growing
// text: a byte was such a mismatch if it leaves the pattern wholly past it.
func ClassroomComparisons(c Case, goal Goal) int64 {
	kmp, _ := algos.Lookup("kmp") // it is in the registry
	var (
		matcher   = kmp.Prepare(c.Pattern)
		cursor    algos.Cursor
		offset    [1]int
		uncounted int64
	)
	for fed := 0; fed < len(c.Text); {
		if cursor.Offset == fed {
			// With nothing matched, every byte before the next first byte is one.
			gap := bytes.IndexByte(c.Text[fed:], c.Pattern[0])
			if gap < 0 {
				break
			}
			fed, uncounted = fed+gap, uncounted+int64(gap)
		}
		fed++
		matched := matcher.Find(c.Text[:fed], &cursor, offset[:]) > 0
		if matched && goal == FirstMatch {
			break
		}
		if !matched && cursor.Offset == fed {
			uncounted++
		}
	}
	return cursor.Counts.Comparisons - uncounted
}
