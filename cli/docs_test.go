package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = ".."

func readDoc(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestFlagReferenceIsFresh(t *testing.T) {
	if readDoc(t, root+"/docs/flags.md") != execute(root, nil, nil, "spoor", "--generate", "markdown").stdout {
		t.Error("docs/flags.md is stale; run: go run . --generate markdown > docs/flags.md")
	}
}

// TestExamplesInTheDocs runs each console block in a copy of docs/samples, and
// compares what its commands print, on either stream. "..." stands for any text.
func TestExamplesInTheDocs(t *testing.T) {
	pages, _ := filepath.Glob(root + "/docs/*.md") // the pattern is valid
	blocks := 0
	for _, page := range append(pages, root+"/README.md") {
		for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(readDoc(t, page), -1) {
			blocks++
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				runExample(t, block[1])
			})
		}
	}
	if blocks == 0 {
		t.Error("the docs have no examples")
	}
}

func runExample(t *testing.T, block string) {
	need(t, "bash")
	for _, program := range []string{"jq", "vim", "parallel", "gzip", "iconv", "tar", "git"} {
		if regexp.MustCompile(`\b` + program + ` `).MatchString(block) {
			need(t, program)
		}
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(root+"/docs/samples")); err != nil {
		t.Fatal(err)
	}
	for _, example := range strings.Split("\n"+block, "\n$ ")[1:] {
		command, want, _ := strings.Cut(strings.ReplaceAll(example, "\\\n", ""), "\n")
		got := execute(dir, []string{"HOME=" + t.TempDir(), "LC_ALL=C"}, nil, "bash", "-c", "exec 2>&1; "+command).stdout
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)), `\.\.\.`, ".*")
		if !regexp.MustCompile("(?s)^" + pattern + "$").MatchString(strings.TrimSpace(got)) {
			t.Errorf("$ %s\n%s\nbut the page says:\n%s", command, got, want)
		}
	}
}

func TestCompletionsInRealShells(t *testing.T) {
	for shell, c := range map[string]struct{ script, want string }{
		"bash": {`eval "$(spoor --generate complete-bash)"
			try() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _spoor; echo "${COMPREPLY[*]}"; }
			try spoor --cou; try spoor --algo = b; try spoor --generate m`, "--count-matches --count\nbf bm bmh bndm bom\nman markdown\n"},
		"fish": {`spoor --generate complete-fish | source
			complete -C 'spoor --algo b' | cut -f1; complete -C 'spoor --fas' | cut -f1`, "bf\nbm\nbmh\nbndm\nbom\n--fasta\n"},
		"zsh": {`compdef() { echo "$@" }; _arguments() { print -l ${(M)@:#*--algo=*} }
			eval "$(spoor --generate complete-zsh)"; _spoor | cut -d: -f4`, "_spoor spoor\n(auto bf kmp bm bmh rk sunday two-way shift-or bndm bom hash-q)\n"},
	} {
		t.Run(shell, func(t *testing.T) {
			need(t, shell)
			if got := execute(t.TempDir(), []string{"HOME=" + t.TempDir()}, nil, shell, "-c", c.script); got.stdout != c.want {
				t.Errorf("got %#v, want %q", got, c.want)
			}
		})
	}
}

// TestImportsRunOneWay holds the code to docs/architecture.md.
func TestImportsRunOneWay(t *testing.T) {
	need(t, "go")
	const module = "github.com/spoor/spoor/"
	for from, banned := range map[string][]string{
		".":                             {module + "bench", "gonum.org", "github.com/xuri", "github.com/schollz"},
		"./cli/internal/output":         {module + "cli/internal/dialect", module + "cli/internal/flags"},
		"./cli/internal/flags":          {module + "search", module + "algos", module + "walk", module + "cli/internal/output"},
		"./search/...":                  {module + "cli"},
		"./search/source/...":           {module + "algos", module + "walk"},
		"./algos/...":                   {module + "cli", module + "search", module + "walk"},
		"./algos/exact":                 {module + "algos/simd", module + "algos/sets", module + "algos/regex"},
		"./algos/regex/internal/syntax": {module + "algos/simd", module + "algos/exact"},
		"./walk":                        {module + "cli", module + "search", module + "algos"},
		"./internal/...":                {module + "cli", module + "search", module + "algos", module + "walk", module + "bench"},
	} {
		listed := execute(root, nil, nil, "go", "list", "-deps", from)
		if listed.status != 0 {
			t.Fatal(listed.stderr)
		}
		for _, dependency := range strings.Fields(listed.stdout) {
			if slices.ContainsFunc(banned, func(prefix string) bool { return strings.HasPrefix(dependency, prefix) }) {
				t.Errorf("%s depends on %s", from, dependency)
			}
		}
	}
}
