package near

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/internal/testtext"
)

// A site is a match by where it ends, which is what the definition fixes.
type site struct {
	end, pattern, distance int
	reverse                bool
}

func (s site) key() string { return fmt.Sprintf("%08d %v %d", s.end, s.reverse, s.pattern) }

// lastRow gives the edit distance of the pattern to the best part of the line that
// ends at each place, or if anchored, to all of the line up to there.
func lastRow(pattern, line []rune, anchored bool, same func(p, t rune) bool) []int {
	row := make([]int, len(line)+1)
	for j := range row {
		if anchored {
			row[j] = j
		}
	}
	for i, p := range pattern {
		diagonal := row[0]
		row[0] = i + 1
		for j, t := range line {
			if !same(p, t) {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row
}

func byDefinition(pattern []rune, text []byte, o Options, same func(p, t rune) bool) (sites []site) {
	base := 0
	for whole := range bytes.Lines(text) {
		line := []rune(strings.TrimSuffix(strings.TrimSuffix(string(whole), "\n"), "\r"))
		row, end := lastRow(pattern, line, false, same), base
		for j := 1; j <= len(line); j++ {
			end += utf8.RuneLen(line[j-1])
			distance := row[j]
			if !o.Edits {
				distance = 0
				for i, p := range pattern {
					if j < len(pattern) || !same(p, line[j-len(pattern)+i]) {
						distance++
					}
				}
			}
			if distance <= o.K && (!o.Edits || row[j-1] >= distance && row[min(j+1, len(line))] >= distance) {
				sites = append(sites, site{end: end, distance: distance})
			}
		}
		base += len(whole)
	}
	return sites
}

// found searches in windows with no more text around them than the plan asks for.
func found(t *testing.T, patterns [][]byte, text []byte, o Options, size int, check func(s site, match []byte)) (sites []site) {
	plan, err := Compile(patterns, o)
	if err != nil {
		t.Fatal(err)
	}
	scanner, reach := plan.NewScanner(algos.Every, new(algos.Counts)), plan.Describe().Reach
	for from := 0; from < len(text); from += size {
		base, to := max(0, from-reach), min(from+size, len(text))
		scanner.Scan(algos.Window{Text: text[base:min(len(text), to+reach)], From: from - base, To: to - base}, func(batch []algos.Match) bool {
			for _, m := range batch {
				s := site{end: base + m.End}
				s.pattern, s.distance, s.reverse = plan.Decode(m.Pattern)
				check(s, text[base+m.Start:s.end])
				sites = append(sites, s)
			}
			return true
		})
	}
	return sites
}

func sameSites(t *testing.T, what string, got, want []site) {
	t.Helper()
	for _, sites := range [][]site{got, want} {
		slices.SortFunc(sites, func(a, b site) int { return strings.Compare(a.key(), b.key()) })
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%.600s:\n got %.300s\nwant %.300s", what, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func TestAgainstDynamicProgramming(t *testing.T) {
	r := testtext.Rand(1)
	for range 500 {
		letters := testtext.Pick(r, []string{"a", "b"}, strings.Fields("a b c d e A"), strings.Fields("a b é É 語 😀 к"))
		o := Options{Edits: r.IntN(2) == 0, IgnoreCase: r.IntN(3) == 0, NoFilter: r.IntN(4) == 0, Terminator: '\n', CRLF: true}
		m := testtext.Pick(r, 2, 5, 9, 20, 63, 64, 65, 140)
		o.K = testtext.Pick(r, 1, 1, min(2, m-1), 1+r.IntN(m-1))
		patterns := [][]byte{testtext.Join(r, m, letters...), testtext.Join(r, m+1, letters...)}[:1+r.IntN(2)]
		var text []byte
		for range 1 + r.IntN(12) {
			near := []rune(string(testtext.Pick(r, patterns...)))
			for range r.IntN(o.K + 2) {
				at := r.IntN(len(near) + 1)
				near = slices.Replace(near, at, min(at+r.IntN(2), len(near)), []rune(string(testtext.Join(r, r.IntN(2), letters...)))...)
			}
			text = slices.Concat(text, testtext.Join(r, r.IntN(40), letters...), []byte(string(near)+testtext.Pick(r, "", "", "\n", "\r\n")))
		}
		same := func(p, t rune) bool { return p == t || o.IgnoreCase && strings.EqualFold(string(p), string(t)) }
		var want []site
		for i, pattern := range patterns {
			for _, s := range byDefinition([]rune(string(pattern)), text, o, same) {
				want = append(want, site{s.end, i, s.distance, false})
			}
		}
		got := found(t, patterns, text, o, 1+r.IntN(2*len(text)+1), func(s site, match []byte) {
			if row := lastRow([]rune(string(patterns[s.pattern])), []rune(string(match)), true, same); o.Edits && row[len(row)-1] != s.distance {
				t.Fatalf("%q is not at distance %d from %q", match, s.distance, patterns[s.pattern])
			}
		})
		sameSites(t, fmt.Sprintf("%+v: %q in %q", o, patterns, text), got, want)
	}
}

func TestAmbiguityCodesOnBothStrands(t *testing.T) {
	bases := map[rune]string{'A': "A", 'C': "C", 'G': "G", 'T': "T", 'R': "AG", 'Y': "CT", 'B': "CGT", 'V': "ACG", 'W': "AT", 'N': "ACGT"}
	complement := strings.NewReplacer("A", "T", "T", "A", "C", "G", "G", "C", "R", "Y", "Y", "R", "B", "V", "V", "B")
	same := func(p, t rune) bool { return strings.Contains(bases[p], strings.ToUpper(string(t))) }
	r := testtext.Rand(2)
	for range 60 {
		o := Options{K: r.IntN(3), IUPAC: true, BothStrands: true, IgnoreCase: true, Terminator: '\n'}
		o.Edits = o.K > 0 && r.IntN(2) == 0
		pattern := testtext.Join(r, 3+r.IntN(10), strings.Split("AACCGGTTRYBVWN", "")...)
		text := testtext.Join(r, testtext.Pick(r, 300, 300, 40_000), strings.Split("AAACCCGGGTTTacgtN", "")...)
		reverse := []rune(complement.Replace(string(pattern)))
		slices.Reverse(reverse)
		want := byDefinition([]rune(string(pattern)), text, o, same)
		for _, s := range byDefinition(reverse, text, o, same) {
			want = append(want, site{s.end, 0, s.distance, true})
		}
		if len(want) < 3000 {
			sameSites(t, fmt.Sprintf("%+v: %s in %s", o, pattern, text), found(t, [][]byte{pattern}, text, o, 1+r.IntN(len(text)), func(site, []byte) {}), want)
		}
	}
}
