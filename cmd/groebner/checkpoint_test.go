package main

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/dev/families"
)

func TestKilledRunsResume(t *testing.T) {
	system, err := families.Named("katsura5")
	require.NoError(t, err)
	rational := strings.Replace(system.MS("0"), ",\n", "+3^300,\n", 1)
	system, err = families.Named("cyclic7")
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(20, 9))
	for _, c := range []struct {
		input string
		args  []string
	}{
		{rational, []string{"basis"}},
		{rational, []string{"eliminate", "--drop", "x1,x2,x3"}},
		{rational, []string{"solve", "--real"}},
		{system.MS("32003"), []string{"basis"}},
	} {
		command := func(dir string) *exec.Cmd {
			cmd := exec.Command("groebner", append(c.args, "--checkpoint", dir, "-")...)
			cmd.Stdin, cmd.Env = strings.NewReader(c.input), append(os.Environ(), "GORACE="+noExitDelay)
			return cmd
		}
		start := time.Now()
		want, err := command(t.TempDir()).Output()
		require.NoError(t, err)
		whole := time.Since(start)
		for run := range 5 {
			dir := t.TempDir()
			victim := command(dir)
			require.NoError(t, victim.Start())
			time.Sleep(time.Duration(rng.Int64N(int64(whole))))
			_, _ = victim.Process.Kill(), victim.Wait() // it may have ended
			if files, _ := filepath.Glob(filepath.Join(dir, "[ist]*")); len(files) > 0 && run%2 == 1 {
				require.NoError(t, os.Truncate(files[rng.IntN(len(files))], rng.Int64N(100)))
			}
			got, err := command(dir).Output()
			require.NoError(t, err)
			require.True(t, bytes.Equal(want, got), "run %d of %v has another result", run, c.args)
		}
	}
}

// The directories in testdata/checkpoint-1 were stored by the first release with checkpoints.
func TestStoredCheckpointsOpen(t *testing.T) {
	for name, c := range map[string]struct {
		args   []string
		resume string // what the statistics say of a run that has used all that is stored
	}{
		"basis":     {[]string{"basis", "--reducer", "f4"}, `(?s)steps +0\n.*images from checkpoint: [1-9]`},
		"pairwise":  {[]string{"basis", "--reducer", "pairwise"}, `(?s)steps +0\n.*images from checkpoint: [1-9]`},
		"eliminate": {[]string{"eliminate", "--drop", "x,y"}, `images from checkpoint: [1-9]`},
		"solve":     {[]string{"solve"}, `images from checkpoint: [1-9]`},
		"modular":   {[]string{"basis", "--reducer", "f4", "--char", "32003"}, `steps +[1-9]\n`},
	} {
		t.Run(name, func(t *testing.T) {
			const stored = "../../testdata/checkpoint-1/"
			dir, args := t.TempDir(), append(c.args, stored+"system.ms")
			require.NoError(t, os.CopyFS(dir, os.DirFS(stored+name)))
			want, err := exec.Command("groebner", args...).Output()
			require.NoError(t, err)

			var stats strings.Builder
			cmd := exec.Command("groebner", append(args, "--checkpoint", dir, "--stats")...)
			cmd.Stderr = &stats
			got, err := cmd.Output()
			require.NoError(t, err, stats.String())
			require.Equal(t, string(want), string(got))
			require.Regexp(t, c.resume, stats.String())
			require.NotContains(t, stats.String(), "warning")
		})
	}
}
