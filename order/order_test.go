package order_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/groebner/groebner/order"
)

func parse(t require.TestingT, text string) order.Order {
	o, err := order.Parse(text)
	require.NoError(t, err)
	return o
}

func TestOrdersSortMonomials(t *testing.T) {
	monomials := map[string][]int{"xz": {1, 0, 1}, "y2": {0, 2, 0}, "x": {1, 0, 0}, "z3": {0, 0, 3}, "1": {0, 0, 0}}
	for text, want := range map[string][]string{
		"lex":                        {"1", "z3", "y2", "x", "xz"},
		"grlex":                      {"1", "x", "y2", "xz", "z3"},
		"grevlex":                    {"1", "x", "xz", "y2", "z3"},
		"wgrevlex(4,2,1)":            {"1", "z3", "y2", "x", "xz"},
		"grevlex(2),lex(1)":          {"1", "z3", "x", "xz", "y2"},
		"matrix(0,0,1;1,1,-5;0,1,0)": {"1", "x", "y2", "xz", "z3"},
	} {
		o, got := parse(t, text), []string{"xz", "y2", "x", "z3", "1"}
		slices.SortFunc(got, func(a, b string) int { return o.Compare(monomials[a], monomials[b]) })
		assert.Equal(t, want, got, text)
		assert.Equal(t, text, o.String())
		assert.NoError(t, o.Check(3))
	}
}

// Whatever Matrix accepts is a total well-order that respects products.
func TestMatrixOrdersAreAdmissible(t *testing.T) {
	accepted := 0
	rapid.Check(t, func(t *rapid.T) {
		vector := func(low, high int) *rapid.Generator[[]int] { return rapid.SliceOfN(rapid.IntRange(low, high), 3, 3) }
		o, err := order.Matrix(rapid.SliceOfN(vector(-1, 3), 3, 4).Draw(t, "rows")...)
		if err != nil {
			return
		}
		accepted++
		var all [][]int
		for i := range 64 {
			all = append(all, []int{i / 16, i / 4 % 4, i % 4})
		}
		slices.SortFunc(all, o.Compare)
		require.Equal(t, []int{0, 0, 0}, all[0])
		c := vector(0, 1<<30).Draw(t, "factor")
		times := func(a []int) []int { return []int{a[0] + c[0], a[1] + c[1], a[2] + c[2]} }
		for i := 1; i < len(all); i++ {
			require.Equal(t, -1, o.Compare(times(all[i-1]), times(all[i])))
		}
	})
	assert.Positive(t, accepted)
}

func TestRefusals(t *testing.T) {
	for text, reason := range map[string]string{
		"":                          "is not one of",
		"deglex":                    "is not one of",
		"lex(2":                     "closing parenthesis",
		"lex(2)lex(1)":              "comma is missing",
		"lex(0)":                    "positive number of variables",
		"lex,grevlex(2)":            "block 1 needs a number",
		"lex(2),":                   "is not one of",
		"wgrevlex":                  "one weight for each variable",
		"wgrevlex(1,0)":             "weight 2 is 0",
		"wgrevlex(1,x)":             "not an integer",
		"wgrevlex(2147483647,1)":    "more than 2^31-1",
		"matrix":                    "empty",
		"matrix(1,2;3)":             "row 2 has 1 entries",
		"matrix(1,0;0,-1)":          "variable 2 is less than 1",
		"matrix(1,2,3;2,4,6;0,1,1)": "rank 2",
	} {
		_, err := order.Parse(text)
		var refused *order.Error
		require.ErrorAs(t, err, &refused, text)
		assert.Contains(t, refused.Reason, reason, text)
	}
	assert.ErrorContains(t, parse(t, "lex(2),lex(2)").Check(3), "for 4 variables, not 3")
}

func TestRankings(t *testing.T) {
	type term struct {
		exponent, component int
	}
	for text, want := range map[string][]term{
		"top":               {{1, 2}, {1, 0}, {2, 1}, {3, 2}},
		"pot":               {{1, 2}, {3, 2}, {2, 1}, {1, 0}},
		"groups(2,1)":       {{1, 2}, {3, 2}, {1, 0}, {2, 1}},
		"top,shifts(5,0,0)": {{1, 2}, {2, 1}, {3, 2}, {1, 0}},
	} {
		r, err := order.ParseRanking(text)
		require.NoError(t, err)
		require.NoError(t, r.Check(3))
		assert.Equal(t, text, r.String())
		got := []term{{1, 0}, {2, 1}, {3, 2}, {1, 2}}
		slices.SortFunc(got, func(a, b term) int {
			return r.Compare(order.GrevLex, []int{a.exponent}, a.component, []int{b.exponent}, b.component)
		})
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "side", "groups(1", "top shifts(1)", "pot,shifts()"} {
		_, err := order.ParseRanking(text)
		assert.Error(t, err, text)
	}
	assert.ErrorContains(t, order.Groups(1, 1).Check(3), "for 2 components")
	assert.ErrorContains(t, order.Groups(3, 0).Check(3), "cannot have 0")
	assert.ErrorContains(t, order.PositionOverTerm.Shifted(1).Check(3), "1 shifts for 3")
}
