//go:build !race

package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The race detector needs terabytes of addresses, and so cannot run under these limits.
func TestUlimit(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/ulimit",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus},
	})
}
