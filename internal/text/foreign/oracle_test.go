package foreign_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

// TestSystemsAgree has Singular and Macaulay2 run the samples, and print the
// generators of each ideal and then their leading terms.
func TestSystemsAgree(t *testing.T) {
	for _, peer := range []struct {
		command   []string
		samples   []sample
		end, dump string
	}{
		{
			[]string{"Singular", "-q", "--no-rc"}, singularSamples, "quit;",
			"\nshort = 0; \"@\" + string(i) + \",\" + string(lead(i)); kill r;\n",
		},
		{
			[]string{"M2", "--script"}, macaulay2Samples, "end\n",
			"\nprint(\"@\" | demark(\",\", toString \\ join(I_*, leadTerm \\ I_*))); scan({symbol x, symbol y}, s -> s <- s)\n",
		},
	} {
		t.Run(peer.command[0], func(t *testing.T) {
			if _, err := exec.LookPath(peer.command[0]); err != nil {
				t.Skip("not installed")
			}
			t.Parallel()
			var script string
			var systems []*poly.System
			for _, s := range peer.samples {
				if system := read(t, s.text, nil); system.Module == nil {
					text, _, _ := strings.Cut(strings.TrimPrefix(s.text, "restart"), peer.end)
					script, systems = script+text+peer.dump, append(systems, system)
				}
			}
			path := filepath.Join(t.TempDir(), "script")
			require.NoError(t, os.WriteFile(path, []byte(script), 0o666))
			output, err := exec.CommandContext(t.Context(), peer.command[0], append(peer.command[1:], path)...).CombinedOutput()
			require.NoError(t, err, "%s", output)
			dumps := strings.Split(string(output), "@")[1:]
			require.Len(t, dumps, len(systems), "%s", output)
			for i, system := range systems {
				line, _, _ := strings.Cut(dumps[i], "\n")
				checkDump(t, system, line)
			}
		})
	}
}

func checkDump(t *testing.T, system *poly.System, line string) {
	got, err := system.Ring.ParseAll(strings.ReplaceAll(line, ",", ", "))
	require.NoError(t, err, line)
	require.Len(t, got, 2*len(system.Polys), line)
	for i, f := range system.Polys {
		lead := got[len(system.Polys)+i]
		assert.Equal(t, got[i].String(), f.String(), line)
		assert.True(t, strings.HasPrefix(f.String()+" ", lead.String()+" "), "the lead of %v is %v", f, lead)
	}
}
