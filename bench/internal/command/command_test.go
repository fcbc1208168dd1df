package command

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/spoor/spoor/bench/internal/results"
)

func invoke(t *testing.T, args ...string) (stdout, stderr string, status int) {
	var out, errs bytes.Buffer
	status = Run(t.Context(), append([]string{"spoor-bench"}, args...), nil, &out, &errs)
	return out.String(), errs.String(), status
}

func succeed(t *testing.T, args ...string) string {
	t.Helper()
	stdout, stderr, status := invoke(t, args...)
	if status != 0 || stderr != "" {
		t.Fatalf("%q: exit %d: %s", args, status, stderr)
	}
	return stdout
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

// inScratch moves into a new directory that holds the given files.
func inScratch(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		check(t, os.WriteFile(name, []byte(content), 0o666))
	}
}

func TestReportRedrawsWhatAStudyWrote(t *testing.T) {
	inScratch(t, map[string]string{"text": "to be or not to be"})
	for _, command := range []string{
		"corpus text --algo bm --algo kmp,horspool",
		"corpus text --algo bytes.Index -e be",
		"factors --text-lengths 100,1K --pattern-lengths 60 --alphabets dna --positions back",
		"factors --text-lengths 3 --pattern-lengths 1 --alphabets a-b --positions front --algo rk",
		"scaling --text-lengths 2^8,1e3",
		"scaling --text-lengths 1 --algo auto",
		"corpus text --algo all",
		"factors --text-lengths 300 --pattern-lengths 70 --alphabets dna --positions back --algo all --pair bom,hash-q",
		"worst --text-length 200 --pattern-lengths 1,70 --inputs run-all --algo all",
		"worst --text-length 64 --pattern-lengths 1,64 --inputs run-last",
	} {
		summary := succeed(t, append(strings.Fields(command), "--trials", "2", "--out", "a")...)
		again := succeed(t, "report", "a/results.json", "--out", "b")
		if summary, _, _ = strings.Cut(summary, "Report:"); !strings.HasPrefix(again, summary) {
			t.Errorf("%s: the summaries differ:\n%s\n%s", command, summary, again)
		}
		for _, name := range []string{"report.html", "results.csv"} {
			if first := read(t, "a/"+name); first != read(t, "b/"+name) || strings.Contains(summary, "NaN") || strings.Contains(first, ">NaN") {
				t.Errorf("%s: %s differs or holds NaN", command, name)
			}
		}
	}
}

// The released spoor-bench wrote these, one for each study.
func TestVersion1ResultsOpenWhole(t *testing.T) {
	for _, study := range []string{"corpus", "factors", "scaling", "worst", "peers"} {
		path, again := filepath.Join("testdata", "version1", study+".json"), filepath.Join(t.TempDir(), "again.json")
		r, err := results.Load(path)
		check(t, err)
		check(t, r.Save(again))
		if read(t, again) != read(t, path) {
			t.Errorf("%s: what was loaded is not what was stored", study)
		}
		summary := succeed(t, "report", path, "--out", t.TempDir())
		if study == "factors" && !strings.Contains(summary, "by comparisons, bm wins 2") {
			t.Errorf("got:\n%s", summary)
		}
	}
}

func TestPatternsAndNamesStayText(t *testing.T) {
	const name, formula, markup = "=1+1", "=SUM(1,2)", "<script>x</script>\x1b\xff"
	inScratch(t, map[string]string{name: strings.Repeat(formula+markup, 9)})
	summary := succeed(t, "corpus", name, "-e", formula, "-e", markup, "--algo", "kmp", "--trials=1", "--out", ".")
	if page := read(t, "report.html"); strings.Contains(page, "<script") || !strings.Contains(page, `&lt;/script&gt;\x1b\xff`) || strings.Contains(summary, "\x1b") {
		t.Error("a pattern got into the page or the terminal as it is")
	}
	rows, err := csv.NewReader(strings.NewReader(read(t, "results.csv"))).ReadAll()
	check(t, err)
	if rows[1][1] != "'"+name || rows[1][2] != "'"+formula {
		t.Errorf("CSV row %q", rows[1])
	}
	book, err := excelize.OpenFile("results.xlsx")
	check(t, err)
	for cell, want := range map[string]excelize.CellType{"B2": excelize.CellTypeSharedString, "C2": excelize.CellTypeSharedString, "I2": excelize.CellTypeUnset} {
		if got, err := book.GetCellType("Data", cell); got != want || err != nil {
			t.Errorf("cell %s has type %v, want %v (%v)", cell, got, want, err)
		}
	}
	succeed(t, "trace", "--html", "trace.html", "</script>", markup)
	if strings.Count(read(t, "trace.html"), "</script>") != 1 {
		t.Error("a pattern got into the trace's page as it is")
	}
}

func TestBadInputGetsOneLineBeforeAnyWork(t *testing.T) {
	saved := read(t, filepath.Join("testdata", "version1", "factors.json"))
	inScratch(t, map[string]string{
		"empty": "", "text": "some text", "newer.json": `{"format_version": 2, "cells": 5}`, "bare.json": `{"format_version": 1, "study": "worst"}`,
		"negative.json": strings.Replace(saved, `"median": `, `"median": -`, 1), "renamed.json": strings.Replace(saved, `"algorithm": "bm"`, `"algorithm": "x"`, 1),
	})
	for command, want := range map[string]string{
		"":                                      "give a command",
		"corpse":                                `"corpse"`,
		"--fast":                                "-fast",
		"scaling --fast":                        `"--fast"`,
		"scaling extra":                         `"extra"`,
		"scaling --seed":                        "needs a value",
		"scaling --seed -1":                     `"-1"`,
		"scaling --algo quick":                  "valid: auto, bf",
		"scaling --text-lengths 2^40":           `"2^40"`,
		"scaling --trials NaN":                  `"NaN"`,
		"scaling --pattern-lengths 2,3":         "one for each",
		"scaling --pattern-lengths 33":          "does not fit",
		"scaling --out text":                    "text",
		"factors --alphabets z-a":               `"z-a"`,
		"factors --positions side":              "front, middle, back",
		"factors --text-lengths 20":             "less than half",
		"factors --algo bf,rk --pair kmp,bm":    "pair",
		"worst --pattern-lengths 2^17":          "too long",
		"corpus":                                "usage",
		"corpus empty":                          "empty: the corpus is empty",
		"corpus missing":                        "missing",
		"corpus text --fasta":                   "FASTA",
		"corpus text -f empty":                  "no pattern",
		"corpus text --pattern-lengths 10":      "does not fit",
		"corpus text -e a --pattern-lengths 10": "cannot go with",
		"peers text a --spoor ./nowhere":        "nowhere",
		"trace abc":                             "usage",
		"trace --algo x a a":                    `"x"`,
		"report text":                           "not a results.json",
		"report newer.json":                     "version 2 is newer",
		"report bare.json":                      "no cells",
		"report negative.json":                  "out of range",
		"report renamed.json":                   "cell 1",
	} {
		stdout, stderr, status := invoke(t, strings.Fields(command)...)
		if status != exitError || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, stdout %q, stderr %q, want %q", command, status, stdout, stderr, want)
		}
	}
	if made, _ := filepath.Glob("*-results"); made != nil {
		t.Errorf("made %v", made)
	}
}

func TestOperandsThatLookLikeSomethingElse(t *testing.T) {
	for _, args := range [][]string{{"help", "helpful"}, {"--", "-x", "-xy"}, {"a b", "a b", "--algo=bf"}} {
		if out := succeed(t, append([]string{"trace"}, args...)...); !strings.Contains(out, "1 match at 0") {
			t.Errorf("%q: %s", args, out)
		}
	}
}
