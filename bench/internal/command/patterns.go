package command

import (
	"fmt"
	"io"
	"os"
	"strings"
)

const largestPatternFile = 16 << 20

// patterns gathers -e and -f, which stand in place of the lengths.
func (s *settings) patterns(lengths axis) []string {
	patterns := s.StringSlice("e")
	for _, path := range s.StringSlice("f") {
		lines, err := readPatterns(path)
		s.fail(err)
		patterns = append(patterns, lines...)
	}
	if len(patterns) > 0 && s.IsSet(lengths.name) {
		s.fail(fmt.Errorf("--%s cannot go with -e or -f", lengths.name))
	}
	return distinct(patterns)
}

// readPatterns returns the lines of a file that are not empty.
func readPatterns(path string) (patterns []string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	data, err := io.ReadAll(io.LimitReader(file, largestPatternFile+1))
	if err != nil {
		return nil, err
	}
	if len(data) > largestPatternFile {
		return nil, fmt.Errorf("%s: over %d MiB of patterns", path, largestPatternFile>>20)
	}
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\ufeff")) {
		if line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"); line != "" {
			patterns = append(patterns, line)
		}
	}
	if len(patterns) == 0 {
		return nil, fmt.Errorf("%s: it holds no pattern", path)
	}
	return patterns, nil
}
