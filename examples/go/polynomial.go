package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The solver's own types: polynomials in x, y and z modulo a prime, in the
// lexicographic order. Package criteria never sees more than an exponent vector.

const (
	prime = 101
	names = "xyz"
)

type exponent uint16

type monomial [len(names)]exponent

// A polynomial maps monomials to coefficients from 1 to prime-1.
type polynomial map[monomial]int

func compare(a, b monomial) int { return slices.Compare(a[:], b[:]) }

func lcm(a, b monomial) monomial {
	for v := range a {
		a[v] = max(a[v], b[v])
	}
	return a
}

func (f polynomial) lead() monomial { return slices.MaxFunc(slices.Collect(maps.Keys(f)), compare) }

// addMultiple adds to f the multiple of the monic g whose leading term is c·m.
func (f polynomial) addMultiple(c int, m monomial, g polynomial) {
	lead := g.lead()
	for term, coefficient := range g {
		for v := range term {
			term[v] += m[v] - lead[v]
		}
		if f[term] = (f[term] + c*coefficient) % prime; f[term] == 0 {
			delete(f, term)
		}
	}
}

// sPolynomial cancels the leads of two monic polynomials.
func sPolynomial(f, g polynomial) polynomial {
	s, m := polynomial{}, lcm(f.lead(), g.lead())
	s.addMultiple(1, m, f)
	s.addMultiple(prime-1, m, g)
	return s
}

// reduce returns the remainder of f by monic divisors, made monic.
func (f polynomial) reduce(divisors []polynomial) polynomial {
	f = maps.Clone(f)
	remainder, inverse := polynomial{}, 0
	for len(f) > 0 {
		m := f.lead()
		if k := slices.IndexFunc(divisors, func(g polynomial) bool { return lcm(g.lead(), m) == m }); k >= 0 {
			f.addMultiple(prime-f[m], m, divisors[k])
			continue
		}
		for len(remainder) == 0 && inverse*f[m]%prime != 1 {
			inverse++
		}
		remainder[m] = inverse * f[m] % prime
		delete(f, m)
	}
	return remainder
}

func (f polynomial) String() string {
	var terms []string
	for _, m := range slices.Backward(slices.SortedFunc(maps.Keys(f), compare)) {
		var factors []string
		if f[m] != 1 || m == (monomial{}) {
			factors = append(factors, fmt.Sprint(f[m]))
		}
		for v, e := range m {
			if e > 0 {
				factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%c^%d", names[v], e), "^1"))
			}
		}
		terms = append(terms, strings.Join(factors, "*"))
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}
