package simd

import "math/bits"

// A Set holds any bytes, laid out for a vector shuffle: a byte's top bit and low
// four choose an element, and its other three a bit of that.
type Set [32]byte

// Add makes b a member.
func (s *Set) Add(b byte) { s[b>>7<<4|b&15] |= 1 << (b >> 4 & 7) }

// Has reports whether b is a member.
func (s *Set) Has(b byte) bool { return s[b>>7<<4|b&15]>>(b>>4&7)&1 != 0 }

// Join adds the members of other.
func (s *Set) Join(other *Set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Size returns the number of members that are ASCII, and of those that are not.
func (s *Set) Size() (ascii, others int) {
	for i := range 16 {
		ascii, others = ascii+bits.OnesCount8(s[i]), others+bits.OnesCount8(s[16+i])
	}
	return ascii, others
}

// All yields the members, in no useful order.
func (s *Set) All(yield func(byte) bool) {
	for i, element := range s {
		for ; element != 0; element &= element - 1 {
			if !yield(byte(i>>4<<7 | bits.TrailingZeros8(element)<<4 | i&15)) {
				return
			}
		}
	}
}

// Skip returns the first position from at on whose byte is not in s, or else the
// length of the text.
func (u Unit) Skip(text []byte, at int, s *Set) int {
	if u >= AVX2 && len(text)-at >= 32 {
		if at = skipVectors(&text[0], at, len(text)-32, s); at <= len(text)-32 {
			return at
		}
	}
	for at < len(text) && s.Has(text[at]) {
		at++
	}
	return at
}
