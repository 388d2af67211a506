package factor_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/dev/oracle"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func newRing(t testing.TB, p string, names ...string) *poly.Ring {
	characteristic, _ := new(big.Int).SetString(p, 10)
	r, err := poly.NewRing(poly.BigGF(characteristic), order.GrevLex, names...)
	require.NoError(t, err)
	return r
}

func parse(t testing.TB, r *poly.Ring, text string) poly.Poly {
	f, err := r.Parse(text)
	require.NoError(t, err)
	return f
}

func draw(random *rand.Rand, r *poly.Ring, terms, degree int) poly.Poly {
	f := r.Zero()
	for range terms {
		term := r.Int(random.Int64N(41) - 20)
		for range random.IntN(degree + 1) {
			term = term.Mul(r.Var(r.Variables()[random.IntN(len(r.Variables()))]))
		}
		f = f.Add(term)
	}
	if f.IsZero() {
		return r.Int(1)
	}
	return f
}

// factors returns the factors of f, having checked that they multiply back.
func factors(t testing.TB, f poly.Poly) []poly.Factor {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	found, err := f.Factor(ctx)
	require.NoError(t, err, f)
	list, product := found.Factors, f.Ring().Constant(found.Unit)
	for i, p := range list {
		require.Positive(t, p.Poly.Degree())
		require.False(t, i > 0 && p.Poly.Equal(list[i-1].Poly))
		product = product.Mul(p.Poly.Pow(p.Multiplicity))
	}
	require.True(t, product.Equal(f), f)
	require.True(t, parse(t, f.Ring(), found.String()).Equal(f), f)
	return list
}

// shape returns the degree and the multiplicity of each factor.
func shape(list []poly.Factor) string {
	var parts []string
	for _, p := range list {
		parts = append(parts, fmt.Sprintf("%d^%d", p.Poly.Degree(), p.Multiplicity))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// swinnertonDyer returns the product of all x ± sqrt(a) ± sqrt(b) ..., in a ring with x and s.
func swinnertonDyer(r *poly.Ring, radicands ...poly.Poly) poly.Poly {
	x := r.Var("x")
	f := x
	for _, a := range radicands {
		// With f(x + s) = even + s*odd, the norm is even^2 - a*odd^2.
		parts, power := [2]poly.Poly{}, r.Int(1)
		for k, g := 0, f; !g.IsZero(); k, g = k+1, g.Derivative("x").Scale(big.NewRat(1, int64(k+1))) {
			if parts[k%2] = parts[k%2].Add(g.Mul(power)); k%2 == 1 {
				power = power.Mul(a)
			}
		}
		f = parts[0].Pow(2).Sub(a.Mul(parts[1].Pow(2)))
	}
	return f
}

func radicals(r *poly.Ring, n int) poly.Poly {
	var primes []poly.Poly
	for _, p := range []int64{2, 3, 5, 7, 11, 13, 17, 19, 23}[:n] {
		primes = append(primes, r.Int(p))
	}
	return swinnertonDyer(r, primes...)
}

func TestKnownFactorizations(t *testing.T) {
	for _, c := range []struct{ p, text, shape string }{
		{"0", "7", ""},
		{"0", "x^3*y", "1^1 1^3"},
		{"0", "x^4 + 1", "4^1"},
		{"0", "x^4 + 4*y^4", "2^1 2^1"},
		{"0", "x^105 - 1", "12^1 1^1 24^1 2^1 48^1 4^1 6^1 8^1"},
		{"0", "x^3 + y^3 + z^3 - 3*x*y*z", "1^1 2^1"},
		{"0", "(10^40*x^2*y + 3^70*z + 1)*(7^50*x*y^2 - z^3/11^30)*(x^2 + y^2 + z^2)^2", "2^2 3^1 3^1"},
		{"0", "(x*y - 1)^2*(y^2 + z^2)*(z^2 - 2)^3", "2^1 2^2 2^3"},
		{"2", "x^2 + y^2 + z^4 + 1", "2^2"},
		{"2", "(x^2 + y)*(x + y^2)*(x^2 + x*y + y^2)^6", "2^1 2^1 2^6"},
		{"2", "x^16*y + x*y^16", "1^1 1^1 1^1 2^1 4^1 4^1 4^1"},
		{"2", "(x + y*z)^16 + x + y*z", "2^1 2^1 4^1 8^1 8^1 8^1"},
		{"3", "(x^3 - y)*(y^3 - z)*(z^3 - x)^4*(x^2 + y^2*z^2)^3", "3^1 3^1 3^4 4^3"},
		{"3", "(x^2 + y*z + 1)^9 - x^2 - y*z - 1", "2^1 2^1 2^1 4^1 4^1 4^1"},
		{"7", "x^3 + y^3 + z^3 - 3*x*y*z", "1^1 1^1 1^1"},
		{"32003", "x^2 + (y*z + 1)^2", "4^1"},
		{"2147483647", "(x^2 - y^2*z)*(x^2 + y^2*z^2)", "3^1 4^1"},
		{"170141183460469231731687303715884105727", "(x^2 - y^3 + z^2)^2*(x^2*y^2 - z^2 - 1)*(x^3 - y*z^2)", "3^1 3^2 4^1"},
	} {
		require.Equal(t, c.shape, shape(factors(t, parse(t, newRing(t, c.p, "x", "y", "z"), c.text))), c)
	}
}

func TestSwinnertonDyerPolynomials(t *testing.T) {
	r := newRing(t, "0", "x", "y", "z")
	require.Equal(t, "128^1", shape(factors(t, radicals(r, 7))))
	shifted := radicals(r, 5).Substitute("x", parse(t, r, "3*x + 1"))
	require.Equal(t, "16^1 32^1 32^1", shape(factors(t, radicals(r, 5).Mul(shifted).Mul(radicals(r, 4)))))
	for _, p := range []string{"0", "101"} {
		r := newRing(t, p, "x", "y", "z")
		f := swinnertonDyer(r, parse(t, r, "y"), parse(t, r, "z"), parse(t, r, "y + 1"), parse(t, r, "z + 2"))
		require.Equal(t, "16^1 3^1", shape(factors(t, f.Mul(parse(t, r, "x^2*y^1 + z^2 + y^3")))))
	}
}

var characteristics = []string{"0", "2", "3", "5", "32003", "536870909"}

// products returns random products, in one to four variables.
func products(t *testing.T, p string, n int) (list []poly.Poly, planted [][]poly.Poly) {
	random := rand.New(rand.NewPCG(5, 6))
	for i := range n {
		r := newRing(t, p, []string{"x", "y", "z", "w"}[:1+i%4]...)
		f, parts := r.Int(1), []poly.Poly(nil)
		for range 1 + random.IntN(3) {
			g := draw(random, r, 2+random.IntN(5), 2+random.IntN(4))
			f, parts = f.Mul(g.Pow(1+random.IntN(8)/6*(1+random.IntN(2)))), append(parts, g)
		}
		list, planted = append(list, f), append(planted, parts)
	}
	return list, planted
}

func TestPlantedFactorsAreFound(t *testing.T) {
	for _, p := range append(characteristics, "18446744073709551557") {
		list, planted := products(t, p, 60)
		for i, f := range list {
			found := factors(t, f)
			for _, g := range planted[i] {
				for _, part := range factors(t, g) {
					require.True(t, slices.ContainsFunc(found, func(q poly.Factor) bool { return q.Poly.Equal(part.Poly) }), f)
				}
			}
		}
	}
}

func TestFactorsAgreeWithSingular(t *testing.T) {
	var script strings.Builder
	var want []string
	for _, p := range characteristics {
		list, _ := products(t, p, 60)
		fmt.Fprintf(&script, "ring r%s = %s, (x,y,z,w), dp;\n", p, p)
		for _, f := range list {
			if f.Degree() > 0 {
				fmt.Fprintf(&script, "size(factorize(%v, 1));\n", f)
				want = append(want, fmt.Sprint(len(factors(t, f))))
			}
		}
	}
	require.Equal(t, want, oracle.Singular(t, script.String()))
}

func TestGCDHasTheCommonFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, p := range characteristics {
		list, planted := products(t, p, 40)
		for i, f := range list {
			g := planted[i][0].Mul(draw(random, f.Ring(), 4, 3))
			want := f.Ring().Int(1)
			for _, a := range factors(t, f) {
				for _, b := range factors(t, g) {
					if a.Poly.Equal(b.Poly) {
						want = want.Mul(a.Poly.Pow(min(a.Multiplicity, b.Multiplicity)))
					}
				}
			}
			got, err := f.GCD(t.Context(), g)
			require.NoError(t, err)
			require.Equal(t, want.Monic().String(), got.String())
		}
	}
}

func TestIntegersKeepTheContent(t *testing.T) {
	f := algebra.Poly(parse(t, newRing(t, "0", "x", "y"), "-6*y*(2*x - 3)^2*(x^2 - y^2)"))
	require.NoError(t, ratfun.Run(t.Context(), func(a *ratfun.Arith) error {
		p := a.From(f, a.Variables).Num()
		content, list := factor.Integers(a, p)
		product := ratfun.Constant(content)
		for _, q := range list {
			product = a.Mul(product, a.Pow(q.Poly, q.Exp))
		}
		require.Equal(t, "-6", content.String())
		require.Len(t, list, 4)
		require.True(t, product.Equal(p))
		return nil
	}))
}

func TestLimitsAndCancellation(t *testing.T) {
	r := newRing(t, "5", "x", "y")
	for _, text := range []string{"x^2000000 + 1", "x^9001 + y^9002 + 1"} {
		_, err := parse(t, r, text).Factor(t.Context())
		require.ErrorIs(t, err, poly.ErrLimit, text)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	_, err := parse(t, r, "x^200001 + x + 2").Factor(ctx)
	require.ErrorIs(t, err, context.DeadlineExceeded)
}

// families are hard cases for each method.
func families(t testing.TB) map[string]poly.Poly {
	q, random := newRing(t, "0", "x", "y", "z", "w"), rand.New(rand.NewPCG(9, 10))
	sparse := func(p string, terms, degree int, names ...string) poly.Poly {
		r := newRing(t, p, names...)
		return draw(random, r, terms, degree).Mul(draw(random, r, terms, degree)).Mul(draw(random, r, terms, degree))
	}
	six := []string{"x", "y", "z", "u", "v", "w"}
	return map[string]poly.Poly{
		"swinnerton-dyer-7":   radicals(q, 7),
		"swinnerton-dyer-8":   radicals(q, 8),
		"swinnerton-dyer-6x7": radicals(q, 6).Mul(radicals(q, 7)),
		"cyclotomic-1260":     parse(t, q, "x^1260 - 1"),
		"univariate-600":      sparse("0", 400, 200, "x"),
		"univariate-3000-p":   sparse("32003", 2000, 1000, "x"),
		"fateman-10":          parse(t, q, "((1 + x + y + z + w)^10 + 1)*((1 + x + y + z + w)^10 + 2)"),
		"sparse-6":            sparse("0", 30, 12, six...),
		"sparse-6-p":          sparse("32003", 30, 12, six...),
		"sparse-6-two":        sparse("2", 60, 12, six...),
		"sparse-6-three":      sparse("3", 45, 12, six...),
		"bivariate-120-p":     sparse("32003", 600, 40, "x", "y"),
	}
}

func BenchmarkFamilies(b *testing.B) {
	for name, f := range families(b) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := f.Factor(b.Context())
				require.NoError(b, err)
			}
		})
	}
}
