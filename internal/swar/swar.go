// Package swar tests the eight bytes of a word at once.
package swar

// Ones times a byte is a word with that byte in every place.
const Ones = 0x0101010101010101

// Tops is the top bit of every byte.
const Tops = 0x80 * Ones

// Zeros returns the top bit of each byte of a word that is zero. Adding 0x7f to
// a byte's other bits sets its top bit unless they are all clear.
func Zeros(word uint64) uint64 {
	const rest = 0x7f * Ones
	return ^((word&rest + rest) | word | rest)
}
