package solve_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
)

func rat() *big.Rat { return new(big.Rat) }

func tenTo(k int) *big.Rat {
	x, _ := rat().SetString(fmt.Sprint("1e", k))
	return x
}

// A surd is a + b·√d, for a d that is no square and may be negative.
type surd struct {
	a, b *big.Rat
	d    int64
}

// cmp compares a real surd with x.
func (s surd) cmp(x *big.Rat) int {
	a := rat().Sub(s.a, x)
	root := rat().Mul(s.b, s.b)
	if root.Mul(root, big.NewRat(s.d, 1)).Cmp(rat().Mul(a, a)) > 0 {
		return s.b.Sign()
	}
	return a.Sign()
}

func (s surd) parts() (re, im surd) {
	if s.d < 0 {
		return surd{s.a, rat(), 0}, surd{rat(), s.b, -s.d}
	}
	return s, surd{rat(), rat(), 0}
}

func (s surd) within(centre, radius *big.Rat) bool {
	return s.cmp(rat().Sub(centre, radius)) >= 0 && s.cmp(rat().Add(centre, radius)) <= 0
}

func (s surd) in(c solve.Coordinate) bool {
	re, im := s.parts()
	x, y := c.Center()
	return re.within(x, c.Radius()) && im.within(y, c.Radius())
}

type plantedPoint struct {
	coordinates  []surd
	multiplicity int
}

func (p plantedPoint) isReal() bool {
	return !slices.ContainsFunc(p.coordinates, func(s surd) bool { return s.d < 0 && s.b.Sign() != 0 })
}

func (p plantedPoint) in(x solve.Solution) bool {
	return slices.EqualFunc(p.coordinates, x.Coordinates(), surd.in)
}

// An orbit is a rational point, or two conjugate ones: a + b·√d.
type orbit struct {
	a, b []*big.Rat
	d    int64
}

// generators returns those of the prime ideal of o.
func (o orbit) generators(ring *poly.Ring) (gens []poly.Poly) {
	shifted := func(i int) poly.Poly { return ring.Var(ring.Variables()[i]).Sub(ring.Constant(o.a[i])) }
	root := ring.Zero()
	pivot := slices.IndexFunc(o.b, func(b *big.Rat) bool { return b.Sign() != 0 })
	if pivot >= 0 {
		root = shifted(pivot).Scale(rat().Inv(o.b[pivot]))
	}
	for i, b := range o.b {
		if i == pivot {
			gens = append(gens, root.Pow(2).Sub(ring.Int(o.d)))
		} else {
			gens = append(gens, shifted(i).Sub(root.Scale(b)))
		}
	}
	return gens
}

func (o orbit) points(multiplicity int) []plantedPoint {
	p, q := plantedPoint{nil, multiplicity}, plantedPoint{nil, multiplicity}
	for i, b := range o.b {
		p.coordinates, q.coordinates = append(p.coordinates, surd{o.a[i], b, o.d}), append(q.coordinates, surd{o.a[i], rat().Neg(b), o.d})
	}
	if slices.ContainsFunc(o.b, func(b *big.Rat) bool { return b.Sign() != 0 }) {
		return []plantedPoint{p, q}
	}
	return []plantedPoint{p}
}

// drawOrbit often returns one that shares coordinates with an earlier one, or nearly does.
func drawOrbit(random *rand.Rand, variables int, earlier []orbit) orbit {
	small := func(exp int) *big.Rat {
		return rat().Mul(big.NewRat(random.Int64N(5)-2, 1+random.Int64N(3)), tenTo(exp))
	}
	o := orbit{d: []int64{2, 3, -2, -3}[random.IntN(4)]}
	centre, exp := slices.Repeat([]*big.Rat{rat()}, variables), []int{0, 0, 0, 30, -30}[random.IntN(5)]
	if len(earlier) > 0 && random.IntN(2) == 0 {
		centre, exp = earlier[random.IntN(len(earlier))].a, -22
	}
	irrational := random.Int64N(3) / 2
	for _, a := range centre {
		o.a, o.b = append(o.a, rat().Add(a, small(exp))), append(o.b, rat().Mul(small(exp), big.NewRat(1-irrational, 1)))
	}
	return o
}

// plant returns the product of ideals that are primary to distinct orbits. Each raises the
// generators of its prime to powers, whose product is the multiplicity, or is its square.
func plant(t *testing.T, random *rand.Rand, ring *poly.Ring, orbits int) (gens []poly.Poly, want []plantedPoint) {
	var drawn []orbit
	seen, n := map[string]bool{}, len(ring.Variables())
	for gens = []poly.Poly{ring.Int(1)}; len(drawn) < orbits; {
		o := drawOrbit(random, n, drawn)
		prime := o.generators(ring)
		key := reduced(t, prime).String()
		if seen[key] {
			continue
		}
		primary, multiplicity := slices.Clone(prime), 1
		switch random.IntN(5) {
		case 0:
			primary, multiplicity = products(prime, prime), n+1
		case 1:
			multiplicity = 2 + random.IntN(2)
			i := random.IntN(n)
			primary[i] = prime[i].Pow(multiplicity)
		}
		seen[key], drawn, want = true, append(drawn, o), append(want, o.points(multiplicity)...)
		gens = reduced(t, products(gens, primary)).Elements
	}
	return products(gens, []poly.Poly{ring.Int(1), ring.Var("x")}), want
}

func products(a, b []poly.Poly) (list []poly.Poly) {
	for _, f := range a {
		for _, g := range b {
			list = append(list, f.Mul(g))
		}
	}
	return list
}

func reduced(t *testing.T, gens []poly.Poly) *buchberger.Result[poly.Poly] {
	basis, err := buchberger.Basis(t.Context(), gens, nil)
	require.NoError(t, err)
	return basis
}

// match returns the one planted point in the box of x, having checked all that x says.
func match(t *testing.T, x solve.Solution, want []plantedPoint) int {
	k := slices.IndexFunc(want, func(p plantedPoint) bool { return p.in(x) })
	require.GreaterOrEqual(t, k, 0, "nothing was planted at %v", x)
	require.False(t, slices.ContainsFunc(want[k+1:], func(p plantedPoint) bool { return p.in(x) }), "%v is not alone", x)
	require.Equal(t, want[k].multiplicity, x.Multiplicity(), "%v", x)
	require.Equal(t, want[k].isReal(), x.IsReal(), "%v", x)
	for i, c := range x.Coordinates() {
		s := want[k].coordinates[i]
		re, im := s.parts()
		x, y := c.Center()
		require.Equal(t, [2]bool{re.cmp(rat()) == 0, im.cmp(rat()) == 0}, [2]bool{x.Sign() == 0, y.Sign() == 0}, "%v", c)
		if s.b.Sign() == 0 {
			require.Equal(t, s.a.RatString(), c.String())
		} else {
			require.Nil(t, c.Rat())
		}
	}
	return k
}

func TestPlantedPoints(t *testing.T) {
	for seed := range 60 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 12))
			ring, err := poly.NewRing(poly.Rationals, order.GrevLex, []string{"x", "y", "z"}[:1+seed%3]...)
			require.NoError(t, err)
			gens, want := plant(t, random, ring, 1+random.IntN(4))
			system, err := solve.New(t.Context(), gens, &buchberger.Options{Certify: seed%4 == 0})
			require.NoError(t, err)
			var all, reals []int
			degree, digits := 0, []int{0, 1, 3, 40}[random.IntN(4)]
			for k, p := range want {
				if all, degree = append(all, k), degree+p.multiplicity; p.isReal() {
					reals = append(reals, k)
				}
			}
			require.Equal(t, [2]int{degree, len(want)}, [2]int{system.Degree(), system.Distinct()})
			indices := func(list []solve.Solution, err error) (ks []int) {
				require.NoError(t, err)
				for _, x := range list {
					ks = append(ks, match(t, x, want))
					finer, err := x.Refine(t.Context(), 1+random.IntN(80))
					require.NoError(t, err)
					require.Equal(t, ks[len(ks)-1], match(t, finer, want))
					checkSigns(t, ring, x, want[ks[len(ks)-1]], want[random.IntN(len(want))])
				}
				return ks
			}
			require.ElementsMatch(t, all, indices(system.All(t.Context(), digits)))
			require.ElementsMatch(t, reals, indices(system.Real(t.Context(), digits)))
		})
	}
}

// checkSigns compares x, which is p, with numbers from another point.
func checkSigns(t *testing.T, ring *poly.Ring, x solve.Solution, p, other plantedPoint) {
	for i, name := range ring.Variables() {
		if s := p.coordinates[i]; x.IsReal() {
			sign, err := x.Sign(t.Context(), ring.Var(name).Sub(ring.Constant(other.coordinates[i].a)))
			require.NoError(t, err)
			require.Equal(t, s.cmp(other.coordinates[i].a), sign)

			minimal := ring.Var(name).Sub(ring.Constant(s.a)).Pow(2).Sub(ring.Constant(s.b).Pow(2).Mul(ring.Int(s.d)))
			for want := -1; want <= 1; want++ {
				sign, err := x.Sign(t.Context(), minimal.Add(ring.Int(int64(want)).Scale(tenTo(-700))))
				require.NoError(t, err)
				require.Equal(t, want, sign)
			}
		}
	}
}

// Over a small field every point can be tried.
func TestPointsInPrimeFields(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for round := range 40 {
		p := []int64{2, 3, 5, 13}[round%4]
		ring, err := poly.NewRing(poly.GF(p), order.GrevLex, "x", "y")
		require.NoError(t, err)
		gens := []poly.Poly{ring.Var("x").Pow(4), ring.Var("y").Pow(4)}
		for i := range 2 * 5 {
			term := ring.Monomial(random.IntN(3), random.IntN(2)).Poly()
			gens[i%2] = gens[i%2].Add(term.Mul(ring.Int(random.Int64N(p))))
		}
		var want, got []string
		for k := range p * p {
			if !slices.ContainsFunc(gens, func(f poly.Poly) bool {
				value, err := f.Eval(big.NewRat(k/p, 1), big.NewRat(k%p, 1))
				require.NoError(t, err)
				return value.Sign() != 0
			}) {
				want = append(want, fmt.Sprintf("x = %d, y = %d", k/p, k%p))
			}
		}
		system, err := solve.New(t.Context(), gens, nil)
		require.NoError(t, err)
		list, err := system.All(t.Context(), 0)
		require.NoError(t, err)
		for _, x := range list {
			got = append(got, x.String())
		}
		require.Equal(t, 16, system.Degree())
		require.Equal(t, want, got, "%v", gens)
	}
}
