package exact

import "math/bits"

// Rabin-Karp compares numbers in place of bytes. It reads m bytes as the digits
// of a number modulo a prime. That hash rolls from one alignment to the next in
// constant time, and bytes are compared only where it equals the pattern's.
//
// Karp and Rabin, "Efficient Randomized Pattern-Matching Algorithms", IBM
// Journal of Research and Development 31(2), 1987.
//
//	Preparation  O(m) time, and a table of 256 entries
//	Search       n hash steps, and up to m comparisons for each hash hit
//	Worst input  aaaa in aaaa…: every alignment is a hit, m(n-m+1) in all
//	Pick it      to learn rolling hashes; the fewest comparisons are not the
//	             least time, since each step waits for a multiplication
type rabinKarp struct {
	pattern []byte
	hash    uint64

	// leaving[b], added to a hash, takes away a b that is its first digit:
	// it is -b·base^(m-1), modulo the prime.
	leaving [256]uint64
}

// The paper draws its hash at random. This one is fixed, so that counts repeat.
const (
	hashPrime = 1<<61 - 1 // a Mersenne prime: reducing takes no division
	hashBase  = 1_000_000_007
)

// appendDigit returns hash·base + digit, modulo the prime.
func appendDigit(hash uint64, digit byte) uint64 {
	high, low := bits.Mul64(hash, hashBase)
	// 2^61 is 1 modulo the prime, so the bits above the 61st are added back in.
	return reduce(low&hashPrime + (high<<3 | low>>61) + uint64(digit))
}

// reduce returns x modulo the prime, for an x less than twice the prime.
func reduce(x uint64) uint64 {
	if x >= hashPrime {
		x -= hashPrime
	}
	return x
}

func prepareRabinKarp(pattern []byte) Matcher {
	rk := &rabinKarp{pattern: pattern, hash: uint64(pattern[0])}
	power := uint64(1)
	for _, b := range pattern[1:] {
		rk.hash = appendDigit(rk.hash, b)
		power = appendDigit(power, 0)
	}
	for b := 1; b < len(rk.leaving); b++ {
		rk.leaving[b] = reduce(rk.leaving[b-1] + hashPrime - power)
	}
	return rk
}

func (rk *rabinKarp) Find(text []byte, c *Cursor, offsets []int) int {
	m := len(rk.pattern)
	at, hash, found := c.Offset, c.state, 0
	start := at + c.known
	// Between alignments, the hash covers the m-1 bytes that they share.
	end := start
	for ; end < at+m-1 && end < len(text); end++ {
		hash = appendDigit(hash, text[end])
	}
	for ; uint(end) < uint(len(text)) && found < len(offsets); at, end = at+1, end+1 {
		hash = appendDigit(hash, text[end])
		if hash == rk.hash {
			equal := commonPrefix(rk.pattern, text[at:])
			c.Counts.Comparisons += int64(min(equal+1, m))
			c.Counts.HashHits++
			if equal == m {
				offsets[found] = at
				found++
			} else {
				c.Counts.FalseHits++
			}
		}
		hash += rk.leaving[text[at]] // appendDigit reduces the sum
	}
	c.Counts.Steps += int64(end - start)
	c.Counts.Lookups += int64(at - c.Offset) // the bytes that left the hash
	c.Offset, c.known, c.state = at, end-at, hash
	return found
}
