package points

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
	"github.com/groebner/groebner/internal/numeric/ball"
	"github.com/groebner/groebner/internal/run/parallel"
)

// An Eliminator returns a polynomial whose roots are the values of a variable.
type Eliminator func(ctx context.Context, variable int) (rur.Poly, error)

// censusPrimes is the number of random primes that all have to be unlucky for a count
// of values to come out too low.
const censusPrimes = 3

// nearAxis reports whether a part of v may be 0 without being known to be.
func nearAxis(v Value) bool {
	return !v.ZeroRe && v.Ball.Real().MayBeZero() || !v.ZeroIm && v.Ball.Imag().MayBeZero()
}

// settleAxes decides where the ith variable x is real, and where imaginary. The list
// has the real points, and one of each conjugate pair.
//
// It is one or the other just if x² equals its conjugate, which is x² at another point.
// Once the balls around x² fall into as many clusters as x² has values, balls that meet
// hold the same number.
func (s *Set) settleAxes(ctx context.Context, list []Point, i int, eliminate Eliminator) error {
	values := 0
	for accuracy := spareBits; ; accuracy = 2*accuracy + 128 {
		err := parallel.For(ctx, s.threads, len(list), func(_, k int) error {
			p := &list[k]
			return p.improve(ctx, func(j int, v Value) int {
				if j != i || v.ZeroRe && v.ZeroIm {
					return 0
				}
				return p.lack(v.Ball, accuracy)
			})
		})
		if err != nil || !slices.ContainsFunc(list, func(p Point) bool { return nearAxis(p.Values[i]) }) {
			return err
		}
		clusters := countClusters(list, i)
		for clusters > values {
			if values, err = s.countSquares(ctx, i, eliminate); err != nil {
				return err
			}
		}
		if clusters == values {
			break
		}
	}
	for _, p := range list {
		if v := &p.Values[i]; nearAxis(*v) {
			v.ZeroRe, v.ZeroIm = v.Ball.Real().MayBeZero(), v.Ball.Imag().MayBeZero()
		}
	}
	return nil
}

// countClusters returns the number of components in the union of the balls around x²,
// at the points and their conjugates.
func countClusters(list []Point, i int) int {
	var rows [][]*ball.Ball
	for _, p := range list {
		x := p.Values[i].Ball
		square := x.Mul(x, p.bits)
		if rows = append(rows, []*ball.Ball{square}); !p.IsReal() {
			rows = append(rows, []*ball.Ball{square.Conj()})
		}
	}
	count, parent := len(rows), slices.Repeat([]int{-1}, len(rows))
	top := func(k int) int {
		for parent[k] >= 0 {
			k = parent[k]
		}
		return k
	}
	for j, k := range ball.Overlaps(rows) {
		if j, k = top(j), top(k); j != k {
			parent[max(j, k)], count = min(j, k), count-1
		}
	}
	return count
}

// countSquares returns the number of values of x². Without eliminate it may be too low.
func (s *Set) countSquares(ctx context.Context, i int, eliminate Eliminator) (count int, err error) {
	if eliminate == nil {
		var counts [censusPrimes]int
		err := parallel.For(ctx, s.threads, censusPrimes, func(_, k int) error {
			return ratfun.Run(ctx, func(a *ratfun.Arith) error {
				counts[k] = s.countSquaresModulo(univariate.Ring[uint32]{Field: gf.NewSmall(gf.RandomPrime(), gf.Best), Spend: a.Spend}, i)
				return nil
			})
		})
		return slices.Max(counts[:]), err
	}
	f, err := eliminate(ctx, i)
	if err != nil {
		return 0, err
	}
	mirrored := slices.Clone(f)
	for k := 1; k < len(f); k += 2 {
		mirrored[k] = new(big.Int).Neg(f[k])
	}
	err = ratfun.Run(ctx, func(a *ratfun.Arith) error {
		distinct := func(f rur.Poly) ratfun.Poly {
			_, radical, _ := a.GCD(sparse(f), a.Partial(sparse(f), 0))
			return radical
		}
		values := distinct(f)
		paired, _, _ := a.GCD(values, distinct(mirrored)) // the values whose negatives are values too
		count = int(values[0].Monomial.Degree(0) - paired[0].Monomial.Degree(0)/2)
		return nil
	})
	return count, err
}

// countSquaresModulo returns at most the number of values of x², and as a rule just that:
// the length of the recurrence of its powers in k[t]/(w), under a random linear map.
func (s *Set) countSquaresModulo(r univariate.Ring[uint32], i int) int {
	image := func(f rur.Poly) univariate.Poly[uint32] {
		u := make(univariate.Poly[uint32], len(f))
		for k, c := range f {
			u[k] = r.Field.FromBig(c)
		}
		return u.Trim()
	}
	w, n := image(s.w.Coeffs()), s.w.Degree()
	if len(w) <= n {
		return 0
	}
	w = r.Monic(w)
	inverse, ok := r.InvMod(r.Derivative(w), w)
	if !ok {
		return 0
	}
	m := r.Modulus(w)
	x := m.Mul(image(s.numerators[i].Coeffs()), inverse) // up to a factor, which changes no count
	square := m.Mul(x, x)

	// Baby steps and giant steps. The map takes h to the residue of g·h/w at infinity,
	// and so the powers of t to the coefficients of the series g/w.
	powers := []univariate.Poly[uint32]{{r.Field.One()}}
	for len(powers) <= int(math.Sqrt(float64(4*n))) {
		powers = append(powers, m.Mul(powers[len(powers)-1], square))
	}
	babies, giant := powers[:len(powers)-1], powers[len(powers)-1]
	reversed := func(u univariate.Poly[uint32], length int) univariate.Poly[uint32] {
		v := make(univariate.Poly[uint32], length)
		copy(v, u)
		slices.Reverse(v)
		return v.Trim()
	}
	g, random := make(univariate.Poly[uint32], n), rand.New(rand.NewPCG(rand.Uint64(), 0))
	for k := range g {
		g[k] = r.Field.Random(random)
	}
	var sequence []uint32
	for g, reciprocal := g.Trim(), r.Reciprocal(reversed(w, n+1), n); len(sequence) < 2*n; g = m.Mul(g, giant) {
		series := append(r.Mul(reversed(g, n), reciprocal), make([]uint32, n)...)
		for _, h := range babies {
			sequence = append(sequence, r.Field.Dot(h, series))
		}
	}
	return len(r.Recurrence(sequence)) - 1
}
