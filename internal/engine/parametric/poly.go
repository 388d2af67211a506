package parametric

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/factor"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/order"
)

// A Poly is a polynomial or a vector in the unknowns. Its coefficients are polynomials
// in the parameters, over the integers or their residues.
type Poly struct {
	Monomials []algebra.Monomial // decreasing
	Coefs     []ratfun.Poly      // not 0
}

// A Space divides the variables of a ring or module into unknowns and parameters.
type Space struct {
	Whole    *algebra.Ring
	Unknowns *algebra.Ring // ordered as in Whole

	unknowns, parameters []int // their places in Whole
}

// NewSpace returns the Space with the named parameters.
func NewSpace(whole *algebra.Ring, parameters []string) (*Space, error) {
	for _, name := range parameters {
		if !slices.Contains(whole.Names(), name) {
			return nil, fmt.Errorf("the parameter %q is not one of the variables", name)
		}
	}
	s := &Space{Whole: whole}
	var names []string
	for v, name := range whole.Names() {
		if slices.Contains(parameters, name) {
			s.parameters = append(s.parameters, v)
		} else {
			names, s.unknowns = append(names, name), append(s.unknowns, v)
		}
	}
	if len(s.parameters) == 0 || len(s.unknowns) == 0 {
		return nil, errors.New("expected at least one parameter, and one variable that is not")
	}
	o, err := rings.Without(whole, s.parameters)
	if err != nil {
		return nil, err
	}
	s.Unknowns, err = rings.Like(whole, o, names, whole.Rank(), whole.Ranking())
	return s, err
}

// Blocks returns Whole with the unknowns first, in the order o, and the parameters in a
// block after them. Forth moves monomials there.
func (s *Space) Blocks(o order.Order) (ring *algebra.Ring, forth func(dst, src algebra.Monomial), err error) {
	if err = o.Check(len(s.unknowns)); err == nil {
		o, err = order.Blocks(order.Block{Order: o, Variables: len(s.unknowns)}, order.Block{Variables: len(s.parameters)})
	}
	if err != nil {
		return nil, nil, err
	}
	var names []string
	places := slices.Concat(s.unknowns, s.parameters)
	for _, v := range places {
		names = append(names, s.Whole.Names()[v])
	}
	places = append(places, len(places)) // the component
	forth = func(dst, src algebra.Monomial) {
		for i, v := range places {
			dst[i] = src[v]
		}
	}
	ring, err = rings.Like(s.Whole, o, names, s.Whole.Rank(), s.Whole.Ranking())
	return ring, forth, err
}

func (s *Space) domain(a *ratfun.Arith) factor.Domain {
	return factor.NewDomain(a, s.Whole.Characteristic())
}

// Unknown returns the part of a monomial of Whole that lies in Unknowns.
func (s *Space) Unknown(m algebra.Monomial) algebra.Monomial {
	part := s.Unknowns.One()
	for i, v := range s.unknowns {
		part[i] = m[v]
	}
	part[len(s.unknowns)] = int32(m.Component())
	return part
}

// Embed returns a monomial of Unknowns as one of Whole.
func (s *Space) Embed(m algebra.Monomial) algebra.Monomial {
	whole := s.Whole.One()
	for i, v := range s.unknowns {
		whole[v] = m[i]
	}
	whole[s.Whole.Vars()] = int32(m.Component())
	return whole
}

// Collect returns the monomials in the unknowns that f has, from the greatest down, and
// for each the places of its terms in f.
func (s *Space) Collect(f algebra.Poly) (monomials []algebra.Monomial, places [][]int) {
	parts, sorted := make([]algebra.Monomial, f.Len()), make([]int, f.Len())
	for i := range parts {
		parts[i], sorted[i] = s.Unknown(f.Monomial(i)), i
	}
	slices.SortStableFunc(sorted, func(i, j int) int { return s.Unknowns.Compare(parts[j], parts[i]) })
	for _, i := range sorted {
		if n := len(monomials); n == 0 || !slices.Equal(monomials[n-1], parts[i]) {
			monomials, places = append(monomials, parts[i]), append(places, nil)
		}
		places[len(places)-1] = append(places[len(places)-1], i)
	}
	return monomials, places
}

// split returns f times the integer den that clears its denominators.
func (s *Space) split(a *ratfun.Arith, f algebra.Poly) (p Poly, den ratfun.Poly) {
	var d big.Int
	nums, err := f.Numerators(&d, func(_, _ *big.Int) error { return a.Context().Err() })
	if err != nil {
		a.Fail(err)
	}
	monomials, places := s.Collect(f)
	p.Monomials = monomials
	m := make(algebra.Monomial, len(s.parameters)+1)
	for _, list := range places {
		terms := make([]ratfun.Term, len(list))
		for k, i := range list {
			for j, v := range s.parameters {
				m[j] = f.Monomial(i)[v]
			}
			terms[k] = ratfun.Term{Monomial: a.Variables(m), Coef: ratfun.FromBig(&nums[i])}
		}
		p.Coefs = append(p.Coefs, a.Sum(terms))
	}
	return p, ratfun.Constant(ratfun.FromBig(&d))
}

func (s *Space) splitAll(a *ratfun.Arith, polys []algebra.Poly) (list []Poly) {
	for _, f := range polys {
		p, _ := s.split(a, f)
		list = append(list, p)
	}
	return list
}

// Split returns polys, each times an integer, as polynomials in the unknowns.
func (s *Space) Split(ctx context.Context, polys []algebra.Poly) (list []Poly, err error) {
	err = ratfun.Run(ctx, func(a *ratfun.Arith) error {
		list = s.splitAll(a, polys)
		return nil
	})
	return list, err
}

// join returns p times unit as an element of ring, which is Whole or its scalars.
func (s *Space) join(ring *algebra.Ring, p Poly, unit *big.Int) algebra.Poly {
	b := algebra.NewBuilder(ring)
	var c big.Int
	for i, coef := range p.Coefs {
		m := s.Embed(p.Monomials[i])
		for _, t := range coef {
			for _, power := range t.Monomial {
				m[s.parameters[power.Var]] = int32(power.Exp)
			}
			b.AddFraction(m, c.Mul(t.Coef.Big(), unit), nil)
			for _, power := range t.Monomial {
				m[s.parameters[power.Var]] = 0
			}
		}
	}
	return b.Build()
}

// scalar returns c times unit as a polynomial of Whole.
func (s *Space) scalar(c ratfun.Poly, unit *big.Int) algebra.Poly {
	return s.join(s.Whole.Scalars(), Poly{[]algebra.Monomial{s.Unknowns.One()}, []ratfun.Poly{c}}, unit)
}

// unit returns the factor that makes c monic in Whole or, over the integers, makes its
// lead positive.
func (s *Space) unit(c ratfun.Poly) *big.Int {
	lead := s.scalar(c, big.NewInt(1)).Coefficient(0).Num()
	if p := s.Whole.Characteristic(); p.Sign() != 0 {
		return lead.ModInverse(lead, p)
	}
	return big.NewInt(int64(lead.Sign()))
}

// fraction returns p/den in Whole, with den scaled by its unit.
func (s *Space) fraction(p Poly, den ratfun.Poly) (numerator, denominator algebra.Poly) {
	unit := s.unit(den)
	return s.join(s.Whole, p, unit), s.scalar(den, unit)
}

// Shape returns the sum of some monomials.
func Shape(ring *algebra.Ring, monomials []algebra.Monomial) algebra.Poly {
	b := algebra.NewBuilder(ring)
	for _, m := range monomials {
		b.Add(m, big.NewRat(1, 1))
	}
	return b.Build()
}
