package lines

// skipBack moves at towards the start of its line, and stops there or near the
// start of the text.
//
//go:noescape
func skipBack(text *byte, at int, terminator byte) int
