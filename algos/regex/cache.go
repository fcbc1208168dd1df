package regex

import (
	"math/bits"
	"slices"

	"github.com/spoor/spoor/algos"
)

// cacheSize is the ceiling on the states of one DFA, in words of four bytes.
const cacheSize = 2 << 20

// A state is named by where its row starts in the cache's table.
type state = uint32

// unknown marks a transition that has not been worked out yet.
const unknown state = 1<<32 - 1

// A cache holds the states of a lazy DFA: those that the text has led to so
// far. A state is a key, which says what it stands for, and a row of
// transitions. When the cache is full it is emptied, and filled again as needed,
// so no expression can cost more than one new state for each byte.
type cache struct {
	table   []state  // for each state: its key, the length of that, then its row
	buckets []bucket // an open hash table of the states
	count   int
	resets  int
	columns int
	limit   int
	counts  *algos.Counts
}

type bucket struct {
	hash  uint32
	state state // zero for none: a key comes before any row
}

func newCache(columns, limit int, counts *algos.Counts) cache {
	return cache{columns: columns, limit: limit, counts: counts, buckets: make([]bucket, 256)}
}

func (c *cache) key(s state) []uint32 {
	return c.table[s-1-c.table[s-1] : s-1]
}

// intern returns the state with the given key, which it adds if it is new.
func (c *cache) intern(key []uint32) state {
	sum := uint64(len(key))
	for _, k := range key {
		sum = (bits.RotateLeft64(sum, 5) ^ uint64(k)) * 0x9e3779b97f4a7c15
	}
	hash, mask := uint32(sum>>32), uint32(len(c.buckets)-1)
	i := hash & mask
	for ; c.buckets[i].state != 0; i = (i + 1) & mask {
		if b := c.buckets[i]; b.hash == hash && slices.Equal(c.key(b.state), key) {
			return b.state
		}
	}
	c.table = append(append(c.table, key...), uint32(len(key)))
	s := state(len(c.table))
	for range c.columns {
		c.table = append(c.table, unknown)
	}
	c.buckets[i] = bucket{hash, s}
	c.counts.States++
	c.count++
	if 2*c.count > len(c.buckets) {
		c.grow()
	}
	return s
}

func (c *cache) grow() {
	old := c.buckets
	c.buckets = make([]bucket, 2*len(old))
	mask := uint32(len(c.buckets) - 1)
	for _, b := range old {
		if b.state == 0 {
			continue
		}
		i := b.hash & mask
		for c.buckets[i].state != 0 {
			i = (i + 1) & mask
		}
		c.buckets[i] = b
	}
}

func (c *cache) full() bool {
	return len(c.table)+2*len(c.buckets) > c.limit
}

// reset empties the cache but for the live states, and updates their names.
func (c *cache) reset(live ...*state) {
	keys := make([][]uint32, len(live))
	for i, s := range live {
		keys[i] = slices.Clone(c.key(*s))
	}
	c.table, c.count, c.resets = c.table[:0], 0, c.resets+1
	clear(c.buckets)
	for i, s := range live {
		*s = c.intern(keys[i])
	}
}
