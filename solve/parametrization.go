package solve

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/rur"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A Parametrization is a rational univariate representation. There is one solution for
// each root t of the Eliminant w, and its ith coordinate is
//
//	Numerators[i](t) / (Denominators[i] * w'(t)).
//
// These polynomials have integer coefficients. Their ring has one variable, which is
// called t unless the system has one of that name.
type Parametrization struct {
	// Form is linear in the variables of the system, and has the value t at that solution.
	Form poly.Poly
	// Eliminant has no multiple root. It is the product of the Factors.
	Eliminant poly.Poly
	Factors   []Factor

	Numerators   []poly.Poly
	Denominators []*big.Int
}

// A Factor has the roots whose solutions share a multiplicity. It need not be irreducible.
type Factor struct {
	Poly         poly.Poly
	Multiplicity int
}

// Parametrization returns all solutions over the algebraic closure, exactly. It fails with
// [ErrInput] over a small field in which no linear form tells the solutions apart.
func (s *System) Parametrization() (*Parametrization, error) {
	if s = s.orZero(); s.ring == nil {
		return nil, invalid("the system does not come from New")
	} else if s.Distinct() < 0 {
		return nil, invalid("no linear form over %v was found that separates the solutions", s.ring.Field())
	}
	names, name := s.ring.Variables(), "t"
	for k := 1; slices.Contains(names, name); k++ {
		name = fmt.Sprint("t", k)
	}
	line, err := poly.NewRing(s.ring.Field(), order.GrevLex, name)
	if err != nil {
		return nil, err
	}
	p := &Parametrization{Form: s.ring.Zero(), Eliminant: inRing(line, s.exact.Eliminant)}
	for i, a := range s.exact.Form {
		p.Form = p.Form.Add(s.ring.Int(a).Mul(s.ring.Var(names[i])))
	}
	for _, f := range s.exact.Factors {
		p.Factors = append(p.Factors, Factor{inRing(line, f.Poly), f.Multiplicity})
	}
	for _, c := range s.exact.Coordinates {
		p.Numerators = append(p.Numerators, inRing(line, c.Numerator))
		p.Denominators = append(p.Denominators, new(big.Int).Set(c.Denominator))
	}
	return p, nil
}

func inRing(line *poly.Ring, f rur.Poly) poly.Poly {
	var q big.Rat
	b := algebra.NewBuilder((*algebra.Ring)(line))
	for k, c := range slices.Backward(f) {
		b.Add(algebra.Monomial{int32(k), 0}, q.SetInt(c))
	}
	return poly.Poly(b.Build())
}

// String returns the form, the eliminant, the coordinates and any multiple solutions,
// one a line.
func (p *Parametrization) String() string {
	if p == nil || p.Eliminant.Ring() == nil {
		return "<nil>"
	}
	t, names := p.Eliminant.Ring().Variables()[0], p.Form.Ring().Variables()
	w := "w"
	for k := 1; slices.Contains(names, w); k++ {
		w = fmt.Sprint("w", k)
	}
	lines := []string{fmt.Sprintf("%s = %v", t, p.Form), fmt.Sprintf("%s(%s) = %v = 0", w, t, p.Eliminant)}
	for i := range min(len(names), len(p.Numerators), len(p.Denominators)) {
		below := fmt.Sprintf("%s'(%s)", w, t)
		if d := p.Denominators[i].String(); d != "1" {
			below = "(" + d + "*" + below + ")"
		}
		lines = append(lines, fmt.Sprintf("%s = (%v)/%s", names[i], p.Numerators[i], below))
	}
	for _, f := range p.Factors {
		if f.Multiplicity > 1 {
			lines = append(lines, fmt.Sprintf("multiplicity %d where %v = 0", f.Multiplicity, f.Poly))
		}
	}
	return strings.Join(lines, "\n")
}
