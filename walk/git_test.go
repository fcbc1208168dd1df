package walk

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"testing"
)

func expectAsGit(t *testing.T, dir string) {
	t.Helper()
	want := run(t, "git", "-C", dir, "ls-files", "-ocz", "--exclude-standard")
	for i := range want {
		want[i] = dir + "/" + want[i]
	}
	expect(t, list(t, Options{Hidden: true, Threads: 3}, dir), want...)
}

func randomIgnoreFile(r *rand.Rand) string {
	ending := pick(r, "\n", "\r\n")
	lines := make([]string, r.IntN(6))
	for i := range lines {
		lines[i] = randomRule(r, "[[:upper:]]", "[[:punct:][:digit:]]", "[[:nope:]]", "[[:a]", "[c-a]", `[\]]`,
			"[", `\`, `\ `, `\#x`, "#x", `\!x`, "x", "Z", "??", "{a,b}")
	}
	return pick(r, "", "", byteOrderMark) + strings.Join(lines, ending) + pick(r, "", ending)
}

func TestRandomRulesAgainstGit(t *testing.T) {
	needProgram(t, "git", "git version")
	home := sandbox(t)
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 1))
		root := fmt.Sprint("t", seed)
		folders := randomTree(t, r, root)
		run(t, "git", "init", "-q", "--template=", root)
		run(t, "git", "-C", root, "config", "core.ignoreCase", fmt.Sprint(seed == 5))
		for round := range 20 {
			files := map[string]string{}
			for _, path := range []string{home + "/.config/git/ignore", root + "/.git/info/exclude",
				root + "/.gitignore", folders[1] + "/.gitignore", folders[4] + "/.gitignore"} {
				files[path] = randomIgnoreFile(r)
				write(t, path, files[path])
			}
			start := pick(r, root, pick(r, folders...))
			below := strings.TrimPrefix(start, root+"/")
			if exec.Command("git", "-C", root, "check-ignore", below).Run() == nil {
				start = root // git lists nothing in an ignored folder, but a named root is walked
			}
			if expectAsGit(t, start); t.Failed() {
				t.Fatalf("seed %d, round %d: %q", seed, round, files)
			}
		}
	}
}

func TestGlobalExcludesAgainstGit(t *testing.T) {
	needProgram(t, "git", "git version")
	home := sandbox(t)
	touch(t, "t/a", "t/b", "t/c", "t/d")
	run(t, "git", "init", "-q", "t")
	write(t, home+"/.config/git/ignore", "a")
	write(t, home+"/b #1", "b")
	write(t, home+"/c", "c")
	write(t, "t/rules", "d")
	write(t, home+"/included", "[core]\nexcludesFile = ~/c")
	for _, config := range []string{
		"",
		"[core]\n\texcludesfile = ~/c\n",
		"[Core] ExcludesFile = \"~/b #1\" ; comment\r\n",
		"[core]\n# excludesFile = ~/c\n",
		"[core]\nexcludesFile = ~/\\\nc  \n",
		"[core]\nexcludesFile = rules\n",
		"[core]\nexcludesFile =\n",
		"[core \"sub\"]\nexcludesFile = ~/c\n",
		"[include]\npath = included\n",
		"[includeIf \"gitdir:t/\"]\npath = ~/included\n",
		"[includeIf \"gitdir/i:T/.git\"]\npath = ~/included\n",
		strings.Repeat("[include]\npath = missing\n", 40) + "[include]\npath = included\n",
		"[includeIf \"gitdir:elsewhere/\"]\npath = ~/included\n",
	} {
		write(t, home+"/.gitconfig", config)
		if expectAsGit(t, "t"); t.Failed() {
			t.Fatalf("with %q", config)
		}
	}
	t.Setenv("GIT_CONFIG_COUNT", "1")
	t.Setenv("GIT_CONFIG_KEY_0", "core.excludesfile")
	t.Setenv("GIT_CONFIG_VALUE_0", "~/c")
	expectAsGit(t, "t")
	if me, err := user.Current(); err == nil {
		if up, err := filepath.Rel(me.HomeDir, home); err == nil && exists(me.HomeDir) {
			t.Setenv("GIT_CONFIG_VALUE_0", "~"+me.Username+"/"+up+"/c")
			expectAsGit(t, "t")
		}
	}
	t.Setenv("GIT_CONFIG_COUNT", "0")
	t.Setenv("GIT_CONFIG_NOSYSTEM", "0")
	t.Setenv("GIT_CONFIG_SYSTEM", home+"/included")
	expectAsGit(t, "t")
	run(t, "git", "-C", "t", "config", "core.excludesFile", "rules")
	expectAsGit(t, "t")
}

func TestLinkedWorkTreeAgainstGit(t *testing.T) {
	needProgram(t, "git", "git version")
	sandbox(t)
	run(t, "git", "init", "-q", "main")
	run(t, "git", "-C", "main", "-c", "user.name=n", "-c", "user.email=e", "commit", "-q", "--allow-empty", "-m", "m")
	run(t, "git", "-C", "main", "worktree", "add", "-q", "../linked")
	write(t, "main/.git/info/exclude", "a")
	write(t, "linked/.gitignore", "/sub/b")
	touch(t, "linked/sub/a", "linked/sub/b", "linked/sub/c")
	expectAsGit(t, "linked")
	must(t, os.Symlink(filepath.Join("linked", "sub"), "shortcut"))
	expectAsGit(t, "shortcut")
}

func TestIncludeIfThroughALinkAgainstGit(t *testing.T) {
	needProgram(t, "git", "git version")
	home := sandbox(t)
	touch(t, home+"/real/t/a", home+"/real/t/b")
	must(t, os.Symlink("real", home+"/link"))
	write(t, home+"/rules", "a")
	write(t, home+"/included", "[core]\nexcludesFile = ~/rules")
	t.Chdir(home + "/link/t")
	run(t, "git", "init", "-q")
	for _, folder := range []string{"link", "real"} {
		write(t, home+"/.gitconfig", "[includeIf \"gitdir:~/"+folder+"/\"]\npath = included\n")
		expect(t, list(t, Options{}, ""), "b")
	}
}

func TestTrackedFilesAgainstGit(t *testing.T) {
	needProgram(t, "git", "git version")
	sandbox(t)
	for i, init := range []string{"--object-format=sha1", "--object-format=sha256"} {
		root := fmt.Sprint("t", i)
		touch(t, root+"/a.log", root+"/b.log", root+"/out/deep/kept", root+"/out/deep/made", root+"/out/other/made")
		write(t, root+"/.gitignore", "*.log\nout/\n")
		touch(t, root+"/src/kept.log", root+"/src/made.log", root+"/src.log")
		for n := range 700 { // an index of several pieces
			touch(t, fmt.Sprintf("%s/many/%0200d.log", root, n))
		}
		run(t, "git", "init", "-q", init, root)
		run(t, "git", "-C", root, "add", "-f", "a.log", "many", "out/deep/kept", "src/kept.log")
		for _, form := range []string{"--index-version=2", "--index-version=4", "--split-index"} {
			run(t, "git", "-C", root, "update-index", form)
			expectAsGit(t, root)
			expectAsGit(t, root+"/src")
		}
	}
}

func TestABrokenDotGitIsNoRepository(t *testing.T) {
	needProgram(t, "git", "git version")
	sandbox(t)
	touch(t, "t/empty/a", "t/empty/b", "t/dangling/a", "t/dangling/b")
	run(t, "git", "init", "-q", "t")
	must(t, os.Mkdir("t/empty/.git", 0o755))
	write(t, "t/dangling/.git", "gitdir: nowhere\n")
	write(t, "t/.gitignore", "a")
	expectAsGit(t, "t")
}
