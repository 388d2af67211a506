package roots

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/numeric/ball"
)

// A planted root has an imaginary part that is not negative.
type planted struct{ re, im *big.Rat }

func rat() *big.Rat { return new(big.Rat) }

func tenTo(k int) *big.Rat {
	x := rat().SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(k, -k))), nil))
	if k < 0 {
		x.Inv(x)
	}
	return x
}

// plant draws distinct roots: near 1, at wild scales, and in clusters within clusters.
func plant(random *rand.Rand, n int) (list []planted) {
	small := func() *big.Rat { return big.NewRat(random.Int64N(19)-9, 1+random.Int64N(4)) }
	for len(list) < n {
		r, scale := planted{rat(), rat()}, tenTo(0)
		if kind := random.IntN(4); kind == 0 {
			scale = tenTo(random.IntN(61) - 30)
		} else if kind == 1 && len(list) > 0 {
			r, scale = list[random.IntN(len(list))], tenTo(-random.IntN(30))
		}
		r.re = rat().Add(r.re, rat().Mul(small(), scale))
		if random.IntN(2) == 0 {
			r.im = rat().Abs(rat().Add(r.im, rat().Mul(small(), scale)))
		}
		if !slices.ContainsFunc(list, func(s planted) bool { return distance2(r, s).Sign() == 0 }) {
			list = append(list, r)
		}
	}
	return list
}

func distance2(a, b planted) *big.Rat {
	x, y := rat().Sub(a.re, b.re), rat().Sub(a.im, b.im)
	return x.Add(x.Mul(x, x), y.Mul(y, y))
}

func times(f, g []*big.Int) []*big.Int {
	h := make([]*big.Int, len(f)+len(g)-1)
	for k := range h {
		h[k] = new(big.Int)
		for i := max(0, k-len(g)+1); i <= min(k, len(f)-1); i++ {
			h[k].Add(h[k], new(big.Int).Mul(f[i], g[k-i]))
		}
	}
	return h
}

func withRoots(list []planted) *ball.Poly {
	f := []*big.Int{big.NewInt(1)}
	for _, r := range list {
		factor := []*big.Int{new(big.Int).Neg(r.re.Num()), r.re.Denom()}
		if r.im.Sign() != 0 {
			n, s := distance2(r, planted{rat(), rat()}), rat().Mul(r.re, big.NewRat(-2, 1))
			product := func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }
			factor = []*big.Int{product(n.Num(), s.Denom()), product(s.Num(), n.Denom()), product(n.Denom(), s.Denom())}
		}
		f = times(f, factor)
	}
	return ball.NewPoly(f)
}

// checkRoot returns the one planted root in the ball of r, and checks the clearance.
func checkRoot(t *testing.T, r Root, list []planted) int {
	var centre planted
	centre.re, centre.im = r.Ball.Rats()
	radius := r.Ball.Radius().Rat()
	free := rat().Add(radius, r.Clearance.Rat())
	radius.Mul(radius, radius)
	free.Mul(free, free)
	k := slices.IndexFunc(list, func(s planted) bool { return distance2(centre, s).Cmp(radius) <= 0 })
	require.GreaterOrEqual(t, k, 0, "no root in the ball")
	require.Equal(t, list[k].im.Sign() == 0, r.IsReal)
	for j, s := range list {
		require.True(t, j == k || distance2(centre, s).Cmp(free) >= 0)
		require.True(t, s.im.Sign() == 0 || distance2(centre, planted{s.re, rat().Neg(s.im)}).Cmp(free) >= 0)
	}
	return k
}

func TestPlantedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 80 {
		list := plant(random, 1+round%16)
		var reals, all []int
		for k, r := range list {
			if all = append(all, k); r.im.Sign() == 0 {
				reals = append(reals, k)
			}
		}
		indices := func(found []Root, err error) (ks []int) {
			require.NoError(t, err)
			for _, r := range found {
				accuracy := random.IntN(400)
				finer, err := r.Refine(t.Context(), accuracy)
				require.NoError(t, err)
				require.True(t, finer.Ball.Radius().IsZero() || finer.Ball.Accuracy() >= accuracy)
				ks = append(ks, checkRoot(t, r, list))
				require.Equal(t, ks[len(ks)-1], checkRoot(t, finer, list))
			}
			return ks
		}
		require.ElementsMatch(t, reals, indices(Real(t.Context(), withRoots(list), 2)))
		require.ElementsMatch(t, all, indices(All(t.Context(), withRoots(list), 2)))
	}
}

// sum returns the polynomial with the given pairs of degree and coefficient.
func sum(terms map[int]*big.Rat) *ball.Poly {
	var coeffs []*big.Int
	for k, c := range terms {
		for len(coeffs) <= k {
			coeffs = append(coeffs, new(big.Int))
		}
		coeffs[k] = c.Num()
	}
	return ball.NewPoly(coeffs)
}

func chebyshev(n int) *ball.Poly {
	before, f := []*big.Int{big.NewInt(1)}, []*big.Int{new(big.Int), big.NewInt(1)}
	for range n - 1 {
		next := times(f, []*big.Int{new(big.Int), big.NewInt(2)})
		for k, c := range before {
			next[k].Sub(next[k], c)
		}
		before, f = f, next
	}
	return ball.NewPoly(f)
}

func wilkinson(n int) *ball.Poly {
	var list []planted
	for k := range n {
		list = append(list, planted{big.NewRat(int64(k), 1), rat()})
	}
	return withRoots(list)
}

// mignotte returns x^n - 2(10^k·x - 1)², two of whose roots agree in about k·n/2 digits.
func mignotte(n, k int) *ball.Poly {
	scaled := func(c int64, k int) *big.Rat { return rat().Mul(big.NewRat(c, 1), tenTo(k)) }
	return sum(map[int]*big.Rat{n: tenTo(0), 2: scaled(-2, 2*k), 1: scaled(4, k), 0: scaled(-2, 0)})
}

func TestHardPolynomials(t *testing.T) {
	for name, c := range map[string]struct {
		f     *ball.Poly
		reals int
	}{
		"constant":      {sum(map[int]*big.Rat{0: tenTo(1)}), 0},
		"zero alone":    {sum(map[int]*big.Rat{1: tenTo(1)}), 1},
		"unity":         {sum(map[int]*big.Rat{128: tenTo(0), 0: big.NewRat(-1, 1)}), 2},
		"beyond floats": {sum(map[int]*big.Rat{7: tenTo(0), 4: tenTo(2000), 0: big.NewRat(-1, 1)}), 3},
		"Chebyshev":     {chebyshev(100), 100},
		"Wilkinson":     {wilkinson(70), 70},
		"Mignotte":      {mignotte(40, 10), 4},
	} {
		t.Run(name, func(t *testing.T) {
			reals, err := Real(t.Context(), c.f, 2)
			require.NoError(t, err)
			assert.Len(t, reals, c.reals)
			all, err := All(t.Context(), c.f, 2)
			require.NoError(t, err)
			assert.Len(t, all, (c.f.Degree()+c.reals)/2)
			for _, r := range reals {
				assert.True(t, slices.ContainsFunc(all, func(s Root) bool { return s.IsReal && s.Ball.Sub(r.Ball).MayBeZero() }))
			}
		})
	}
}

// The twin of bernstein.split is de Casteljau's algorithm on exact integers.
func TestSplit(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, count := range []int{2, 7, 8, 9, 16, 17, 33, 70} {
		for _, extreme := range []bool{false, true} {
			row := make([]*big.Int, count)
			for k := range row {
				if row[k] = new(big.Int).Lsh(big.NewInt(1), 3*digitBits-1); !extreme {
					row[k].Lsh(big.NewInt(random.Int64()-1<<62), random.UintN(100))
				}
				row[k].Sub(row[k], big.NewInt(1))
			}
			left, right, err := newBernstein(row, 0).split(t.Context())
			require.NoError(t, err)
			check := func(b bernstein, k int, want *big.Int, halvings int) {
				got := new(big.Int)
				for _, plane := range slices.Backward(b.digits) {
					got.Add(got.Lsh(got, digitBits), big.NewInt(plane[k]))
				}
				got.Sub(got.Lsh(got, uint(halvings)), want)
				require.LessOrEqual(t, got.CmpAbs(new(big.Int).Lsh(big.NewInt(b.slack), uint(halvings))), 0)
			}
			for round := range count {
				last := count - 1 - round
				check(left, round, row[0], round)
				check(right, last, row[last], round)
				for k := range last {
					row[k].Add(row[k], row[k+1])
				}
			}
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Real(ctx, chebyshev(20), 2)
	assert.ErrorIs(t, err, context.Canceled)
	_, err = All(ctx, chebyshev(20), 2)
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkRoots(b *testing.B) {
	for name, f := range map[string]*ball.Poly{"Chebyshev": chebyshev(500), "Wilkinson": wilkinson(300), "Mignotte": mignotte(200, 10)} {
		for kind, find := range map[string]func(context.Context, *ball.Poly, int) ([]Root, error){"real": Real, "all": All} {
			b.Run(name+"/"+kind, func(b *testing.B) {
				for b.Loop() {
					_, err := find(b.Context(), f, 1)
					require.NoError(b, err)
				}
			})
		}
	}
}
