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
	region := int64(0)
	for _, mappingIsCheap := range []bool{true, false, true} {
		const regions = 2000
		wrong := 0
		for range regions {
			mapped, cost := r.maps(region, regions), time.Millisecond
			if mapped != mappingIsCheap {
				cost, wrong = 2*cost, wrong+1
			}
			if region++; mapped {
				r.record(true, mappedSize, cost, cost-time.Millisecond*9/10)
				continue
			}
			for range mappedSize / readSize {
				r.record(false, readSize, cost*readSize/mappedSize, 0)
			}
		}
		if wrong > regions/10 {
			t.Errorf("mapping is cheap: %v, yet %d of %d regions went the other way", mappingIsCheap, wrong, regions)
		}
	}
}

func TestRouteNeverReadsWhileFaultsAreCheap(t *testing.T) {
	var r route
	for region := range int64(100) {
		if !r.maps(region, 100-region) {
			t.Fatalf("region %d is read", region)
		}
		r.record(true, mappedSize, time.Millisecond, time.Millisecond/10)
	}
}

// This is how FreeBSD maps, where package mmap has no memory to reach.
func TestMapDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte("mapped"), 0o600); err != nil {
		t.Fatal(err)
	}
	in := New(Options{})
	if err := in.Open(path); err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	m, err := mapDirectly(in.file, 6)
	if err != nil || string(m.data) != "mapped" {
		t.Fatalf("got %v, %v", m, err)
	}
	m.close()
	if _, err := mapDirectly(in.file, 7); err == nil {
		t.Error("a mapping past the file's end was made")
	}
}
