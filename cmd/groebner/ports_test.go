package main

import (
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// source returns the Go files of a package that are built for a target.
func source(t *testing.T, target, dir string) string {
	context := build.Default
	context.GOOS, context.GOARCH, _ = strings.Cut(target, "/")
	context.CgoEnabled = false
	pkg, err := context.ImportDir(dir, 0)
	require.NoError(t, err)
	var all []byte
	for _, name := range pkg.GoFiles {
		text, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		all = append(all, text...)
	}
	return string(all)
}

// Building for another system takes a minute. This finds the usual obstacle at once.
func TestSystemCallsExistOnEveryPort(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Skip("the go command is not installed")
	}
	for _, target := range []string{"js/wasm", "wasip1/wasm", "windows/386"} {
		system := source(t, target, filepath.Join(strings.TrimSpace(string(root)), "src", "syscall"))
		for _, use := range regexp.MustCompile(`\bsyscall\.([A-Z]\w*)`).FindAllStringSubmatch(source(t, target, "."), -1) {
			declared := regexp.MustCompile(`(?m)^(\t|func |type |const |var )` + use[1] + `\b`)
			require.True(t, declared.MatchString(system), "%s has no %s", target, use[0])
		}
	}
}
