package explain

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/poly"
)

// The layout of small reports is tested with the command.

// stairs reports on that many leads of one degree in two variables.
func stairs(t *testing.T, size int) (text string, report jsonReport) {
	var texts []string
	for e := range size {
		texts = append(texts, fmt.Sprintf("α^%d*β^%d", e+1, size-e))
	}
	system, err := poly.ParseSystem(t.Context(), texts, nil)
	require.NoError(t, err)
	r, err := New(t.Context(), system, Options{Explain: true, Compare: true})
	require.NoError(t, err)
	var plain, encoded strings.Builder
	require.NoError(t, r.WriteText(&plain))
	require.NoError(t, r.WriteJSON(&encoded))
	require.NoError(t, json.Unmarshal([]byte(encoded.String()), &report))
	return plain.String(), report
}

func TestManyLeadsShareOneColumn(t *testing.T) {
	text, report := stairs(t, 11)
	assert.Regexp(t, `(?m)^α\^3\*β\^11 +f1: α, f2: α β, f3: β +\{α β\} +trivial$`, text)
	assert.Len(t, report.Explanation.CrossDerivatives, 55)
	assert.False(t, report.Explanation.OmitsTrivial)
	assert.Equal(t, []tally{{"none", 55, 0, 55}, {"product", 55, 0, 55}, {"gebauer-moller", 10, 0, 10}, {"hypergraph", 10, 0, 10}}, report.Comparison)
}

func TestVeryManyLeadsOmitTheTrivialRowsAndSaySo(t *testing.T) {
	text, report := stairs(t, MaxTrivial+1)
	assert.Contains(t, text, "trivial cross-derivatives are not listed")
	assert.True(t, report.Explanation.OmitsTrivial)
	assert.Len(t, report.Explanation.CrossDerivatives, MaxTrivial)
}
