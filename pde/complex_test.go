package pde

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestComplex(t *testing.T) {
	for _, want := range []struct {
		system  *System
		ranks   string
		minimal bool
	}{
		{parse(t, "dependent: u(x, y, z)\nu_x\nu_y\nu_z"), "[3 3 1]", true},
		{parse(t, "dependent: f1(x, y)\nfunctions: g(x, y)\n2*f1_x = g\n3*f1_y = x"), "[2 1]", true},
		{parse(t, "dependent: u(x, y)\nu_x\nu_y\nu\nu_x + u\n0"), "[5 4]", false},
		{parse(t, "dependent: u(x, y)\nparameters: k\nu_x - k*u\nu_y"), "[2 1]", false},
		{parse(t, "dependent: u(x, y)\nu_xx + u_yy"), "[1]", true},
		{load(t, "killing"), "[6 6 3]", true},
		{load(t, "conformal-killing"), "[5 5 3]", true},
		{load(t, "maxwell"), "[8 2]", true},
		{load(t, "sturmfels"), "[3 3 1]", false},
		{load(t, "janet"), "[2 2 1]", false},
	} {
		c, err := want.system.Complex(t.Context(), nil)
		require.NoError(t, err)
		var ranks []int
		for k, operator := range c.Operators {
			ranks = append(ranks, len(operator))
			var next []Equation
			if k+1 < len(c.Operators) {
				next = c.Operators[k+1]
			}
			requireExact(t, c, k, next)
		}
		assert.Equal(t, want.ranks, fmt.Sprint(ranks))
		assert.Equal(t, want.minimal, c.Minimal, "%v", want.system)
	}
	for _, text := range []string{"y' = y^2", "y'\nx = 1"} {
		_, err := parse(t, ordinary+text).Complex(t.Context(), nil)
		assert.ErrorIs(t, err, ErrNotLinear)
	}
	_, err := parse(t, ordinary).Complex(t.Context(), nil)
	assert.ErrorIs(t, err, ErrInput)
}

// requireExact checks that next vanishes on the values of operator k, and that it
// implies all that elimination finds of them.
func requireExact(t *testing.T, c *Complex, k int, next []Equation) {
	values, kernel := map[string]Expr{}, &System{Space: c.Space}
	for _, e := range c.Operators[k] {
		values[e.Left.String()] = e.Right
	}
	for _, e := range next {
		require.True(t, e.Right.Substitute(values).IsZero(), "%v", e)
		kernel.Equations = append(kernel.Equations, Equation{Left: e.Right})
	}
	var others []string
	for _, name := range c.Space.Names().Dependent {
		if _, isValue := values[name]; !isValue {
			others = append(others, name)
		}
	}
	implied := complete(t, kernel, nil)
	for _, e := range complete(t, &System{Space: c.Space, Equations: c.Operators[k]}, &Options{Eliminate: others, Question: Solvable}).Compatibility.Equations {
		rest, err := implied.Reduce(t.Context(), expr(t, c.Space, e.Left.String()))
		require.NoError(t, err)
		require.True(t, rest.IsZero(), "%v", e)
	}
}
