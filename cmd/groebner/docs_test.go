package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestDocs runs the console blocks of README.md and docs/*.md, each page in a
// directory of its own with a copy of testdata/.
//
// A line "$ COMMAND" goes to sh, with "groebner" for "go run ./cmd/groebner". The
// lines up to the next command are its standard output and error, in which "..."
// stands for any text. "$ cat FILE" creates FILE from those lines if it does not
// exist. Commands that are not to be run belong in sh blocks.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no sh")
	}
	for _, page := range manual(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			dir := t.TempDir()
			if _, err := os.Stat("../../testdata"); err == nil {
				require.NoError(t, os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS("../../testdata")))
			}
			for _, e := range shellExamples(string(text)) {
				e.check(t, dir)
			}
		})
	}
}

type shellExample struct{ command, output string }

func shellExamples(page string) []shellExample {
	var examples []shellExample
	inside := false
	for line := range strings.Lines(strings.ReplaceAll(page, "\r\n", "\n")) {
		command, isCommand := strings.CutPrefix(line, "$ ")
		switch last := len(examples) - 1; {
		case strings.HasPrefix(line, "```"):
			inside = line == "```console\n"
		case !inside:
		case isCommand || last < 0:
			examples = append(examples, shellExample{command: command})
		case strings.HasSuffix(examples[last].command, "\\\n"):
			examples[last].command += line
		default:
			examples[last].output += line
		}
	}
	return examples
}

func (e shellExample) check(t *testing.T, dir string) {
	if words := strings.Fields(e.command); len(words) == 2 && words[0] == "cat" {
		if _, err := os.Stat(filepath.Join(dir, words[1])); err != nil {
			require.NoError(t, os.WriteFile(filepath.Join(dir, words[1]), []byte(e.output), 0o666))
			return
		}
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", strings.ReplaceAll(e.command, "go run ./cmd/groebner", "groebner"))
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GORACE="+noExitDelay)
	output, _ := cmd.CombinedOutput() // a failure shows in the output
	if !matchesWithEllipses(e.output, string(output)) {
		assert.Equal(t, e.output, string(output), "$ "+e.command)
	}
}

func matchesWithEllipses(pattern, text string) bool {
	pattern = strings.ReplaceAll(regexp.QuoteMeta(strings.TrimRight(pattern, "\n")), `\.\.\.`, ".*")
	return regexp.MustCompile(`(?s)\A` + pattern + `\n*\z`).MatchString(text)
}

func TestShellExamples(t *testing.T) {
	page := "```sh\n$ no\n```\n```console\n$ a \\\n  b\none\n...\n$ c\n```\n$ no\n"
	assert.Equal(t, []shellExample{{"a \\\n  b\n", "one\n...\n"}, {"c\n", ""}}, shellExamples(page))
	assert.True(t, matchesWithEllipses("one\n...\n", "one\ntwo\nthree\n"))
	assert.False(t, matchesWithEllipses("one\n", "one\ntwo\n"))
}

// TestDocsPrograms runs each go block of the same pages that starts with
// "package main". A text block right after it is its output.
func TestDocsPrograms(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("needs the go command, and time to link")
	}
	block := regexp.MustCompile("(?s)```go\n(package main\n.*?)```\n(?:\n*```text\n(.*?)```)?")
	programs := 0
	for _, page := range manual(t) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, match := range block.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"), -1) {
			programs++
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				path := filepath.Join(t.TempDir(), "main.go")
				require.NoError(t, os.WriteFile(path, []byte(match[1]), 0o666))
				cmd, stderr := exec.CommandContext(t.Context(), "go", "run", path), new(strings.Builder)
				cmd.Dir, cmd.Stderr = "../..", stderr
				output, err := cmd.Output()
				require.NoError(t, err, stderr.String())
				if want := match[2]; want != "" && !matchesWithEllipses(want, string(output)) {
					assert.Equal(t, want, string(output))
				}
			})
		}
	}
	assert.NotZero(t, programs)
}

func manual(t *testing.T) []string {
	docs, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	return append(docs, "../../README.md")
}
