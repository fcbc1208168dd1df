package simd

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

func randomFilter(r *rand.Rand, symbols, span int) Filter {
	var f Filter
	kind := r.IntN(3)
	for range testtext.Pick(r, 1, 1, 2, 3, 9) {
		offset, b := testtext.Pick(r, 0, span-1, r.IntN(span)), 'a'+byte(r.IntN(symbols))
		if kind == 2 {
			p := ClassProbe{Offset: offset}
			for _, member := range testtext.Bytes(r, 1+r.IntN(20), symbols) {
				p.Add(member, 1<<r.IntN(8))
			}
			f.Classes = append(f.Classes, p)
			continue
		}
		ignore := byte(kind * r.IntN(256))
		f.Probes = append(f.Probes, Probe{offset, b | ignore, ignore})
	}
	f.lead = r.IntN(1 + len(f.Probes) + len(f.Classes))
	return f
}

func passing(f Filter, text []byte, from, to int) (positions []int) {
	for at := from; at < to; at++ {
		alive := byte(0xff)
		for _, p := range f.Probes {
			if (text[at+p.Offset]^p.Value)&^p.Ignore != 0 {
				alive = 0
			}
		}
		for _, p := range f.Classes {
			b := text[at+p.Offset]
			alive &= p.Low[b%16] & p.High[b/16]
		}
		if alive != 0 {
			positions = append(positions, at)
		}
	}
	return positions
}

func TestEveryUnitAgainstGuardPages(t *testing.T) {
	r := testtext.Rand(1)
	memory := testtext.Guarded(t, Stretch+4096)
	var room Hits
	for range 4000 {
		symbols, span := testtext.Pick(r, 1, 2, 4, 256), 1+r.IntN(70)
		positions := testtext.Pick(r, r.IntN(800), r.IntN(800), 255+r.IntN(3), Stretch+r.IntN(3)-1)
		n := positions + span - 1
		text := testtext.Pick(r, memory[:n], memory[len(memory)-n:])
		copy(text, testtext.Bytes(r, n, symbols))
		from := max(positions-Stretch, testtext.Pick(r, 0, r.IntN(positions+1)))
		f := randomFilter(r, symbols, span)
		want := passing(f, text, from, positions)
		for _, f.Unit = range []Unit{None, min(native(), AVX2), native()} {
			hits := f.Scan(text, from, positions, &room)
			if got := slices.Collect(Positions(hits)); !slices.Equal(got, want) || Count(hits) != len(want) {
				t.Fatalf("%v on [%d, %d): got %v, want %v", f, from, positions, got, want)
			}
		}
	}
}

func TestEnvironmentCapsTheUnit(t *testing.T) {
	for value, want := range map[string]Unit{"none": None, "avx512": native(), "avx2": min(native(), AVX2), "": native()} {
		t.Setenv("SPOOR_SIMD", value)
		if got := Best(); got != want {
			t.Errorf("SPOOR_SIMD=%s: got %v, want %v", value, got, want)
		}
	}
}

func TestSkipStopsAtTheFirstStranger(t *testing.T) {
	r, memory := testtext.Rand(9), testtext.Guarded(t, 300)
	for range 3000 {
		var set Set
		members := testtext.Bytes(r, 1+r.IntN(200), 256)
		for _, b := range members {
			set.Add(b)
		}
		text := memory[len(memory)-r.IntN(300):]
		for i := range text {
			if text[i] = testtext.Pick(r, members...); r.IntN(100) == 0 {
				text[i] = byte(r.IntN(256))
			}
		}
		from := r.IntN(len(text) + 1)
		want := from
		for want < len(text) && slices.Contains(members, text[want]) {
			want++
		}
		for _, unit := range []Unit{None, Best()} {
			if got := unit.Skip(text, from, &set); got != want {
				t.Fatalf("%v: from %d, got %d, want %d", unit, from, got, want)
			}
		}
	}
}
