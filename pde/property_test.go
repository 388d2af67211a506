package pde

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A family is a kind of random system in x, y and u, v.
type family struct {
	name         string
	coefficients []string
	sources      []string // terms without a derivative
	maxOrder     int
}

var (
	constant = family{"constant", []string{"1", "-1", "2", "1/3"}, nil, 3}
	variable = family{"variable", []string{"1", "1", "-1", "2", "x", "y", "1/(1 + x)"}, nil, 2}
	families = []family{
		constant, variable,
		{"inhomogeneous", []string{"1", "1", "-1", "x"}, []string{"0", "0", "1", "x*y", "g"}, 2},
		{"parameters", []string{"1", "1", "-1", "k", "h"}, nil, 2},
		{"nonlinear", []string{"1", "1", "1", "-1", "u", "v", "1/v"}, nil, 1},
	}
	rankings = []string{"", "", "ranking: elimination", "ranking: v > u", "ranking: v, u", "weights: y = 2, v = 1", "order: grlex", "order: lex"}
)

func pick(random *rand.Rand, list []string) string { return list[random.IntN(len(list))] }

func randomDerivative(random *rand.Rand, maxOrder int) string {
	text := pick(random, []string{"u", "v"})
	for range max(random.IntN(maxOrder+1), random.IntN(maxOrder+1)) {
		text += "_" + pick(random, []string{"x", "y"})
	}
	return text
}

func (f family) system(t *testing.T, random *rand.Rand) *System {
	lines := []string{"independent: x, y", "dependent: u, v", "parameters: k", "functions: g(x, y), h(x)", pick(random, rankings)}
	for range 2 + random.IntN(2) {
		var terms []string
		for range 1 + random.IntN(3) {
			terms = append(terms, "("+pick(random, f.coefficients)+")*"+randomDerivative(random, f.maxOrder))
		}
		if f.sources != nil {
			terms = append(terms, pick(random, f.sources))
		}
		lines = append(lines, strings.Join(terms, " + ")+" = 0")
	}
	return parse(t, strings.Join(lines, "\n"))
}

func isSolved(c *Completion) bool {
	return slices.EqualFunc(c.Leaders, c.System.Equations, func(leader Expr, e Equation) bool { return leader.Equal(e.Left) })
}

// eachCompletion calls check with the random systems that have a passive form, solved for its leaders.
func eachCompletion(t *testing.T, times int, check func(t *testing.T, random *rand.Rand, s *System, c *Completion)) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			passive := 0
			for seed := range times {
				random := rand.New(rand.NewPCG(uint64(seed), 1))
				s := f.system(t, random)
				c, err := s.Complete(t.Context(), nil)
				if !errors.Is(err, ErrInconsistent) && !errors.Is(err, ErrUnsolvable) {
					require.NoError(t, err, s.String())
					if isSolved(c) {
						check(t, random, s, c)
						passive++
					}
				}
			}
			assert.Greater(t, passive, times/3)
		})
	}
}

func TestCompletionIsPassiveAndImpliesTheInput(t *testing.T) {
	eachCompletion(t, 40, func(t *testing.T, random *rand.Rand, s *System, c *Completion) {
		require.NoError(t, c.System.CheckOrthonomic(), s.String())
		require.NoError(t, c.System.CheckPassive(t.Context()), s.String())
		reduce := func(e Expr) Expr {
			reduced, err := c.Reduce(t.Context(), e)
			require.NoError(t, err)
			return reduced
		}
		for _, e := range s.Equations {
			require.True(t, reduce(e.Left).IsZero(), s.String())
		}
		f := expr(t, s.Space, fmt.Sprintf("%s*%s + x*%s", randomDerivative(random, 1), randomDerivative(random, 1), randomDerivative(random, 2)))
		literal, err := c.System.Reduce(t.Context(), f)
		require.NoError(t, err)
		require.True(t, literal.Equal(reduce(f)), s.String())
		for _, x := range []string{"x", "y"} {
			require.True(t, reduce(reduce(f).D(x)).Equal(reduce(f.D(x))), "S D S = S D for %s in\n%s", f, s)
		}

		again := complete(t, parse(t, c.System.String()), nil)
		require.Equal(t, texts(c.System.Equations), texts(again.System.Equations))
	})
}

func TestSeriesSatisfyTheInput(t *testing.T) {
	eachCompletion(t, 25, func(t *testing.T, random *rand.Rand, s *System, c *Completion) {
		const order = 4
		if slices.ContainsFunc(c.Leaders, func(e Expr) bool { return strings.ContainsAny(e.String()[:1], "gh") }) {
			return // the constants do not name all derivatives of those
		}
		var given []Equation
		if s.Ranking.Order.String() == "lex" || len(s.Ranking.Blocks) > 1 || len(c.System.Nonzero) > 0 { // keeps them small
			for degree := range order {
				for e := range c.Parametric(degree) {
					given = append(given, Equation{e, s.Space.Int(1 + random.Int64N(1000))})
				}
			}
		}
		series, err := c.Series(t.Context(), order, append(given, Equation{s.Space.Var("x"), s.Space.Int(2)}, Equation{s.Space.Var("y"), s.Space.Int(3)})...)
		if errors.Is(err, ErrSingular) {
			series, err = c.Series(t.Context(), order, given...)
		}
		require.NoError(t, err, s.String())
		printed, err := series.Space.ParseEquations(series.String())
		require.NoError(t, err)
		require.Equal(t, texts(series.Solution), texts(printed))

		solution, point := map[string]Expr{}, map[string]Expr{}
		for _, e := range series.Solution {
			solution[e.Left.String()] = e.Right
		}
		for _, e := range series.Point {
			point[e.Left.String()] = e.Right
		}
		// Each function becomes a polynomial with the derivatives that the constants name.
		solution["g"], solution["h"] = Expr{}, Expr{}
		for _, constant := range series.Constants {
			if name, subscript, _ := strings.Cut(constant.Right.String(), "_"); name == "g" || name == "h" {
				term := constant.Left
				for i, x := range strings.Split(subscript, "") {
					term = term.Mul(series.Space.Var(x).Sub(point[x])).Quo(series.Space.Int(int64(strings.Count(subscript[:i+1], x))))
				}
				solution[name] = solution[name].Add(term)
			}
		}
		for _, e := range s.Equations {
			highest := 0
			for word := range strings.FieldsFuncSeq(e.Left.String(), func(r rune) bool { return strings.ContainsRune(" *^/()", r) }) {
				_, subscript, _ := strings.Cut(word, "_")
				highest = max(highest, len(subscript))
			}
			residual := expr(t, series.Space, e.Left.Num().String()).Substitute(solution)
			for i := range order - highest + 1 {
				for j := range order - highest + 1 - i {
					value := residual.D(strings.Split(strings.Repeat("x", i)+strings.Repeat("y", j), "")...).Substitute(point)
					require.True(t, value.IsZero(), "%s at derivative %d, %d of %s in\n%s", value, i, j, e, s)
				}
			}
		}
	})
}

func TestGeneralPathAgreesWithTheEngine(t *testing.T) {
	for seed := range 150 {
		s := constant.system(t, rand.New(rand.NewPCG(uint64(seed), 2)))
		require.Equal(t, complete(t, s, nil).System.String(), complete(t, s, &Options{general: true}).System.String())

		unknowns, vectors, err := s.Vectors()
		require.NoError(t, err)
		back, err := FromVectors(unknowns, vectors)
		require.NoError(t, err)
		require.Equal(t, byOrder(complete(t, s, nil)), byOrder(complete(t, back, nil)))
		for i, e := range back.Equations {
			require.True(t, expr(t, s.Space, e.Left.String()).Equal(s.Equations[i].Left))
		}
	}
}

func TestOrderOfEquationsDoesNotMatter(t *testing.T) {
	eachCompletion(t, 25, func(t *testing.T, random *rand.Rand, s *System, c *Completion) {
		shuffled := *s
		shuffled.Equations = slices.Clone(s.Equations)
		random.Shuffle(len(s.Equations), func(i, j int) {
			shuffled.Equations[i], shuffled.Equations[j] = shuffled.Equations[j], shuffled.Equations[i]
		})
		other := complete(t, &shuffled, nil)
		require.Equal(t, byOrder(c), byOrder(other), s.String())
		require.Equal(t, texts(c.System.Equations), texts(other.System.Equations), s.String())
	})
}

func TestSamplingAgreesWithExactCompletion(t *testing.T) {
	swelling := family{"", []string{"1", "x + y", "x - 2", "1 + x*y", "k + 1"}, []string{"0", "0", "0", "0", "x"}, 1}
	var systems []*System
	for seed := range 40 {
		systems = append(systems, swelling.system(t, rand.New(rand.NewPCG(uint64(seed), 3))))
	}
	sampled := 0
	for _, s := range append(systems, load(t, "schwarzschild")) {
		exact, verdict := s.Complete(t.Context(), &Options{Certify: true})
		require.True(t, exact.Proved)
		for _, patience := range []int64{1, 1 << 14} {
			c, err := s.Complete(t.Context(), &Options{patience: patience})
			require.Equal(t, verdict == nil, err == nil, s.String())
			if err == nil {
				require.Equal(t, texts(exact.System.Equations), texts(c.System.Equations), s.String())
			}
			if !c.Proved {
				sampled++
			}
		}
	}
	assert.Greater(t, sampled, 5)
}

func TestPolynomialSolutionsSolve(t *testing.T) {
	found := 0
	for _, f := range families[:4] {
		for seed := range 25 {
			s := f.system(t, rand.New(rand.NewPCG(uint64(seed), 4)))
			p, err := s.PolynomialSolutions(t.Context(), 3)
			require.NoError(t, err)
			for _, b := range p.Basis {
				if found++; p.Particular != nil {
					solution := map[string]Expr{"u": b[0].Add(p.Particular[0]), "v": b[1].Add(p.Particular[1])}
					for _, e := range s.Equations {
						require.True(t, e.Left.Substitute(solution).IsZero(), s.String())
					}
				}
			}
		}
	}
	assert.Greater(t, found, 100)
}
