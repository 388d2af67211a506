// Package oracle lets tests ask other systems for their answers.
package oracle

import (
	"os/exec"
	"strings"
	"testing"
)

// Singular runs a script and returns the lines that it prints. It skips the test if
// Singular is not installed, and fails it if the script has an error.
func Singular(t testing.TB, script string) []string {
	t.Helper()
	if _, err := exec.LookPath("Singular"); err != nil {
		t.Skip("Singular is not installed")
	}
	cmd := exec.CommandContext(t.Context(), "Singular", "-q", "--no-rc", "--no-warn")
	cmd.Stdin = strings.NewReader(script + "\nquit;\n")
	output, err := cmd.CombinedOutput()
	if err != nil || strings.Contains(string(output), "   ? ") {
		t.Fatalf("Singular: %v\n%s", err, output)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}
