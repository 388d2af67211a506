package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/dev/families"
)

// newProcess returns the command as a process, and its standard error.
func newProcess(t *testing.T, args ...string) (*exec.Cmd, *strings.Builder) {
	cmd, stderr := exec.CommandContext(t.Context(), "groebner", args...), new(strings.Builder)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GORACE="+noExitDelay), stderr
	return cmd, stderr
}

func exitStatus(t *testing.T, err error) int {
	exit, ok := errors.AsType[*exec.ExitError](err)
	require.True(t, ok, "%v", err)
	return exit.ExitCode()
}

func TestLimitsStopALongRun(t *testing.T) {
	for flag, message := range map[string]string{"--timeout=0.1": "time limit of 100ms", "--max-memory=2M": "memory limit"} {
		cmd, stderr := newProcess(t, "basis", flag, "-")
		cmd.Stdin = strings.NewReader(families.Cyclic(11).MS("32003"))
		stdout, err := cmd.Output()
		assert.Equal(t, statusLimit, exitStatus(t, err))
		assert.Contains(t, stderr.String(), message)
		assert.Empty(t, stdout)
	}
}

func TestInterruptWhileWaitingForInput(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signals")
	}
	dir := t.TempDir()
	files := func() []string {
		names, _ := filepath.Glob(filepath.Join(dir, "*"))
		return names
	}
	cmd, stderr := newProcess(t, "basis", "-o", filepath.Join(dir, "out.ms"), "-")
	_, err := cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	require.Eventually(t, func() bool { return files() != nil }, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Signal(os.Interrupt))
	assert.Equal(t, statusInterrupted, exitStatus(t, cmd.Wait()))
	assert.Equal(t, "groebner: interrupted\n", stderr.String())
	assert.Empty(t, files())
}

func TestClosedPipeIsAnError(t *testing.T) {
	r, w, err := os.Pipe()
	require.NoError(t, err)
	defer w.Close()
	require.NoError(t, r.Close())
	cmd, stderr := newProcess(t, "basis", "x+1")
	cmd.Stdout = w
	assert.Equal(t, statusBad, exitStatus(t, cmd.Run()))
	assert.Contains(t, stderr.String(), "cannot write the result")
}

func TestNegativeAnswerKeepsTheOutput(t *testing.T) {
	cmd := setAction(&cobra.Command{SilenceUsage: true, SilenceErrors: true}, func(in *invocation, _ []string) error {
		fmt.Fprintln(in.out, "no")
		return answerNo(nil)
	})
	path := filepath.Join(t.TempDir(), "answer")
	cmd.SetArgs([]string{"-o", path})
	assert.Equal(t, statusNo, report(io.Discard, cmd.ExecuteContext(t.Context())))
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "no\n", string(text))
}

func TestProgressLine(t *testing.T) {
	var screen strings.Builder
	c := newConsole(&screen)
	c.progressf("not on a terminal")
	c.draw()
	assert.Empty(t, screen.String())

	c.terminal, c.width, c.start, c.timer = true, 72, time.Now(), time.NewTimer(time.Hour)
	c.progressf("%s", progressText(buchberger.Progress{Degree: 9, Pairs: 120, Elements: 31, Rows: 400, Columns: 512, Primes: 7}))
	c.draw()
	c.notef("note")
	c.endProgress()
	c.draw()
	assert.Regexp(t, `\A\r\d+s: degree 9, 120 pairs left, 31 elements, matrix 400 x 512, 7 primes\r +\rnote\n\z`, screen.String())
}

func TestEveryCommandHasAnExample(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		assert.Contains(t, cmd.Example, cmd.CommandPath()+" ")
		assert.NotEmpty(t, cmd.Short, cmd.CommandPath())
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	visit(newRoot())
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{"0": 0, "4096": 4096, "2k": 2048, "1.5G": 3 << 29, "500 MB": 500 << 20, "1TiB": 1 << 40} {
		got, err := parseSize(text)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "G", "-1M", "1MK", "NaN", "Inf", "1e30"} {
		_, err := parseSize(text)
		assert.Error(t, err, text)
	}
}
