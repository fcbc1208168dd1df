package bench

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The laboratory's manual has a program that brings an algorithm. It is built
// here as a reader would: in a module of its own.
func TestTheManualsEntry(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	root, err := filepath.Abs("..")
	check(err)
	manual, err := os.ReadFile("../docs/laboratory.md")
	check(err)
	sums, err := os.ReadFile("../go.sum")
	check(err)
	_, program, _ := strings.Cut(string(manual), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"main.go": program, "go.sum": string(sums), "text": strings.Repeat("to be or not to be\n", 50)} {
		check(os.WriteFile(name, []byte(content), 0o666))
	}
	run := func(words ...string) string {
		t.Helper()
		output, err := exec.Command(words[0], words[1:]...).CombinedOutput()
		if err != nil {
			t.Fatalf("%q: %v: %s", words, err, output)
		}
		return string(output)
	}
	const module = "github.com/spoor/spoor"
	run("go", "mod", "init", "mine")
	run("go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+root)
	build := []string{"go", "build", "-mod=mod", "-buildvcs=false", "-o", "mine.exe", "."}
	run(build...)
	studies := []string{
		"corpus text --pattern-lengths 2,8", "factors --text-lengths 100 --alphabets dna --positions back --pair raita,bmh",
		"scaling --text-lengths 100,1000", "worst --text-length 100 --pattern-lengths 4 --inputs run-all",
	}
	if _, err := exec.LookPath("grep"); err == nil {
		run("go", "build", "-buildvcs=false", "-o", ".", module)
		studies = append(studies, "peers text be --peers grep", "peers text be --peers grep --lines")
	}
	for _, study := range studies {
		summary := run(strings.Fields("./mine.exe " + study + " --trials 1 --out out")...)
		page, err := os.ReadFile("out/report.html")
		check(err)
		if !strings.Contains(summary, "- raita is ") || !strings.Contains(string(page), ">raita<") {
			t.Errorf("%s: the entry is missing:\n%s", study, summary)
		}
	}

	check(os.WriteFile("main.go", []byte(strings.Replace(program, "at+m <= len(text)", "at+m < len(text)", 1)), 0o666))
	run(build...)
	const want = `raita fails on the pattern "a" in the text "a": it finds no match, and right is [0]`
	if output, err := exec.Command("./mine.exe", "scaling").CombinedOutput(); err == nil || !strings.Contains(string(output), want) {
		t.Errorf("got %v: %s", err, output)
	}
}
