package rur

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/engine/fglm"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/internal/field/univariate"
	"github.com/groebner/groebner/order"
)

// For lifting, a representation is a list of polynomials in t and m:
//
//   - m^d, where d is the dimension plus 1. If d is 0, that is all. If it exceeds 1, there
//     follows only m^x for some free variables x;
//   - the guides, which are constants;
//   - for each variable, its numerator over the monic eliminant;
//   - each monic factor, times m to its multiplicity.
//
// So whatever is discrete lies in the terms, on which all primes must agree.
//
// A fraction takes as many bits of primes as its numerator and denominator together, but
// one whose denominator is known takes half that. The denominators of the eliminant tend to
// grow by little steps from its lead down, and the last serves for all the rest. Guide k is
// a sum over the first k parts of its coefficients, so that the lifting learns the
// denominator step by step.
const guides = 24

// Ring returns the rational ring of the lists that are lifted.
func Ring() *algebra.Ring {
	ring, _ := algebra.NewRing(nil, order.Lex, []string{"t", "m"}) // lex suits any variables
	return ring
}

// Image turns the image of a reduced basis in ring, and its replays, into that of the
// representation by the last variable. The ring to is Ring modulo the same prime. The error
// may be ErrForm or fglm.ErrSize.
func Image(ctx context.Context, ring *algebra.Ring, basis lift.Image, to *algebra.Ring, threads int) (lift.Image, error) {
	if !staircase.Finite(ring, basis.Polys) {
		dimension, _, err := staircase.Measure(ctx, ring, basis.Polys)
		polys := []algebra.Poly{monomial(to, dimension+1)}
		for _, x := range staircase.Free(ring, basis.Polys) {
			polys = append(polys, monomial(to, x))
		}
		return lift.Image{Polys: polys}, err
	}
	q, err := fglm.New(ctx, ring, basis.Polys, fglm.MaxSize)
	if err != nil || q.Size() == 0 {
		return lift.Image{Polys: []algebra.Poly{monomial(to, 0)}}, err
	}
	coefs := make([][]uint32, len(basis.Polys))
	for k, f := range basis.Polys {
		coefs[k] = f.Residues()
	}
	polys, err := list(ctx, q, coefs, to, threads)
	replay := basis.Replay
	if err != nil || replay == nil {
		return lift.Image{Polys: polys}, err
	}
	return lift.Image{Polys: polys, Replay: func(ctx context.Context, p uint32) ([][]uint32, error) {
		coefs, err := replay(ctx, p)
		if err != nil {
			return nil, err
		}
		image, err := list(ctx, q, coefs, to.WithCharacteristic(big.NewInt(int64(p))), 1)
		if errors.Is(err, ErrForm) {
			return nil, lift.ErrUnlucky
		} else if err != nil {
			return nil, err
		}
		return lift.Align(polys, image)
	}}, nil
}

// monomial returns m^e.
func monomial(ring *algebra.Ring, e int) algebra.Poly {
	table := algebra.NewTable(ring, 1)
	return algebra.FromResidues(ring, table, []uint32{table.Append(algebra.Monomial{0, int32(e), 0})}, []uint32{1})
}

// list returns the list in the ring to, for a basis with these coefficients.
func list(ctx context.Context, q *fglm.Quotient, coefs [][]uint32, to *algebra.Ring, threads int) ([]algebra.Poly, error) {
	field := gf.NewSmall(to.SmallPrime(), gf.Best)
	r, err := fglm.Run(ctx, q, field, coefs, threads, func(a *fglm.Algebra[uint32]) (modular[uint32], error) {
		if r, ok := represent(a, a.Krylov(a.Vars()-1)); ok {
			return r, nil
		}
		return modular[uint32]{}, ErrForm
	})
	if err != nil {
		return nil, err
	}
	polys, table := []algebra.Poly{monomial(to, 1)}, algebra.NewTable(to, 2*len(r.eliminant))
	// powers adds the terms t^e * m^multiplicity for e < n, and returns the first.
	powers := func(n, multiplicity int) int {
		for e := range n {
			table.Append(algebra.Monomial{int32(e), int32(multiplicity), 0})
		}
		return table.Len() - n
	}
	add := func(u univariate.Poly[uint32], first int) {
		ids, residues := make([]uint32, 0, len(u)), make([]uint32, 0, len(u))
		for e, c := range slices.Backward(u) {
			if c != 0 {
				ids, residues = append(ids, uint32(first+e)), append(residues, c)
			}
		}
		polys = append(polys, algebra.FromResidues(to, table, ids, residues))
	}
	n, sum := len(r.eliminant), uint32(0)
	powers(n, 0)
	for k := range guides {
		for e := k * n / guides; e < (k+1)*n/guides; e++ {
			sum = field.MulAdd(r.eliminant[n-1-e], uint32(1+e*e%251), sum)
		}
		add(univariate.Poly[uint32]{sum}, 0)
	}
	for _, u := range r.numerators {
		add(u, 0)
	}
	for _, f := range r.factors {
		add(f.Poly, powers(len(f.Poly), f.Exp))
	}
	return polys, nil
}

// Dimension returns that of the solutions, from a list: -1 if there is none.
func Dimension(list []algebra.Poly) int { return int(list[0].Monomial(0)[1]) - 1 }

// Free returns, from the list of infinitely many solutions, what staircase.Free gives.
func Free(list []algebra.Poly) (free []int) {
	for _, f := range list[1:] {
		free = append(free, int(f.Monomial(0)[1]))
	}
	return free
}

// Degree returns the number of solutions in a list, with multiplicity, if that is finite.
func Degree(list []algebra.Poly) (degree int) {
	for _, f := range list {
		if f.Len() > 0 {
			degree += int(f.Monomial(0)[0]) * int(f.Monomial(0)[1])
		}
	}
	return degree
}

// FromList returns finitely many solutions from their rational list, by the first so many
// variables. It leaves the Form to the caller.
func FromList(ctx context.Context, list []algebra.Poly, vars int) (s Solutions, err error) {
	if Dimension(list) < 0 {
		return none(vars), nil
	}
	s.Degree, list = Degree(list), list[1+guides:]
	first := slices.IndexFunc(list, func(f algebra.Poly) bool { return f.Len() > 0 && f.Monomial(0)[1] > 0 })
	s.Eliminant = Poly{big.NewInt(1)}
	for _, f := range list[first:] {
		// Over its least denominator, a monic polynomial is primitive.
		u, _, err := overDenominator(ctx, f)
		if err != nil {
			return s, err
		}
		s.Factors = append(s.Factors, Factor{u, int(f.Monomial(0)[1])})
		if s.Eliminant, err = product(ctx, s.Eliminant, u); err != nil {
			return s, err
		}
	}
	lead := s.Eliminant[len(s.Eliminant)-1]
	for _, f := range list[:vars] {
		u, den, err := overDenominator(ctx, f)
		if err != nil {
			return s, err
		}
		common := new(big.Int).GCD(nil, nil, lead, den)
		scale := new(big.Int).Quo(lead, common)
		for _, c := range u {
			c.Mul(c, scale)
		}
		s.Coordinates = append(s.Coordinates, Coordinate{u, den.Quo(den, common)})
	}
	return s, nil
}

// overDenominator writes f, with 1 for m, over its least denominator.
func overDenominator(ctx context.Context, f algebra.Poly) (u Poly, den *big.Int, _ error) {
	den = new(big.Int)
	numerators, err := f.Numerators(den, func(_, _ *big.Int) error { return ctx.Err() })
	for i := range slices.Backward(numerators) {
		for len(u) < int(f.Monomial(i)[0]) {
			u = append(u, new(big.Int))
		}
		u = append(u, &numerators[i])
	}
	return u, den, err
}

// product returns u*v, of which neither is 0.
func product(ctx context.Context, u, v Poly) (Poly, error) {
	var term big.Int
	w := make(Poly, len(u)+len(v)-1)
	for i := range w {
		w[i] = new(big.Int)
		for j := max(0, i+1-len(v)); j <= min(i, len(u)-1); j++ {
			w[i].Add(w[i], term.Mul(u[j], v[i-j]))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return w, nil
}
