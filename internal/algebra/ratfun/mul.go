package ratfun

import (
	"math/big"

	"github.com/groebner/groebner/internal/run/heap"
)

// A Product is two polynomials to multiply.
type Product [2]Poly

// Add returns p+q.
func (a *Arith) Add(p, q Poly) Poly { return a.Dot(Product{p, One()}, Product{q, One()}) }

// Mul returns p*q.
func (a *Arith) Mul(p, q Poly) Poly {
	if p.IsOne() {
		return q
	} else if q.IsOne() {
		return p
	}
	return a.Dot(Product{p, q})
}

// Pow returns p^n.
func (a *Arith) Pow(p Poly, n uint32) Poly {
	power := One()
	// Squaring pays only where the number of terms does not grow.
	for ; len(p) <= 1 && n > 1; n /= 2 {
		if n%2 == 1 {
			power = a.Mul(power, p)
		}
		p = a.Mul(p, p)
	}
	for range n {
		power = a.Mul(power, p)
	}
	return power
}

// Dot returns the sum of the products.
func (a *Arith) Dot(products ...Product) Poly {
	pairs, terms := 0, 0
	for _, p := range products {
		pairs += len(p[0]) * len(p[1])
		terms += len(p[0]) + len(p[1])
	}
	// With so few pairs of terms, packing would cost as much as multiplying.
	if pairs <= terms+8 {
		return a.dotBySorting(products, pairs)
	}
	var bounds Poly
	for _, p := range products {
		bounds = append(bounds, Term{Monomial: a.mulMonomials(a.Degrees(p[0]), a.Degrees(p[1]))})
	}
	t := a.newTable(a.Degrees(bounds))
	for _, p := range products {
		left, right := t.pack(p[0]), t.pack(p[1])
		for i, term := range p[0] {
			t.addMultiple(term.Coef, left[i*t.stride:], p[1], right)
		}
	}
	return t.poly()
}

func (a *Arith) dotBySorting(products []Product, pairs int) Poly {
	terms := make([]Term, 0, pairs)
	for _, p := range products {
		for _, t := range p[0] {
			terms = a.appendMultiple(terms, t, p[1])
		}
	}
	return a.Sum(terms)
}

// Quo returns p/q, and whether q, which is not 0, divides p over the integers.
func (a *Arith) Quo(p, q Poly) (Poly, bool) {
	if len(p) == 0 || q.IsOne() {
		return p, true
	}
	if len(q) == 1 {
		return a.quoByTerm(p, q[0])
	}
	if _, ok := a.quoTerms(p[len(p)-1], q[len(q)-1]); !ok {
		return nil, false
	}
	return a.divide(p, q, func(c Int) (Int, bool) { return a.quoInt(c, q[0].Coef) })
}

// QuoModulo is Quo modulo a prime, for polynomials that are not 0 and whose coefficients
// are residues.
func (a *Arith) QuoModulo(p, q Poly, prime *big.Int) (Poly, bool) {
	inverse := new(big.Int).ModInverse(q[0].Coef.Big(), prime)
	return a.divide(p, q, func(c Int) (Int, bool) {
		quotient := new(big.Int).Mul(c.view(&a.x), inverse)
		return FromBig(quotient.Mod(quotient, prime)), true
	})
}

// divide is Quo, given the division of a coefficient by the leading one of q.
func (a *Arith) divide(p, q Poly, byLead func(Int) (Int, bool)) (Poly, bool) {
	degrees, divisor := a.Degrees(p), a.Degrees(q)
	if !divisor.divides(degrees) {
		return nil, false
	}
	room := degrees.quo(divisor) // keeps every product within its key
	t := a.newTable(degrees)
	t.addMultiple(NewInt(1), make([]uint64, t.stride), p, t.pack(p))
	tail := t.pack(q[1:])

	var quotient Poly
	remainder := heap.New(func(i, j int32) bool { return t.compare(i, j) > 0 })
	for queued := 0; ; {
		for ; queued < len(t.totals); queued++ {
			remainder.Push(int32(queued))
		}
		if remainder.Len() == 0 {
			return quotient, true
		}
		a.Spend(4)
		i := remainder.Pop()
		c, ok := byLead(a.value(&t.totals[i]))
		if ok && c.Sign() == 0 {
			continue
		}
		m := t.monomial(i)
		if !ok || !q[0].Monomial.divides(m) {
			return nil, false
		}
		term := Term{m.quo(q[0].Monomial), c}
		if !term.Monomial.divides(room) {
			return nil, false
		}
		quotient = append(quotient, term)
		t.addMultiple(term.Coef.Neg(), t.pack(Poly{term}), q[1:], tail)
	}
}

// exactQuo returns p/q for q that is known to divide p.
func (a *Arith) exactQuo(p, q Poly) Poly {
	quotient, _ := a.Quo(p, q)
	return quotient
}

func (a *Arith) quoByTerm(p Poly, t Term) (Poly, bool) {
	quotient := make(Poly, len(p))
	for i, s := range p {
		a.Spend(1)
		var ok bool
		if quotient[i], ok = a.quoTerms(s, t); !ok {
			return nil, false
		}
	}
	return quotient, true
}

func (a *Arith) quoTerms(s, t Term) (Term, bool) {
	c, ok := a.quoInt(s.Coef, t.Coef)
	if !ok || !t.Monomial.divides(s.Monomial) {
		return Term{}, false
	}
	return Term{s.Monomial.quo(t.Monomial), c}, true
}
