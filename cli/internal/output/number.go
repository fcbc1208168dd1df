package output

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"

	"github.com/spoor/spoor/internal/swar"
)

// appendNumber is strconv.AppendUint with no loop and no copy. Numbers are most
// of what many formats print.
func appendNumber(dst []byte, n uint64) []byte {
	const eightDigits = 100_000_000
	if n >= eightDigits*eightDigits || n == 0 {
		return strconv.AppendUint(dst, n, 10)
	}
	length := len(dst)
	dst = slices.Grow(dst, 16)[:length+16]
	leading := n
	if n >= eightDigits {
		leading = n / eightDigits
	}
	digits := digitsOf(leading)
	zeros := bits.TrailingZeros64(digits) / 8
	binary.LittleEndian.PutUint64(dst[length:], (digits+'0'*swar.Ones)>>(8*zeros))
	length += 8 - zeros
	if n >= eightDigits {
		binary.LittleEndian.PutUint64(dst[length:], digitsOf(n%eightDigits)+'0'*swar.Ones)
		length += 8
	}
	return dst[:length]
}

// digitsOf returns the eight digits of n, a byte each, the first lowest. It
// splits the word into halves, quarters and eighths, and divides all parts at
// once by multiplying with a reciprocal that is exact for numbers so small.
func digitsOf(n uint64) uint64 {
	fours := n/10_000 | n%10_000<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (twos-10*tens)<<8
}
