package buchberger

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

const (
	prime64  = "18446744069414584321"
	prime255 = "2^255-19"
	prime521 = "2^521-1"
)

func inXYZ(t testing.TB, characteristic, text string) []poly.Poly {
	return readSystem(t, "x,y,z\n"+characteristic+"\n"+text, order.GrevLex)
}

func parametrized(t testing.TB, gens []poly.Poly, opts *Options) *Parametrization {
	r, err := Parametrize(t.Context(), gens, opts)
	require.NoError(t, err)
	return r
}

func basisOf(t testing.TB, gens []poly.Poly) []poly.Poly {
	r, err := Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	return r.Elements
}

func degreeOf(t testing.TB, gens []poly.Poly) (dimension, degree int) {
	dimension, n, err := staircase.Measure(t.Context(), algebra.Poly(gens[0]).Ring(), unwrap(basisOf(t, gens)))
	require.NoError(t, err)
	return dimension, int(n.Int64())
}

// union returns the product of two ideals, which is their intersection if they share no solution.
func union(t testing.TB, a, b []poly.Poly) (product []poly.Poly) {
	for _, f := range a {
		for _, g := range b {
			product = append(product, f.Mul(g))
		}
	}
	return basisOf(t, product)
}

// A residual is a representation modulo its own prime, or a large one if it is rational.
type residual struct {
	univariate.Ring[gf.Digits]
	rur.Solutions
}

func newResidual(gens []poly.Poly, s rur.Solutions) residual {
	p := algebra.Poly(gens[0]).Ring().Characteristic()
	if p.Sign() == 0 {
		p = gf.Largest.Characteristic()
	}
	return residual{univariate.Ring[gf.Digits]{Field: gf.Big{P: p}}, s}
}

func (r residual) poly(u ...*big.Int) (v univariate.Poly[gf.Digits]) {
	for _, c := range u {
		v = append(v, r.Field.FromBig(c))
	}
	return v.Trim()
}

// requireSound checks that each root of the eliminant gives another solution.
func (r residual) requireSound(t testing.TB, gens []poly.Poly) {
	w, product, degree := r.poly(r.Eliminant...), r.One(), 0
	for _, f := range r.Factors {
		product, degree = r.Mul(product, r.poly(f.Poly...)), degree+f.Multiplicity*(len(f.Poly)-1)
	}
	require.Equal(t, w, product)
	require.Equal(t, r.Degree, degree)
	if degree == 0 {
		return
	}
	m, form := r.Modulus(w), univariate.Poly[gf.Digits]{}
	var values []univariate.Poly[gf.Digits]
	for x, c := range r.Coordinates {
		inverse, ok := r.InvMod(r.Mul(r.Derivative(w), r.poly(c.Denominator)), w)
		require.True(t, ok, "the eliminant is square-free")
		values = append(values, m.Mul(r.poly(c.Numerator...), inverse))
		form = r.AddProduct(form, r.poly(big.NewInt(r.Form[x])), values[x])
	}
	require.Empty(t, m.Reduce(r.Sub(form, r.X())))
	for _, f := range unwrap(gens) {
		var sum univariate.Poly[gf.Digits]
		for i := range f.Len() {
			c := f.Coefficient(i)
			term := r.Scaled(r.poly(c.Num()), r.Field.Inv(r.Field.FromBig(c.Denom())))
			for x, e := range f.Monomial(i).Exponents() {
				term = m.Mul(term, m.Pow(values[x], big.NewInt(int64(e))))
			}
			sum = r.Add(sum, term)
		}
		require.Empty(t, sum)
	}
}

// multiplicity returns that of the solution at which the form is as at a point, or 0.
func (r residual) multiplicity(point [3]int64) int {
	var value, term big.Int
	for x, c := range r.Form {
		value.Add(&value, term.Mul(big.NewInt(c), big.NewInt(point[x])))
	}
	for _, f := range r.Factors {
		if r.At(r.poly(f.Poly...), r.Field.FromBig(&value)) == "" {
			return f.Multiplicity
		}
	}
	return 0
}

// localIdeals are supported at a = b = c = 0.
var localIdeals = []struct {
	gens         string
	multiplicity int
}{
	{"a, b, c", 1}, {"a, b, c", 1}, {"a^2, b, c", 2}, {"a - c^2, b - c, c^3", 3},
	{"a^2, a*b, b^2, c", 3}, {"a^2, b^2, c - a*b", 4}, {"a^2, b^2, c^2, a*b, b*c, a*c", 4}, {"a^3, b^2 - a*c, c^2", 12},
}

func TestParametrizeFindsPlantedPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		p := []string{"0", "1073741827", "0", "32003", prime64, "0", prime255, "101", prime521, "0"}[trial%10]
		gens, degree, planted := inXYZ(t, p, "1"), 0, map[[3]int64]int{}
		if trial < 5 { // many simple solutions beside them
			gens, degree = inXYZ(t, p, "x^4 + y*z - 11, y^4 - x*z + 7, z^4 + x*y + x - 13"), 64
		}
		for range 1 + random.IntN(3) {
			point, local := [3]int64{random.Int64N(2), random.Int64N(3), random.Int64N(2)}, localIdeals[random.IntN(len(localIdeals))]
			if planted[point] > 0 {
				continue
			}
			a, b, c := fmt.Sprintf("(x - %d)", point[0]), fmt.Sprintf("(y - %d)", point[1]), fmt.Sprintf("(z - %d)", point[2])
			if random.IntN(2) == 0 {
				a, c = c, "("+a+" + 2*"+b+")"
			}
			gens = union(t, gens, inXYZ(t, p, strings.NewReplacer("a", a, "b", b, "c", c).Replace(local.gens)))
			planted[point], degree = local.multiplicity, degree+local.multiplicity
		}
		certify := trial >= 5 && trial%4 == 1
		r := parametrized(t, gens, &Options{Certify: certify})
		require.Equal(t, degree, r.Degree, trial)
		require.True(t, r.Proved || !certify)
		require.False(t, r.Proved && !certify && p == "0" && degree > smallDegree)
		residual := newResidual(gens, r.Solutions)
		residual.requireSound(t, gens)
		for point, multiplicity := range planted {
			require.Equal(t, multiplicity, residual.multiplicity(point), trial)
			require.True(t, p == "0" || strings.Contains(fmt.Sprint(r.Points), fmt.Sprintf("{%v %d}", point, multiplicity)), trial)
		}
	}
}

// In a small field, the points are found by trying all, and a multiplicity is the degree
// of what a high power of the point's ideal leaves.
func TestParametrizeInSmallFields(t *testing.T) {
	random, formless := rand.New(rand.NewPCG(2, 2)), 0
	for trial := range 54 {
		p := []int{2, 3, 5}[trial%3]
		var texts []string
		for _, x := range []string{"x", "y", "z"} {
			degree := 2 + random.IntN(3+trial/48*2)
			text := fmt.Sprintf("%s^%d", x, degree)
			for range random.IntN(4) {
				if e := random.Perm(3); random.IntN(2) == 0 {
					text += fmt.Sprintf(" - %s^%d", x, random.IntN(degree))
				} else if degree > 3 {
					text += fmt.Sprintf(" + x^%d*y^%d*z^%d", e[0], e[1], e[2])
				}
			}
			texts = append(texts, text)
		}
		text := strings.Join(texts, ",")
		gens := inXYZ(t, fmt.Sprint(p), text)
		_, degree := degreeOf(t, gens)
		var want []string
		for i := range p * p * p {
			point := []any{i / p / p, i / p % p, i % p}
			if dimension, _ := degreeOf(t, inXYZ(t, fmt.Sprint(p), text+fmt.Sprintf(", x - %d, y - %d, z - %d", point...))); dimension == 0 {
				power := strings.ReplaceAll(", (x - %d)^N, (y - %d)^N, (z - %d)^N", "N", map[int]string{2: "32", 3: "27", 5: "25"}[p])
				_, multiplicity := degreeOf(t, inXYZ(t, fmt.Sprint(p), text+fmt.Sprintf(power, point...)))
				want = append(want, fmt.Sprintf("{%v %d}", point, multiplicity))
			}
		}
		r := parametrized(t, gens, nil)
		require.Equal(t, degree, r.Degree, text)
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(r.Points), "%s modulo %d", text, p)
		if r.Form == nil {
			formless++
		} else {
			newResidual(gens, r.Solutions).requireSound(t, gens)
		}
	}
	assert.True(t, 3 < formless && formless < 36, formless)
}

func TestParametrizeFamilies(t *testing.T) {
	for name, degree := range map[string]int{"katsura5": 32, "cyclic5": 70, "noon4": 73, "eco8": 64, "reimer5": 144} {
		for _, p := range []string{"0", "32003"} {
			gens := member(t, name, p)
			r := parametrized(t, gens, nil)
			require.Len(t, r.Eliminant, degree+1, name)
			newResidual(gens, r.Solutions).requireSound(t, gens)
			require.Equal(t, r.Solutions, parametrized(t, gens, &Options{Threads: 1, Reducer: F4}).Solutions)
		}
	}
}

func TestParametrizeWithoutFinitelyManySolutions(t *testing.T) {
	for _, p := range []string{"0", "7"} {
		for _, certify := range []bool{false, true} {
			opts := &Options{Certify: certify}
			r := parametrized(t, inXYZ(t, p, "x*y - 1, x, z"), opts)
			assert.Equal(t, "0 [1] [] 3", fmt.Sprint(r.Degree, r.Eliminant, r.Factors, len(r.Coordinates)))
			for text, free := range map[string][]string{"x*y, x*z": {"y", "z"}, "x - y, z^2": {"y"}, "0": {"x", "y", "z"}} {
				_, err := Parametrize(t.Context(), inXYZ(t, p, text), opts)
				assert.Equal(t, &DimensionError{len(free), free}, err)
				assert.ErrorIs(t, err, ErrInput)
			}
		}
	}
}

func TestParametrizeProvesSmallSystemsUnasked(t *testing.T) {
	gens := inXYZ(t, "0", "x^2 + y^2 - 1, 4*x*y - 1, z^2")
	assert.True(t, parametrized(t, gens, nil).Proved)
	assert.Equal(t, ByChance, parametrized(t, gens, &Options{Reducer: F4}).Doubts)
	gens = basisOf(t, inXYZ(t, "0", "x^2 + y^2 - 1, 4*x*y - 1, z - y"))
	assert.Equal(t, TrustsKnown, parametrized(t, gens, &Options{Known: len(gens)}).Doubts)
}

func TestParametrizeRefuses(t *testing.T) {
	gens := inXYZ(t, "0", "x^1000 - 2, y^1000 - 3, z^1000 - 5")
	_, err := Parametrize(t.Context(), gens, nil)
	assert.ErrorContains(t, err, "more than 4194304 solutions")
	_, err = Parametrize(t.Context(), gens, &Options{MaxDegree: 2})
	assert.ErrorIs(t, err, ErrInput)
	_, err = Parametrize(t.Context(), nil, nil)
	assert.ErrorIs(t, err, ErrInput)

	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err = Parametrize(ctx, inXYZ(t, "0", "x^20 - y - 2, y^20 - z - 3, z^20 - x - 5"), nil)
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

// Each of these systems is like the first modulo the prime of the proof, but no other is
// like it over the rationals.
func TestProofOfSolutionsRejectsLookalikes(t *testing.T) {
	const p = 2147483647
	claim, err := newJob(unwrap(inXYZ(t, "0", "x - z, y^2, z^3 - 2*z^2")), nil)
	require.NoError(t, err)
	by, err := claim.byForm(t.Context(), []int64{0, 1, 1})
	require.NoError(t, err)
	list, err := by.lifted(t.Context(), parametrization, rur.Ring())
	require.NoError(t, err)
	for i, text := range []string{
		"x - z, y^2, z^3 - 2*z^2", "x - z - P, y^2, z^3 - 2*z^2", "x - z, y^2 - P*y, z^3 - 2*z^2",
		"x - z, y^2, z*(z - P)*(z - 2)", "x - z, y^2, z*(z - 2)^2", "x - z, y^2, (z^3 - 2*z^2)*(P*z - 1)", "x - z, y^2", "1",
	} {
		j, err := newJob(unwrap(inXYZ(t, "0", strings.ReplaceAll(text, "P", fmt.Sprint(p)))), &Options{Certify: true})
		require.NoError(t, err)
		j, err = j.byForm(t.Context(), []int64{0, 1, 1})
		require.NoError(t, err)
		basis, err := j.solve(t.Context())
		require.NoError(t, err)
		proved, err := rur.Proves(t.Context(), j.ring, basis, list, p, 1)
		require.NoError(t, err)
		assert.Equal(t, i == 0, proved, text)
	}
}

func TestParametrizeSurvivesAPrimeThatMergesSolutions(t *testing.T) {
	const p = 2147483647
	gens := inXYZ(t, "0", fmt.Sprintf("x^2 - 1, y - x, 2*z - %d*(x + 1)", p))
	for unlucky := range 6 {
		j, err := newJob(unwrap(gens), &Options{Threads: 1})
		require.NoError(t, err)
		calls := 0
		j.prime = func() uint32 {
			if calls++; calls == unlucky+1 {
				return p
			}
			return gf.RandomPrime()
		}
		s, err := j.parametrize(t.Context())
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(s.Factors, []int{1}, func(f rur.Factor, m int) bool { return f.Multiplicity == m }))
		newResidual(gens, s).requireSound(t, gens)
	}
}
