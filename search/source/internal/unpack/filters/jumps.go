package filters

import "encoding/binary"

var le, be = binary.LittleEndian, binary.BigEndian

// eachWord converts instructions of four bytes.
func eachWord(data []byte, address uint32, order binary.ByteOrder, convert func(word, address uint32) uint32) (i int) {
	for ; i+4 <= len(data); i += 4 {
		order.PutUint32(data[i:], convert(order.Uint32(data[i:]), address+uint32(i)))
	}
	return i
}

func powerPC(data []byte, address uint32) int {
	return eachWord(data, address, be, func(word, address uint32) uint32 {
		if word&0xfc000003 != 0x48000001 {
			return word
		}
		return 0x48000001 | (word&0x03fffffc-address)&0x03ffffff
	})
}

func arm(data []byte, address uint32) int {
	return eachWord(data, address, le, func(word, address uint32) uint32 {
		if word>>24 != 0xeb {
			return word
		}
		return 0xeb000000 | (word<<2-address-8)>>2&0xffffff
	})
}

func sparc(data []byte, address uint32) int {
	return eachWord(data, address, be, func(word, address uint32) uint32 {
		if top := word >> 22; top != 0x100 && top != 0x1ff {
			return word
		}
		target := (word<<2 - address) >> 2
		return 0x40000000 | -(target>>22&1)<<22&0x3fffffff | target&0x3fffff
	})
}

func arm64(data []byte, address uint32) int {
	return eachWord(data, address, le, func(word, address uint32) uint32 {
		page := word>>29&3 | word>>3&0x1ffffc
		switch {
		case word>>26 == 0x25: // BL
			return 0x94000000 | (word-address>>2)&0x03ffffff
		case word&0x9f000000 == 0x90000000 && (page+0x20000)&0x1c0000 == 0: // ADRP, to within 512 MiB
			page -= address >> 12
			return word&0x9000001f | page&3<<29 | page&0x3fffc<<3 | -(page&0x20000)&0xe00000
		}
		return word
	})
}

func thumb(data []byte, address uint32) (i int) {
	for ; i+4 <= len(data); i += 2 {
		if word := le.Uint32(data[i:]); word&0xf800f800 == 0xf800f000 {
			target := ((word&0x7ff<<11|word>>16&0x7ff)<<1 - address - uint32(i) - 4) >> 1
			le.PutUint32(data[i:], 0xf800f000|target>>11&0x7ff|target&0x7ff<<16)
			i += 2
		}
	}
	return i
}

// itanium converts bundles of three instructions of 41 bits.
func itanium(data []byte, address uint32) (i int) {
	const branchSlots = "\x04\x04\x06\x06\x00\x00\x07\x07\x04\x04\x00\x00\x04\x04\x00\x00" // by template, from 16
	for ; i+16 <= len(data); i += 16 {
		for slot := range 3 {
			if template := data[i] & 31; template < 16 || branchSlots[template-16]>>slot&1 == 0 {
				continue
			}
			bit := 5 + 41*slot
			at := min(bit/8, 8)
			shift, word := bit-8*at, le.Uint64(data[i+at:])
			if code := word >> shift; code>>37&15 == 5 && code>>9&7 == 0 {
				target := uint64((uint32(code>>13&0xfffff|code>>16&0x100000)<<4 - address - uint32(i)) >> 4)
				le.PutUint64(data[i+at:], word&^(0x8fffff<<13<<shift)|(target&0xfffff<<13|target&0x100000<<16)<<shift)
			}
		}
	}
	return i
}

func riscV(data []byte, address uint32) (i int) {
	for ; i+8 <= len(data); i += 2 {
		first, second, here := le.Uint32(data[i:]), le.Uint32(data[i+4:]), address+uint32(i)
		switch {
		case first&0xdff == 0x0ef: // JAL
			target := (first&0xf000<<5 | first>>16&0xff<<9 | first>>24<<1) - here
			le.PutUint32(data[i:], first&0xfff|target&0xff000|target&0x800<<9|target&0x7fe<<20|target&0x100000<<11)
			i += 2
			continue
		case first&0x7f != 0x17: // no AUIPC
			continue
		case first&0xe80 != 0: // one that only looked like a converted pair
			if (first<<8^(second-3))&0xf8003 != 0 {
				i += 4
				continue
			}
			first, second = 0x117|second<<12, first&0xfffff000+second>>20
		case (first-0x3117)<<18 >= first>>27&0x1d:
			i += 2
			continue
		default:
			target := be.Uint32(data[i+4:]) - here
			first, second = 0x17|first>>27<<7|(target+0x800)&0xfffff000, first>>12|target<<20
		}
		le.PutUint32(data[i:], first)
		le.PutUint32(data[i+4:], second)
		i += 6
	}
	return i
}

// x86 converts calls and jumps. Instructions have no fixed length, so it is wary
// of one that follows hard on a byte that looked like another.
type x86 struct {
	suspects uint32 // bits 1 to 3: such a byte lies so far back; 5 to 7: and its target was near
	last     uint32 // the address of the last
}

func isNear(top byte) bool { return top == 0 || top == 0xff }

func (x *x86) convert(data []byte, address uint32) (i int) {
	for ; i+5 <= len(data); i++ {
		if data[i]&0xfe != 0xe8 {
			continue
		}
		here := address + uint32(i)
		for range min(here-x.last, 5) {
			x.suspects = x.suspects & 0x77 << 1
		}
		x.last = here
		near, recent := isNear(data[i+4]), x.suspects>>1
		if !near || recent > 4 || recent == 3 {
			if x.suspects |= 1; near {
				x.suspects |= 0x10
			}
			continue
		}
		target := le.Uint32(data[i+1:]) - here - 5
		if shift := 24 - 8*(recent/2+1); recent != 0 && isNear(byte(target>>shift)) {
			target = (target ^ (1<<(shift+8) - 1)) - here - 5
		}
		le.PutUint32(data[i+1:], uint32(int32(target<<7)>>7))
		i, x.suspects = i+4, 0
	}
	return i
}
