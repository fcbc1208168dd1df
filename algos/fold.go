package algos

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/spoor/spoor/internal/chars"
	"github.com/spoor/spoor/internal/offsetmap"
	"github.com/spoor/spoor/internal/swar"
)

// A folder applies Unicode simple case folding, as far as a set of patterns can
// tell the difference. Letters that fold together form an orbit, such as K, k
// and the Kelvin sign. Folding turns each into the orbit's least member, which
// is also its shortest in UTF-8.
type folder struct {
	locale  chars.Locale
	twoByte [0x800]uint16 // the folded form of each two-byte letter, or 0
	wide    map[rune]rune // that of longer ones
	leads   [256]bool     // the first bytes of all of those
	odd     [][]byte      // the letters that folding shortens
}

func newFolder(patterns [][]byte, locale chars.Locale) *folder {
	f := &folder{locale: locale, wide: map[rune]rune{}}
	var seenShort [len(f.twoByte)]bool
	for _, p := range patterns {
		for _, r := range string(p) {
			if r < rune(len(seenShort)) {
				if seenShort[r] {
					continue
				}
				seenShort[r] = true
			}
			f.learn(r)
		}
	}
	return f
}

func (f *folder) learn(r rune) {
	if unicode.SimpleFold(r) == r && r != 'ı' { // which only some locales fold
		return
	}
	members := f.locale.Orbit(r)
	least := slices.Min(members)
	for _, member := range members {
		if member == least || member < utf8.RuneSelf || f.fold(member) == least {
			continue
		}
		if member < rune(len(f.twoByte)) {
			f.twoByte[member] = uint16(least)
		} else {
			f.wide[member] = least
		}
		encoded := utf8.AppendRune(nil, member)
		f.leads[encoded[0]] = true
		if len(encoded) > utf8.RuneLen(least) {
			f.odd = append(f.odd, encoded)
		}
	}
}

// fold returns the folded form of a rune beyond ASCII.
func (f *folder) fold(r rune) rune {
	if r < rune(len(f.twoByte)) {
		if least := f.twoByte[r]; least != 0 {
			return rune(least)
		}
	} else if least, ok := f.wide[r]; ok {
		return least
	}
	return r
}

// rewrite appends the folded form of src to dst. Bytes that are not UTF-8 stay.
func (f *folder) rewrite(dst, src []byte, offsets *offsetmap.Map) []byte {
	n, mapped := len(dst), 0
	dst = slices.Grow(dst, len(src))[:n+len(src)]
	for i := 0; i < len(src); {
		for ; i+8 <= len(src); i, n = i+8, n+8 {
			word := binary.LittleEndian.Uint64(src[i:])
			if word&swar.Tops != 0 {
				break
			}
			// A byte's top bit is set by the first sum from a on, by the second past z.
			lower := (word + (0x80-'a')*swar.Ones) &^ (word + (0x7f-'z')*swar.Ones) & swar.Tops
			binary.LittleEndian.PutUint64(dst[n:], word^lower>>2)
		}
		for end := min(i+16, len(src)); i < end; {
			b := src[i]
			if !f.leads[b] {
				if b-'a' < 26 {
					b -= 'a' - 'A'
				}
				dst[n] = b
				i, n = i+1, n+1
				continue
			}
			r, size := utf8.DecodeRune(src[i:])
			if size == 1 {
				dst[n] = b
				i, n = i+1, n+1
				continue
			}
			width := utf8.EncodeRune(dst[n:], f.fold(r))
			if width != size {
				offsets.Add(1, 1, i-mapped)
				offsets.Add(width, size, 1)
				mapped = i + size
			}
			i, n = i+size, n+width
		}
	}
	offsets.Add(1, 1, len(src)-mapped)
	return dst[:n]
}

// boundary returns the first position from at on that is not inside a rune.
func (f *folder) boundary(text []byte, at int) int {
	return runeBoundary(text, at)
}

func runeBoundary(text []byte, at int) int {
	for end := min(at+utf8.UTFMax-1, len(text)); at < end && !utf8.RuneStart(text[at]); {
		at++
	}
	return at
}

// eachSpelling calls visit with each byte that may stand at each offset of a
// folded pattern, in a text that has none of the odd letters.
func (f *folder) eachSpelling(pattern []byte, visit func(offset int, b byte)) {
	for offset, r := range string(pattern) {
		for _, member := range f.evenOrbit(r) {
			for i, b := range []byte(string(member)) {
				visit(offset+i, b)
			}
		}
	}
}

// evenOrbit returns the letters that fold to r and are just as long.
func (f *folder) evenOrbit(r rune) []rune {
	return slices.DeleteFunc(f.locale.Orbit(r), func(member rune) bool {
		return utf8.RuneLen(member) != utf8.RuneLen(r)
	})
}

// shapeOf returns the shape of a folded pattern, in a text that has none of the
// odd letters.
func (f *folder) shapeOf(pattern []byte) shape {
	p := shape{value: slices.Clone(pattern), ignore: make([]byte, len(pattern))}
	f.eachSpelling(pattern, func(offset int, b byte) {
		p.ignore[offset] |= b ^ pattern[offset]
		p.value[offset] |= p.ignore[offset]
	})
	for offset, r := range string(pattern) {
		free := 0
		for _, ignored := range p.ignore[offset : offset+utf8.RuneLen(r)] {
			free += bits.OnesCount8(ignored)
		}
		p.loose = p.loose || 1<<free != len(f.evenOrbit(r))
	}
	return p
}
