package ratfun

import (
	"cmp"
	"slices"
)

// A Var is an indeterminate. Vars should be numbered from 0 without wide gaps.
type Var uint32

// A Power is an indeterminate with a positive exponent.
type Power struct {
	Var Var
	Exp uint32
}

// A Monomial is a product of powers, by increasing Var.
type Monomial []Power

// NewMonomial sorts powers of distinct indeterminates into a Monomial, in place.
func NewMonomial(powers []Power) Monomial {
	slices.SortFunc(powers, func(p, q Power) int { return cmp.Compare(p.Var, q.Var) })
	return powers
}

// Compare orders monomials lexicographically, with Var 0 the greatest.
func (m Monomial) Compare(n Monomial) int {
	for i := range min(len(m), len(n)) {
		if m[i] != n[i] {
			return cmp.Or(cmp.Compare(n[i].Var, m[i].Var), cmp.Compare(m[i].Exp, n[i].Exp))
		}
	}
	return cmp.Compare(len(m), len(n))
}

// Degree returns the exponent of v in m.
func (m Monomial) Degree(v Var) uint32 {
	if i, found := slices.BinarySearchFunc(m, v, func(p Power, v Var) int { return cmp.Compare(p.Var, v) }); found {
		return m[i].Exp
	}
	return 0
}

// merge returns the monomial whose exponents are op of those of m and n.
func (m Monomial) merge(n Monomial, op func(d, e uint32) uint32) Monomial {
	merged := make(Monomial, 0, len(m)+len(n))
	for len(m)+len(n) > 0 {
		var p Power
		switch {
		case len(n) == 0 || len(m) > 0 && m[0].Var < n[0].Var:
			p, m = Power{m[0].Var, op(m[0].Exp, 0)}, m[1:]
		case len(m) == 0 || n[0].Var < m[0].Var:
			p, n = Power{n[0].Var, op(0, n[0].Exp)}, n[1:]
		default:
			p, m, n = Power{m[0].Var, op(m[0].Exp, n[0].Exp)}, m[1:], n[1:]
		}
		if p.Exp > 0 {
			merged = append(merged, p)
		}
	}
	return merged
}

func (a *Arith) mulMonomials(m, n Monomial) Monomial {
	if len(m) == 0 {
		return n
	} else if len(n) == 0 {
		return m
	}
	a.Spend(len(m) + len(n))
	return m.merge(n, func(d, e uint32) uint32 {
		if d+e > MaxExponent {
			a.Fail(ErrTooLarge)
		}
		return d + e
	})
}

// quo returns m/n for n that divides m.
func (m Monomial) quo(n Monomial) Monomial {
	if len(n) == 0 {
		return m
	}
	return m.merge(n, func(d, e uint32) uint32 { return d - e })
}

func (m Monomial) gcd(n Monomial) Monomial {
	return m.merge(n, func(d, e uint32) uint32 { return min(d, e) })
}

func (m Monomial) divides(n Monomial) bool {
	for _, p := range m {
		if n.Degree(p.Var) < p.Exp {
			return false
		}
	}
	return true
}

// Split returns the part of m in the chosen indeterminates, and the rest.
func (m Monomial) Split(chosen func(Var) bool) (in, out Monomial) {
	count := 0
	for _, p := range m {
		if chosen(p.Var) {
			count++
		}
	}
	if count == 0 {
		return nil, m
	} else if count == len(m) {
		return m, nil
	}
	room := make(Monomial, len(m))
	in, out = room[:0:count], room[count:count]
	for _, p := range m {
		if chosen(p.Var) {
			in = append(in, p)
		} else {
			out = append(out, p)
		}
	}
	return in, out
}
