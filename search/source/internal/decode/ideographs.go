package decode

// isSwapped reports whether data starts with ASCII in the other order, or from an odd offset.
// Some ideographs look so too, as 最 and 开 do, but never many in a row.
func (c utf16Codec) isSwapped(data []byte) bool {
	const beyondChance = 16
	plain := false
	for n := 1; 2*n <= len(data); n++ {
		u := c.unit(data[2*n-2:])
		if u&0xff != 0 || !isText(byte(u>>8)) || u == '\u3000' || u == '\u2500' {
			return false
		}
		if plain = plain || u < 0x4e00; plain && n > 1 || n == beyondChance {
			return true
		}
	}
	return false
}

// readsAsIdeographs reports whether what looks like 8-bit text, where UTF-16 is
// known to be in use, reads to the end of its line as Chinese or Japanese.
func (s *segmenter) readsAsIdeographs(data []byte) bool {
	const beyondChance = 48 // bytes in a row that are all text
	if known := s.marked || s.wide && s.foreign; !known {
		return false
	}
	c, run, at := utf16Codec{bigEndian: s.bigEndian}, 0, 0
	for ; at+2 <= len(data); at += 2 {
		switch u := c.unit(data[at:]); {
		case u == '\n':
			return true
		case u < ' ' && !isText(byte(u)), c.isSwapped(data[at:]):
			return false
		case textRun(data[at:at+2]) < 2:
			run = 0
		case u < 0x4e00 && u>>8 != 0x30 && u != '…', run >= beyondChance:
			return false
		default:
			run += 2
		}
	}
	return s.foreign && at == len(data)
}
