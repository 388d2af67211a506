package pde

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A plant is a random nonlinear system, with values of u, v and k that solve it.
type plant struct {
	*System
	random   *rand.Rand
	solution map[string]Expr
	symbols  []string
}

func newPlant(t *testing.T, seed int) plant {
	p := plant{random: rand.New(rand.NewPCG(uint64(seed), 5)), symbols: []string{"u", "v", "u", "v", "u_x", "v_x"}}
	variables := "x"
	switch seed % 4 {
	case 1:
		p.symbols = append(p.symbols, "u_xx")
	case 2:
		p.symbols = append(p.symbols, "k", "k")
	case 3:
		variables, p.symbols = "x, y", append(p.symbols, "u_y", "v_y")
	}
	p.System = parse(t, "dependent: u("+variables+"), v\nparameters: k\n"+pick(p.random, []string{"", "", "ranking: v, u", "ranking: v > u"}))
	p.solution = p.candidate(t)
	for range 2 + p.random.IntN(2) {
		product := p.factor(t)
		product = product.Sub(product.Substitute(p.solution))
		for range 1 + p.random.IntN(3)/2 {
			product = product.Mul(p.factor(t))
		}
		p.Equations = append(p.Equations, Equation{Left: product})
	}
	// An assumption may fail for the solution, and then there may be no other.
	e := p.factor(t)
	if e = []Expr{{}, {}, e, e.Sub(e.Substitute(p.solution))}[p.random.IntN(4)]; !e.IsZero() {
		p.Nonzero = append(p.Nonzero, e)
	}
	return p
}

func (p plant) candidate(t *testing.T) map[string]Expr {
	values := []string{"0", "0", "1", "-1", "x", "x + 1", "x^2/2"}
	if len(p.Space.Names().Independent) > 1 {
		values = append(values, "y", "x + y")
	}
	return map[string]Expr{
		"u": expr(t, p.Space, pick(p.random, values)), "v": expr(t, p.Space, pick(p.random, values)), "k": p.Space.Int(p.random.Int64N(2)),
	}
}

func (p plant) factor(t *testing.T) Expr {
	return expr(t, p.Space, pick(p.random, p.symbols)+pick(p.random, []string{"", "", " - 1", " + 1", " - " + pick(p.random, p.symbols), " + " + pick(p.random, p.symbols)}))
}

func satisfies(values map[string]Expr, equations []Equation) bool {
	return !slices.ContainsFunc(equations, func(e Equation) bool { return !e.Left.Sub(e.Right).Substitute(values).IsZero() })
}

func annuls(values map[string]Expr, nonzero []Expr) bool {
	return slices.ContainsFunc(nonzero, func(e Expr) bool { return e.Substitute(values).IsZero() })
}

func TestCompletionLosesNoSolutionSilently(t *testing.T) {
	seen := map[string]int{}
	for seed := range 1200 {
		p := newPlant(t, seed)
		c, verdict := p.Complete(t.Context(), nil)
		require.NotNil(t, c, verdict)
		report := fmt.Sprintf("seed %d\n%sgives\n%s%v", seed, p, c.System, c.Unsolved)
		result := slices.Clone(c.System.Equations)
		for _, e := range c.Unsolved {
			result = append(result, Equation{Left: e})
		}
		require.True(t, satisfies(p.solution, p.Equations), report)
		values := p.solution
		for range 8 {
			if annuls(values, c.System.Nonzero) {
				seen["annulled"]++
			} else {
				solves := satisfies(values, p.Equations) && !annuls(values, p.Nonzero)
				require.Equal(t, solves, satisfies(values, result), "%s\nat %v", report, values)
				seen[fmt.Sprint("solves: ", solves)]++
			}
			values = p.candidate(t)
		}
		if errors.Is(verdict, ErrInconsistent) {
			seen["inconsistent"]++
		} else if verdict == nil {
			seen["passive"]++
			requireImplies(t, c, p.System, report)
		}
	}
	t.Log(seen)
	for _, outcome := range []string{"annulled", "solves: true", "solves: false", "inconsistent", "passive"} {
		assert.Greater(t, seen[outcome], 20, outcome)
	}
}

// requireImplies checks the second half of the rule for all solutions at once, by the
// reduction of the printed result, which shares nothing with the run that found it.
func requireImplies(t *testing.T, c *Completion, input *System, report string) {
	printed := parse(t, c.System.String())
	reduce := printed.Reduce
	if isSolved(c) {
		require.NoError(t, printed.CheckOrthonomic(), report)
		require.NoError(t, printed.CheckPassive(t.Context()), report)
	} else {
		again := complete(t, printed, nil)
		require.Equal(t, texts(c.Leaders), texts(again.Leaders), report)
		reduce = again.Reduce
	}
	vanishes := func(e Expr) bool {
		reduced, err := reduce(t.Context(), expr(t, printed.Space, e.String()))
		require.NoError(t, err, report)
		return reduced.IsZero()
	}
	for _, e := range input.Equations {
		require.True(t, vanishes(e.Left), report)
	}
	require.False(t, slices.ContainsFunc(slices.Concat(input.Nonzero, c.System.Nonzero), vanishes), report)
}

func TestValuesOfParametersServeEveryMethod(t *testing.T) {
	s := parse(t, "dependent: u(x)\nparameters: a, b\n(a - 1)*u'' + u' = b\na = 1\n(a - 1)*u + b = 2")
	solved, err := s.Solved(t.Context())
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{"u_x = 2", "a = 1", "b = 2"}, texts(solved.Equations))
	assert.Empty(t, solved.Nonzero)
	assert.NoError(t, solved.CheckOrthonomic())
	assert.NoError(t, s.CheckPassive(t.Context()))

	polynomials, err := s.PolynomialSolutions(t.Context(), 2)
	require.NoError(t, err)
	assert.Equal(t, "[2*x] [[1]] []", fmt.Sprint(polynomials.Particular, polynomials.Basis, polynomials.Nonzero))

	c := complete(t, s, nil)
	series, err := c.Series(t.Context(), 2, Equation{s.Space.Var("u"), s.Space.Var("a")})
	require.NoError(t, err)
	assert.Equal(t, "u = 1 + 2*x", series.String())
	_, err = c.Series(t.Context(), 2, Equation{s.Space.Var("a"), s.Space.Int(2)})
	assert.ErrorIs(t, err, ErrInput)

	s = parse(t, "dependent: u(x)\nparameters: a\na*u' = u")
	_, err = complete(t, s, nil).Series(t.Context(), 2, Equation{Left: s.Space.Var("a")})
	assert.ErrorIs(t, err, ErrSingular)
}

// Samples are taken at random values of the parameters, which break any equation between them.
func TestSamplingRespectsConstraints(t *testing.T) {
	for constraint, sampled := range map[string]bool{
		"parameters: k\nk = 1": true, "parameters: k\nk^2 = 1": false, "parameters: k\ndependent: w\nw[t] = k*r, w[r] = t": false,
	} {
		s := parse(t, load(t, "schwarzschild").String()+constraint+"\ndependent: z\nz[r] = k, r*z[t] = (k - 1)*(k + 1)")
		exact, _ := s.Complete(t.Context(), &Options{Certify: true})
		c, _ := s.Complete(t.Context(), &Options{patience: 1})
		assert.Equal(t, texts(exact.System.Equations), texts(c.System.Equations), constraint)
		assert.Equal(t, texts(exact.Unsolved), texts(c.Unsolved), constraint)
		assert.True(t, sampled != c.Proved, constraint)
	}
}
