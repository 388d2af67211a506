package picture

import (
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

// titles parses a picture and returns the titles of its marks.
func titles(t *testing.T, names []string, leads criteria.Leads[int]) (found []string) {
	picture, err := SVG(t.Context(), names, leads)
	require.NoError(t, err)
	var svg struct {
		Circles []string `xml:"circle>title"`
		Paths   []string `xml:"path>title"`
	}
	require.NoError(t, xml.Unmarshal(picture, &svg))
	assert.Less(t, len(picture), 50000)
	for _, title := range append(svg.Circles, svg.Paths...) {
		if strings.Contains(title, ": ") { // not the legend
			found = append(found, title)
		}
	}
	return found
}

func TestEveryLeadAndCrossDerivativeIsMarked(t *testing.T) {
	leads := criteria.Leads[int]{Exponents: [][]int{{2, 0, 0}, {1, 1, 0}, {0, 2, 0}, {0, 0, 1}, {3, 0, 1}}, Setting: criteria.Ideal}
	assert.ElementsMatch(t, []string{
		"x²: lead", "xy: lead", "y²: lead", "z: lead", "x³z: lead, not minimal",
		"x²y: nontrivial cross-derivative", "xy²: nontrivial cross-derivative", "x²y²: trivial cross-derivative",
		"x²z: nontrivial, but coprime", "xyz: nontrivial, but coprime", "y²z: nontrivial, but coprime",
	}, titles(t, []string{"x", "y", "z"}, leads))
}

func TestNamesStayTextAndLargeExponentsStaySmall(t *testing.T) {
	leads := criteria.Leads[int]{Exponents: [][]int{{2147483647, 0}, {0, 1}}}
	assert.ElementsMatch(t, []string{
		`<g>²¹⁴⁷⁴⁸³⁶⁴⁷: lead`, `&"%d: lead`, `<g>²¹⁴⁷⁴⁸³⁶⁴⁷·&"%d: nontrivial cross-derivative`,
	}, titles(t, []string{"<g>", `&"%d`}, leads))
}

func TestZeroAndUnitIdeals(t *testing.T) {
	for _, names := range [][]string{{"x", "y"}, {"x", "y", "z"}} {
		assert.Empty(t, titles(t, names, criteria.Leads[int]{}))
		assert.Equal(t, []string{"1: lead"}, titles(t, names, criteria.Leads[int]{Exponents: [][]int{make([]int, len(names))}}))
	}
}

func TestHeightIsWhereTheIdealBegins(t *testing.T) {
	d := newDiagram([]string{"x", "y", "z"}, [][]int{{1, 1, 1}, {2, 0, 0}, {0, 0, 3}}, nil, nil)
	assert.Equal(t, 3, d.height(point{1, 0, 0}, 2))
	assert.Equal(t, 1, d.height(point{1, 1, 0}, 2))
	assert.Equal(t, 0, d.height(point{2, 1, 0}, 2))
	assert.Equal(t, d.axes[1].end(), d.height(point{0, 0, 2}, 1))
}

func TestRefusals(t *testing.T) {
	xy := []string{"x", "y"}
	for want, c := range map[string]struct {
		names []string
		leads criteria.Leads[int]
	}{
		"2 or 3 variables, not 1": {xy[:1], criteria.Leads[int]{}},
		"several components":      {xy, criteria.Leads[int]{Exponents: [][]int{{1, 0}, {0, 1}}, Components: []int{0, 1}}},
		"limit of 200":            {xy, criteria.Leads[int]{Exponents: make([][]int, 201)}},
	} {
		_, err := SVG(t.Context(), c.names, c.leads)
		assert.ErrorIs(t, err, ErrUndrawable)
		assert.ErrorContains(t, err, want)
	}
}
