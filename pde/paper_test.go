package pde

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

func conditions(t *testing.T, s *System) []Condition {
	t.Helper()
	list, err := s.Conditions(t.Context())
	require.NoError(t, err)
	return list
}

func TestTwoFlows(t *testing.T) {
	s := load(t, "two-flows")
	list := conditions(t, s)
	require.Len(t, list, 1)
	assert.Equal(t, "u_xy", list[0].At.String())
	assert.Equal(t, []string{"f_u*u_y", "g_u*u_x"}, texts(list[0].Values[:]))
	assert.True(t, list[0].Reduced.Equal(expr(t, s.Space, "f'(u) g(u) - g'(u) f(u)")))
	assert.ErrorIs(t, s.CheckPassive(t.Context()), ErrNotPassive)

	// The system is active, so S D_x S u_y differs from S D_x u_y by the condition.
	reduce := func(e Expr) Expr {
		reduced, err := s.Reduce(t.Context(), e)
		require.NoError(t, err)
		return reduced
	}
	uy := s.Space.Var("u_y")
	assert.Equal(t, "f*g_u", reduce(reduce(uy).D("x")).String())
	assert.Equal(t, "g*f_u", reduce(uy.D("x")).String())

	subsystem, err := s.ReductionSubsystem(t.Context(), 2)
	require.NoError(t, err)
	assert.Equal(t, []string{"u_y = g", "u_x = f", "u_yy = g_u*u_y", "u_xy = f_u*u_y", "u_xx = f_u*u_x"}, texts(subsystem))

	assert.Equal(t, []string{"f_u = f*g_u/g", "u_y = g", "u_x = f"}, texts(complete(t, s, nil).System.Equations))
}

func TestPaperSystemsHaveThreeConditions(t *testing.T) {
	var got []string
	for _, c := range conditions(t, load(t, "four-equations")) {
		got = append(got, fmt.Sprint(c.At, ": ", Equation{c.Values[0], c.Values[1]}))
	}
	assert.Equal(t, []string{"u_xxyz: f1_x = f2_y", "u_xyyz: f1_y = f3_x", "u_xxyyz: f1_xy = f4_z"}, got)

	s := load(t, "example-26")
	list := conditions(t, s)
	require.Len(t, list, 3)
	for _, at := range []string{"u[x1^8, x2^2, x3^6, x4, x5^6]", "u[x1^8, x2, x3^6, x4, x5^4]", "u[x1^8, x2^2, x3^6, x5^4]"} {
		assert.True(t, slices.ContainsFunc(list, func(c Condition) bool { return c.At.Equal(s.Space.Var(at)) }), at)
	}
}

func TestChecksSayWhatFails(t *testing.T) {
	for _, test := range []struct {
		equations string
		want      error
		message   string
	}{
		{"u_x = v, v_y = u", nil, ""},
		{"u_x = v, 2*v_y = u", ErrNotSolved, "equation 2: not solved: its left-hand side, 2*v_y, is not a single derivative"},
		{"u_x = v, v_y = 0, u_x = 1", ErrNotTriangular, "equation 3: not triangular: u_x is also the left-hand side of equation 1"},
		{"u_y = 1/u_x", ErrNotNormal, "equation 1: not normal: u_y does not rank above u_x on its right"},
		{"v = f", ErrNotNormal, "equation 1: not normal: v does not rank above an argument of f on its right"},
		{"u_x = 0, v_xyy = u_xy", ErrNotAutoreduced, "equation 2: not autoreduced: u_xy on its right is principal, by the equation for u_x"},
	} {
		s := parse(t, "independent: x, y\ndependent: u, v\nfunctions: f(u)\n"+test.equations)
		if err := s.CheckOrthonomic(); assert.ErrorIs(t, err, test.want) && err != nil {
			assert.EqualError(t, err, test.message)
		}
		for property, err := range map[error]error{ErrNotTriangular: s.CheckTriangular(), ErrNotNormal: s.CheckNormal(), ErrNotAutoreduced: s.CheckAutoreduced()} {
			assert.Equal(t, errors.Is(property, test.want), errors.Is(err, property), test.equations)
		}
	}
}

// A lead is a derivative in three variables.
type lead struct {
	unknown int
	orders  [3]int
}

var xyz = []string{"x", "y", "z"}

func (l lead) expr(s *Space) Expr {
	e := s.Var(s.Names().Dependent[l.unknown])
	for x, n := range l.orders {
		e = e.D(slices.Repeat(xyz[x:x+1], n)...)
	}
	return e
}

func (l lead) lcm(m lead) lead {
	for x := range l.orders {
		l.orders[x] = max(l.orders[x], m.orders[x])
	}
	return l
}

func (l lead) below(m lead) bool { return l != m && l.unknown == m.unknown && l.lcm(m) == m }

// over returns the paper's F: the function whose derivative by l/m is 1.
func (l lead) over(m lead, s *Space) Expr {
	f := s.Int(1)
	for x, name := range xyz {
		n := l.orders[x] - m.orders[x]
		f = f.Mul(s.Var(name).Pow(n)).Quo(s.Constant(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n)))))
	}
	return f
}

// side returns the leads that the condition's first equation is linked to without
// it: by having a common derivative below mu, or by another condition at mu.
func side(leads []lead, list []Condition, target Condition, mu lead) map[int]bool {
	linked := map[int]bool{target.Equations[0]: true}
	for range leads {
		for i := range leads {
			for j := range leads {
				linked[j] = linked[j] || linked[i] && leads[i].below(mu) && leads[j].below(mu) && leads[i].lcm(leads[j]).below(mu)
			}
		}
		for _, c := range list {
			if i, j := c.Equations[0], c.Equations[1]; c.At.Equal(target.At) && c.Equations != target.Equations && (linked[i] || linked[j]) {
				linked[i], linked[j] = true, true
			}
		}
	}
	return linked
}

// This is the construction in the paper's proof of irredundancy: the equations on
// one side of a condition at mu are satisfied by x^mu/mu!, and the rest by 0.
func TestEachConditionCanFailAlone(t *testing.T) {
	space, err := NewSpace(Names{Independent: xyz, Dependent: []string{"u", "v"}})
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(4, 3))
	seen := map[criteria.Kind]int{}
	for range 120 {
		var leads []lead
		s := &System{Space: space}
		for range 2 + random.IntN(8) {
			l := lead{random.IntN(5) / 4, [3]int{random.IntN(4), random.IntN(4), random.IntN(3)}}
			if !slices.Contains(leads, l) {
				leads, s.Equations = append(leads, l), append(s.Equations, Equation{Left: l.expr(space)})
			}
		}
		list := conditions(t, s)
		for k, target := range list {
			mu := leads[target.Equations[0]].lcm(leads[target.Equations[1]])
			linked := side(leads, list, target, mu)
			for i, l := range leads {
				if s.Equations[i].Right = (Expr{}); linked[i] {
					s.Equations[i].Right = mu.over(l, space)
				}
			}
			require.NoError(t, s.CheckOrthonomic())
			for j, c := range conditions(t, s) {
				require.Equal(t, j == k, !c.Reduced.IsZero(), "condition %d of\n%s", j, s)
			}
			seen[target.Kind]++
		}
	}
	assert.Greater(t, min(seen[criteria.FirstKind], seen[criteria.SecondKind]), 100)
}
