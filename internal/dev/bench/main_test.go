package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPeersMustAgree(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in programs are shell scripts")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	script := func(name, output string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\nprintf '"+output+"'\n"), 0o700))
	}
	script("groebner", `x1,x2\n0\nx1+x2,\nx2^2+1\n`)
	script("msolve", `#Reduced basis\n[2*x2^2+2,\nx1+x2]:\n`)
	r := race{groebner: filepath.Join(dir, "groebner"), peers: []string{"msolve", "Singular"}, threads: 1, runs: 1, limit: time.Minute}

	var out strings.Builder
	require.NoError(t, r.all(t.Context(), &out, []string{"cyclic2:0"}))
	assert.Contains(t, out.String(), "msolve")
	assert.NotContains(t, out.String(), "Singular")
	assert.Contains(t, out.String(), "geometric mean of 1 ratios")

	script("Singular", `x1+x2,x2^2-1\n`)
	assert.ErrorContains(t, r.all(t.Context(), &out, []string{"cyclic2:0"}), "Singular has found another basis")
	assert.ErrorContains(t, r.all(t.Context(), &out, []string{"spiral2:0"}), "is not one of")
}
