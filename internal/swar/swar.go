// Package swar tests the eight bytes of a word at once.
package swar

// Ones times a byte is a word with that byte in every place.
const Ones = 0x0101010101010101

// Tops is the top bit of every byte.
const Tops = 0x80 * Ones

// Zeros returns the top bit of each byte of a word that is zero.
func Zeros(word uint64) uint64 { return AtMost(word, 0) }

// AtMost does that for the bytes up to a limit, which is under 0x80. Adding what the
// limit lacks of 0x7f to a byte's other bits sets its top bit if they exceed it.
func AtMost(word uint64, limit byte) uint64 {
	const rest = 0x7f * Ones
	return ^((word&rest + uint64(0x7f-limit)*Ones) | word | rest)
}
