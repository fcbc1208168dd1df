package measure

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"
)

func randomCase(r *rand.Rand) Case {
	letters := func(n int) []byte {
		s := make([]byte, n)
		for i := range s {
			s[i] = "abc"[r.IntN(3)]
		}
		return s
	}
	return Case{letters(300), letters(1 + r.IntN(5))}
}

func TestWrongOffsetsAreCaught(t *testing.T) {
	offByOne := Contender{Name: "faulty", prepare: func(pattern []byte) (search, error) {
		find, err := prepareBaseline(pattern)
		return func(text []byte, goal Goal, offsets []int) outcome {
			return find(append([]byte{0}, text...), goal, offsets)
		}, err
	}}
	_, err := Cell(t.Context(), Workload{Draw: randomCase, Trials: 5}, []Contender{offByOne}, func(float64) {})
	if err == nil || !strings.Contains(err.Error(), "faulty and brute force") {
		t.Errorf("got %v", err)
	}
}

func TestShortSearchesGetFreshTexts(t *testing.T) {
	contenders, _ := Contenders([]string{"bm"}, nil)
	drawn := 0
	w := Workload{Trials: 3, Draw: func(*rand.Rand) Case {
		drawn++
		return Case{[]byte("abcabc"), []byte("c")}
	}}
	cell, err := Cell(t.Context(), w, contenders, func(float64) {})
	if rounds := len(cell.Measurements[0].Search.Samples); err != nil || cell.Matches != 2 || rounds != leastRounds || drawn <= rounds {
		t.Errorf("%v matches in %d rounds of %d cases in all; error %v", cell.Matches, rounds, drawn, err)
	}
}

// classroomByDefinition finds each fallback by trying every shorter prefix.
func classroomByDefinition(c Case, goal Goal) (count int64) {
	border := func(length int) (b int) {
		for b = length - 1; !bytes.HasSuffix(c.Pattern[:length], c.Pattern[:b]); {
			b--
		}
		return b
	}
	for i, j := 0, 0; i < len(c.Text); {
		switch {
		case c.Text[i] == c.Pattern[j]:
			i, j, count = i+1, j+1, count+1
		case j > 0:
			j, count = border(j), count+1
		default:
			i++ // the comparison that goes uncounted
		}
		if j == len(c.Pattern) {
			if goal == FirstMatch {
				break
			}
			j = border(j)
		}
	}
	return count
}

func TestClassroomComparisons(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 1000 {
		c, goal := randomCase(r), Goal(i%2)
		if got, want := ClassroomComparisons(c, goal), classroomByDefinition(c, goal); got != want {
			t.Fatalf("%s in %s: got %d, want %d", c.Pattern, c.Text, got, want)
		}
	}
}

func TestAnUndecidedCellGetsMoreRounds(t *testing.T) {
	for _, c := range []struct{ planned, decidedAt, want int }{{7, 0, 7}, {7, 8, 14}, {7, 20, 28}, {7, 999, 56}, {25, 999, 100}, {300, 999, 300}} {
		s, done := Schedule{Planned: c.planned}, 0
		for s.More(done, func() bool { return done < c.decidedAt }) {
			done++
		}
		if done != c.want {
			t.Errorf("%+v: %d rounds", c, done)
		}
	}
}
