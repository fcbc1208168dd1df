package output

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spoor/spoor/algos"
	"github.com/spoor/spoor/search"
)

// Stats is what a run did.
type Stats struct {
	algos.Description
	search.Stats
	Files, Skipped        int64
	Matches               int64
	CountsLines           bool // Matches is the number of selected lines
	Prepare, Search, Wall time.Duration
}

func (s *Stats) perByte() float64 {
	return float64(s.Comparisons) / float64(max(1, s.Bytes))
}

func (s *Stats) throughput() float64 {
	return float64(s.Bytes) / max(s.Search, 1).Seconds()
}

func (s *Stats) route() string {
	switch s.MappedBytes {
	case 0:
		return "read"
	case s.Bytes:
		return "mmap"
	}
	return "mixed"
}

// JSON returns one object on one line.
func (s *Stats) JSON() string {
	unit := s.Unit
	if unit == "" {
		unit = "off"
	}
	// Strings and finite numbers always marshal.
	line, _ := json.Marshal(struct {
		Algorithm   string  `json:"algorithm"`
		Reason      string  `json:"reason"`
		SIMD        string  `json:"simd"`
		Input       string  `json:"input"`
		Threads     int     `json:"threads"`
		Files       int64   `json:"files"`
		Skipped     int64   `json:"files_skipped"`
		Bytes       int64   `json:"bytes"`
		MappedBytes int64   `json:"mapped_bytes"`
		Matches     int64   `json:"matches"`
		Comparisons int64   `json:"comparisons"`
		PerByte     float64 `json:"comparisons_per_byte"`
		HashHits    int64   `json:"hash_hits"`
		FalseHits   int64   `json:"false_hits"`
		Steps       int64   `json:"steps"`
		States      int64   `json:"states"`
		Filtered    int64   `json:"filter_bytes"`
		Candidates  int64   `json:"candidates"`
		Prepare     int64   `json:"prepare_ns"`
		Search      int64   `json:"search_ns"`
		Wall        int64   `json:"wall_ns"`
		Throughput  int64   `json:"bytes_per_second"`
		Reads       int64   `json:"reads"`
	}{
		s.Algorithm, s.Reason, unit, s.route(), s.Threads, s.Files, s.Skipped, s.Bytes, s.MappedBytes, s.Matches,
		s.Comparisons, s.perByte(), s.HashHits, s.FalseHits, s.Steps, s.States, s.Filtered, s.Candidates,
		int64(s.Prepare), int64(s.Search), int64(s.Wall), int64(s.throughput()), s.Reads(),
	})
	return string(line) + "\n"
}

// Text returns the report for people: how the search ran, what it counted, and
// how long it took.
func (s *Stats) Text(p Palette) string {
	var b strings.Builder
	b.WriteString("\n")
	for _, line := range s.method() {
		fmt.Fprintf(&b, "%s%s\n", p.faint.around(fmt.Sprintf("%-13s", line[0])), escaped(nil, []byte(line[1])))
	}
	groups := [][]figure{s.counts(), s.times()}
	width := 0
	for _, group := range groups {
		for _, f := range group {
			width = max(width, utf8.RuneCountInString(f.value))
		}
	}
	for _, group := range groups {
		b.WriteString("\n")
		for _, f := range group {
			line := p.faint.around(fmt.Sprintf("%-13s", f.label)) + p.bold.around(fmt.Sprintf("%*s", width, f.value)) + " " + f.note
			b.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	return b.String()
}

func (s *Stats) method() [][2]string {
	name := s.Algorithm
	if a, err := algos.Lookup(name); err == nil {
		name += " (" + a.Title + ")"
	}
	filter := s.Unit + " vectors"
	switch s.Unit {
	case "":
		filter = "off"
	case "none":
		filter = "portable, with no vector unit"
	}
	switch {
	case s.Skips && s.Lookups > 0:
		filter = "skips by samples of 8 bytes"
		if s.Filtered > 0 {
			filter += "; " + s.Unit + " vectors where that did not pay"
		}
	case s.Unit != "" && s.Filtered == 0:
		filter = "not used: there was too little text"
	}
	input := map[string]string{
		"read": "read", "mmap": "memory-mapped",
		"mixed": fmt.Sprintf("%.0f%% memory-mapped, the rest read", 100*float64(s.MappedBytes)/float64(max(1, s.Bytes))),
	}[s.route()]
	threads := "1 thread"
	if s.Threads > 1 {
		threads = fmt.Sprintf("%d threads", s.Threads)
	}
	return [][2]string{{"algorithm", name}, {"why", s.Reason}, {"filter", filter}, {"input", input + ", on " + threads}}
}

// A figure is a line of the report whose number is aligned with the others.
type figure struct {
	label, value, note string
}

func (s *Stats) counts() []figure {
	count := func(label string, n int64, note string) figure {
		if note != "" {
			note = " (" + note + ")"
		}
		return figure{label, Thousands(n), note}
	}
	matches := count("matches", s.Matches, "")
	if s.CountsLines {
		matches.note = " (selected lines)"
	}
	figures := []figure{
		count("files", s.Files, Thousands(s.Skipped)+" skipped"),
		count("bytes", s.Bytes, byteSize(float64(s.Bytes))),
		matches,
		count("comparisons", s.Comparisons, fmt.Sprintf("%.3g per byte", s.perByte())),
		count("reads", s.Reads(), fmt.Sprintf("%.3g per byte", float64(s.Reads())/float64(max(1, s.Bytes)))),
	}
	if s.Algorithm == "rk" || s.Algorithm == "hash-q" {
		figures = append(figures, count("hash hits", s.HashHits, ""), count("false hits", s.FalseHits, ""))
	}
	if s.Steps > 0 {
		figures = append(figures, count("steps", s.Steps, "bytes through a hash or an automaton"))
	}
	if s.States > 0 {
		figures = append(figures, count("states built", s.States, ""))
	}
	if s.Filtered > 0 {
		figures = append(figures, count("filtered", s.Filtered, "bytes scanned"), count("candidates", s.Candidates, ""))
	}
	return figures
}

func (s *Stats) times() []figure {
	measure := func(label, withUnit string) figure {
		value, unit, _ := strings.Cut(withUnit, " ")
		return figure{label, value, unit}
	}
	return []figure{
		measure("preparation", duration(s.Prepare)),
		measure("search", duration(s.Search)),
		measure("wall time", duration(s.Wall)),
		measure("throughput", byteSize(s.throughput())+"/s"),
	}
}
