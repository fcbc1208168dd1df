package simd

import (
	"fmt"
	"testing"

	"github.com/spoor/spoor/internal/testtext"
)

// BenchmarkScan shows what each further probe costs, on text in the cache.
func BenchmarkScan(b *testing.B) {
	const size = 256 << 10
	text := testtext.Bytes(testtext.Rand(1), size+64, 4)
	var room Hits
	for _, kind := range []string{"equal", "masked", "class"} {
		for _, probes := range []int{1, 2, 3, 4, 6, 8} {
			f := Filter{Unit: Best()}
			for i := range probes {
				switch kind {
				case "equal":
					f.Probes = append(f.Probes, Probe{Offset: i + 1, Value: 'z'})
				case "masked":
					f.Probes = append(f.Probes, Probe{Offset: i + 1, Value: 'z', Ignore: 0x20})
				default:
					f.Classes = append(f.Classes, ClassProbe{Offset: i + 1})
				}
			}
			b.Run(fmt.Sprint(kind, "/", probes), func(b *testing.B) {
				b.SetBytes(size)
				for b.Loop() {
					for from := 0; from < size; from += Stretch {
						f.Scan(text, from, from+Stretch, &room)
					}
				}
			})
		}
	}
}
