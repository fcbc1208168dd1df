package algos

import "github.com/spoor/spoor/internal/chars"

// A Locale says what a character is, which letters are equal when case is
// ignored, and what words are made of.
type Locale uint8

// The locales.
const (
	// DefaultLocale reads UTF-8, with Unicode's simple case folding. A byte that
	// is not UTF-8 is a character of its own.
	DefaultLocale = Locale(chars.Default)

	// UTF8Locale is GNU grep's in a UTF-8 locale. Letters are equal if their
	// upper cases are, and no class holds a byte that is not UTF-8.
	UTF8Locale = Locale(chars.GlibcUTF8)

	// CLocale is GNU grep's under LC_ALL=C. Every byte is a character, and
	// only ASCII has letters.
	CLocale = Locale(chars.C)

	// UnicodeLocale is ripgrep's. Digits and words are Unicode's, and no class
	// holds a byte that is not UTF-8.
	UnicodeLocale = Locale(chars.StrictUnicode)
)
