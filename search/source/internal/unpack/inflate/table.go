package inflate

import "math/bits"

// An entry says what the next bits of the input stand for:
//
//	bits 0-5    how many of them it uses, extra bits included
//	bits 8-11   how many of those are the code; in a link, the size of its table
//	bits 16-31  a literal, the base of a length or a distance, or where a link leads
type entry = uint32

const (
	literal entry = 1 << 7
	unusual entry = 1 << 6 // one of the next two, or else no code at all
	link    entry = 1<<12 | unusual
	end     entry = 1<<13 | unusual

	longestCode = 15
)

// A table is indexed by its first bits. Longer codes go through a link.
type table [1 << 13]entry

const (
	lengthBits   = 10
	distanceBits = 8
)

// build makes t decode the canonical code with the given lengths. It reports
// whether there is one.
func (t *table) build(lengths []byte, first uint, meaning func(symbol int) entry) bool {
	var count, next [longestCode + 2]int
	for _, n := range lengths {
		count[n]++
	}
	longest := uint(0)
	for n := 1; n <= longestCode; n++ {
		if next[n+1] = (next[n] + count[n]) << 1; count[n] > 0 {
			longest = uint(n)
		}
	}
	if next[longestCode+1] > 2<<longestCode {
		return false
	}
	fill(t[:1<<first], 1, unusual|1)
	free := 1 << first
	for symbol, length := range lengths {
		n := uint(length)
		if n == 0 {
			continue
		}
		code := int(bits.Reverse16(uint16(next[n])) >> (16 - n)) // it is sent from its top bit down
		next[n]++
		if n <= first {
			fill(t[code:1<<first], 1<<n, meaning(symbol)+entry(n)*0x101)
			continue
		}
		size, head := 1<<(longest-first), &t[code&(1<<first-1)]
		if *head&link != link {
			if free+size > len(t) {
				return false
			}
			*head = link | entry(free)<<16 | entry(longest-first)<<8 | entry(first)
			fill(t[free:free+size], 1, unusual|1)
			free += size
		}
		fill(t[*head>>16:][code>>first:size], 1<<(n-first), meaning(symbol)+entry(n-first)*0x101)
	}
	return true
}

func fill(entries []entry, stride int, e entry) {
	for i := 0; i < len(entries); i += stride {
		entries[i] = e
	}
}

func lengthMeaning(symbol int) entry {
	switch s := entry(symbol) - 257; {
	case symbol < 256:
		return literal | entry(symbol)<<16
	case symbol == 256:
		return end
	case s < 8:
		return (s + 3) << 16
	case s < 28:
		return ((4+s&3)<<(s/4-1)+3)<<16 | (s/4 - 1)
	case s == 28:
		return longestMatch << 16
	}
	return unusual
}

func distanceMeaning(symbol int) entry {
	switch s := entry(symbol); {
	case s < 4:
		return (s + 1) << 16
	case s < 30:
		return ((2+s&1)<<(s/2-1)+1)<<16 | (s/2 - 1)
	}
	return unusual
}

// value returns the length or the distance that an entry and its extra bits stand for.
func value(e entry, pending uint64) uint {
	return uint(e>>16) + uint(pending&(1<<(e&63)-1)>>(e>>8&15))
}

// follow returns the entry behind a link, given the bits after the first ones.
func (t *table) follow(e entry, pending uint64) entry {
	return t[(e>>16+entry(pending)&(1<<(e>>8&15)-1))%entry(len(t))]
}
