package analysis

import (
	"slices"

	"github.com/spoor/spoor/bench/internal/report"
	"github.com/spoor/spoor/bench/internal/results"
)

// A field is a column of a table with a row for each cell.
type field struct {
	title string
	unit  report.Unit
	read  func(results.Cell) report.Value
}

func textField(title string, read func(results.Cell) string) field {
	return field{title, report.Words, func(c results.Cell) report.Value { return report.Text(read(c)) }}
}

func numberField(title string, unit report.Unit, read func(results.Cell) float64) field {
	return field{title, unit, func(c results.Cell) report.Value { return report.Number(read(c)) }}
}

var (
	nField       = numberField("n", report.Plain, textLength)
	mField       = numberField("m", report.Plain, patternLength)
	matchesField = numberField("matches", report.Plain, func(c results.Cell) float64 { return c.Matches })
	patternField = textField("pattern", func(c results.Cell) string { return c.Pattern })
)

// fieldsOf has a field for each algorithm that has the metric.
func fieldsOf(cells []results.Cell, unit report.Unit, read metric) (fields []field) {
	for _, m := range cells[0].Measurements {
		if _, ok := read(cells[0], m); ok {
			fields = append(fields, field{m.Algorithm, unit, func(c results.Cell) report.Value { return read.value(c, m.Algorithm) }})
		}
	}
	return fields
}

func cellTable(title, note string, cells []results.Cell, groups ...[]field) report.Table {
	t := report.Table{Title: title, Note: note, Rows: make([][]report.Value, len(cells))}
	for _, f := range slices.Concat(groups...) {
		t.Columns = append(t.Columns, report.Column{Title: f.title, Unit: f.unit})
		for i, c := range cells {
			t.Rows[i] = append(t.Rows[i], f.read(c))
		}
	}
	return t
}

const (
	hiddenWork         = "Hashing, filtering and the steps of an automaton are not comparisons, so a low count there does not mean little work."
	readsNote          = "A read is one look at one text byte: to compare it, hash it, feed it to an automaton or look it up."
	readsCaption       = "Means; both axes are logarithmic. " + readsNote + " A position that auto's vector filter scans counts as one."
	comparisonsCaption = "Means; both axes are logarithmic. Only those whose work is comparing are drawn; the table has all."
)

// standardTables lists search time for each cell, and as details its reads,
// comparisons and preparation.
func standardTables(cells []results.Cell, keys ...field) (search report.Table, details []report.Table) {
	fastest := textField("fastest", contest{admit: everyone, scores: bySearchTime}.verdict)
	search = cellTable("Search time", "The median of one search, for a text of n bytes and a pattern of m. "+verdictNote+" The intervals are in results.csv.",
		cells, keys, fieldsOf(cells, report.Nanoseconds, searchTime), []field{fastest})
	countFields, countNote := fieldsOf(cells, report.Plain, comparisons), "The mean of one search. "+hiddenWork
	for _, f := range fieldsOf(cells, report.Plain, classroomCount) {
		f.title = report.Classroom
		countFields = append(countFields, f)
		countNote += " " + classroomNote
	}
	if readFields := fieldsOf(cells, report.Plain, reads); readFields != nil {
		details = append(details, cellTable("Reads", "The mean of one search. "+readsNote, cells, keys, readFields))
	}
	return search, append(details, cellTable("Comparisons", countNote, cells, keys, []field{matchesField}, countFields),
		cellTable("Preparation time", "The median time to build the tables for one pattern.", cells, keys, fieldsOf(cells, report.Nanoseconds, prepareTime)))
}

// dataTable has everything but the raw samples, one measurement a row.
func dataTable(r *results.Results) report.Table {
	t := report.Table{Title: "Data"}
	columns := func(unit report.Unit, titles ...string) {
		for _, title := range titles {
			t.Columns = append(t.Columns, report.Column{Title: title, Unit: unit})
		}
	}
	columns(report.Words, "study", "input", "pattern", "position", "algorithm")
	columns(report.Plain, "text_length", "pattern_length", "trials", "matches", "rounds", "comparisons", "hashed", "filtered", "classroom_comparisons")
	for _, phase := range []string{"search", "prepare"} {
		columns(report.Nanoseconds, phase+"_median_ns", phase+"_low_ns", phase+"_high_ns", phase+"_mean_ns")
		columns(report.Plain, phase+"_outliers")
	}
	columns(report.Plain, "reads")
	for _, c := range r.Cells {
		for _, m := range c.Measurements {
			work := make([]report.Value, 3)
			if m.Work != nil {
				work = numbers(m.Work.Comparisons, m.Work.Hashed, m.Work.Filtered)
			}
			t.Rows = append(t.Rows, slices.Concat(
				[]report.Value{report.Text(string(r.Study)), report.Text(c.Input), report.Text(c.Pattern), report.Text(c.Position), report.Text(m.Algorithm)},
				numbers(textLength(c), patternLength(c), float64(c.Trials), c.Matches, float64(len(m.Search.Samples))),
				work, []report.Value{metric(classroomCount).value(c, m.Algorithm)}, timingValues(&m.Search), timingValues(m.Prepare),
				[]report.Value{metric(reads).value(c, m.Algorithm)}))
		}
	}
	return t
}

func timingValues(t *results.Timing) []report.Value {
	if t == nil {
		return make([]report.Value, 5)
	}
	return numbers(t.Median, t.Low, t.High, t.Mean, float64(t.Outliers))
}

func numbers(xs ...float64) (values []report.Value) {
	for _, x := range xs {
		values = append(values, report.Number(x))
	}
	return values
}
