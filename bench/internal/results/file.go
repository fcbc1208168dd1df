package results

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

const (
	largestFile = 256 << 20

	// Every figure of a real run is zero or lies between these, and charts
	// cannot scale to figures that do not.
	smallestFigure = 1e-9
	largestFigure  = 1e18
)

// Save writes r as JSON.
func (r *Results) Save(path string) error {
	data, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(data, '\n'), 0o666)
}

// Load reads a results.json, and checks all that a report relies on.
func Load(path string) (*Results, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read
	r := new(Results)
	err = json.NewDecoder(io.LimitReader(file, largestFile)).Decode(r)
	switch {
	case r.Version > Version:
		err = fmt.Errorf("format version %d is newer than this spoor-bench, which reads version %d", r.Version, Version)
	case err != nil:
		err = fmt.Errorf("not a results.json: %w", err)
	default:
		err = r.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

func (r *Results) validate() error {
	switch {
	case r.Version < 1:
		return errors.New("not a results.json: it has no format_version")
	case !slices.Contains([]Study{Corpus, Factors, Scaling, Worst, Peers}, r.Study):
		return fmt.Errorf("unknown study %q", r.Study)
	case len(r.Cells) == 0:
		return errors.New("it holds no cells")
	}
	for i, c := range r.Cells {
		if err := c.validate(r.Parameters.Algorithms); err != nil {
			return fmt.Errorf("cell %d: %w", i+1, err)
		}
	}
	return nil
}

func (c Cell) validate(algorithms []string) error {
	if c.TextLength < 1 || c.PatternLength < 1 {
		return errors.New("a length is not positive")
	}
	inOrder := slices.EqualFunc(c.Measurements, algorithms, func(m Measurement, name string) bool { return m.Algorithm == name })
	if !inOrder || len(algorithms) == 0 {
		return errors.New("its measurements are not those of parameters.algorithms")
	}
	rounds := len(c.Measurements[0].Search.Samples)
	for _, m := range c.Measurements {
		if !m.Search.valid(rounds) || m.Prepare != nil && !m.Prepare.valid(rounds) {
			return fmt.Errorf("the times of %q are missing or out of range", m.Algorithm)
		}
		if m.Work != nil && !m.Work.valid() {
			return fmt.Errorf("the counts of %q are out of range", m.Algorithm)
		}
	}
	return nil
}

func (t Timing) valid(rounds int) bool {
	figures := append([]float64{t.Median, t.Low, t.High, t.Mean}, t.Samples...)
	return rounds > 0 && len(t.Samples) == rounds && slices.Min(figures) > 0 && inRange(figures...)
}

func (w Work) valid() bool {
	return inRange(w.Comparisons, w.Hashed, w.Filtered) && (w.Classroom == nil || inRange(*w.Classroom)) && (w.Reads == nil || inRange(*w.Reads))
}

func inRange(figures ...float64) bool {
	return !slices.ContainsFunc(figures, func(x float64) bool { return x != 0 && (x < smallestFigure || x > largestFigure) })
}
