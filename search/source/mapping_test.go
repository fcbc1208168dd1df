package source

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/exp/mmap"
)

func TestPackageMmapStillHasItsDataField(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte("mapped"), 0o600); err != nil {
		t.Fatal(err)
	}
	reader, err := mmap.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	m := mapping{reader, bytesOf(reader)}
	defer m.close()
	if string(m.data) != "mapped" {
		t.Errorf("got %q: files would be read, never mapped", m.data)
	}
}

func TestRouteFollowsTheCheaperWay(t *testing.T) {
	var r route
	for round, mappingIsCheap := range []bool{true, false, true} {
		for i := range int64(roundRegions) {
			mapped, trial := r.choose(int64(round)*roundRegions + i)
			cost := 4 * time.Millisecond
			if mapped == mappingIsCheap {
				cost = time.Millisecond
			}
			if trial {
				r.record(mapped, mappedSize, cost)
			} else if mapped != mappingIsCheap {
				t.Fatalf("round %d, region %d: mapped is %v", round, i, mapped)
			}
		}
	}
}
