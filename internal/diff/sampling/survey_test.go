package sampling

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/internal/text/syntax"
)

func TestSurveyFindsWhatWasHidden(t *testing.T) {
	// Each system mixes and differentiates the equations of a passive one.
	const (
		first  = "((x^2*y + k)*u - (100000000000000000000*x - y^3)*v - 7)"
		second = "(w_x - y*w_y/(x + 3))"
	)
	for _, test := range []struct {
		equations string
		final     bool
		want      []string
	}{
		{
			"(1 + x*y)*" + first + " + k*" + second + ", (x - y)*" + first + " + (y^2 + 5)*" + second, true,
			[]string{"x*w_x + 3*w_x - y*w_y", "x^2*y*u + k*u + y^3*v - 100000000000000000000*x*v - 7"},
		},
		{"u_x = (x + y^2)*u, u_y = u, v = x*u_y, w_x = v", true, []string{"u", "v", "w_x"}},
		{"u_x = y, u_y = x^2", false, []string{"1"}},
	} {
		require.NoError(t, ratfun.Run(t.Context(), func(a *ratfun.Arith) error {
			file := pdefile.Read(a, syntax.NewSource("", "independent: x, y\ndependent: u, v, w\nparameters: k\n"+test.equations))
			ranking, err := file.Ranking.Resolve(file.Scope)
			require.NoError(t, err)
			var equations []ratfun.Poly
			for _, e := range file.Equations {
				equations = append(equations, a.Minus(e.Left, e.Right).Num())
			}
			survey := New(a, ranking, equations, 0)
			assert.Equal(t, test.final, survey.Final)
			var got []string
			survey.Interpolate(func(ratfun.Var) bool { return true }, func(p ratfun.Poly) {
				got = append(got, file.Scope.Format(file.Scope.Positive(p).Frac(), pdefile.Style{}))
			})
			slices.Sort(got)
			assert.Equal(t, test.want, got)
			return nil
		}))
	}
}
