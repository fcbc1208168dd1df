package unpack

import (
	"errors"
	"io"
	"slices"
)

// lzw decodes the .Z files of compress, which gzip reads too. Package compress/lzw
// does not: their codes grow to 16 bits, and are padded wherever their width changes.
func (j *job) lzw() error {
	const clearCode, narrowest = 256, 9
	header, err := j.in.Take(3)
	if err != nil {
		return err
	}
	widest, first := int(header[2]&31), clearCode+int(header[2]>>7)
	if widest < narrowest || widest > 16 {
		return errHeader
	}
	// A code stands for the string of an earlier one, and a byte.
	type entry struct {
		earlier uint16
		last    byte
	}
	table, previous := make([]entry, first, 1<<widest), -1
	var text, word []byte
	for width := narrowest; err == nil; {
		// Codes come in groups of eight, and a change of width drops the rest of one.
		err = j.in.Need(width)
		group := append(slices.Clone(j.in.Data[:min(width, len(j.in.Data))]), 0, 0)
		j.in.Data = j.in.Data[len(group)-2:]
		for at, was := 0, width; at+width <= 8*(len(group)-2) && width == was; at += was {
			code := (int(group[at/8]) | int(group[at/8+1])<<8 | int(group[at/8+2])<<16) >> (at % 8) & (1<<width - 1)
			if code == clearCode && first > clearCode {
				table, previous, width = table[:first], -1, narrowest
				break
			}
			if code > len(table) || previous < 0 && code >= clearCode {
				_, _ = j.out.Write(text) // the error is the news
				return errors.New("it is corrupt")
			}
			start := len(text)
			if code == len(table) { // it is the one being defined
				text = append(append(text, word...), word[0])
			} else {
				c := code
				for ; c >= clearCode; c = int(table[c].earlier) {
					text = append(text, table[c].last)
				}
				text = append(text, byte(c))
				slices.Reverse(text[start:])
			}
			if word = append(word[:0], text[start:]...); previous >= 0 && len(table) < 1<<widest {
				table = append(table, entry{uint16(previous), word[0]})
			}
			if previous = code; len(table) >= 1<<width && (width < widest || width == narrowest) {
				width++
			}
		}
		if len(text) >= chunkSize/2 || len(j.in.Data) < width {
			if _, err := j.out.Write(text); err != nil {
				return err
			}
			text = text[:0]
		}
	}
	if errors.Is(err, io.ErrUnexpectedEOF) { // the format has no mark for its end
		return nil
	}
	return err
}
