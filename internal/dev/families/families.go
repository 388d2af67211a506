// Package families writes the standard benchmark systems from their formulas.
package families

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A System is polynomials with integer coefficients, as text.
type System struct {
	Variables []string
	Polys     []string
}

// MS returns s as a .ms file.
func (s System) MS(characteristic string) string {
	return strings.Join(s.Variables, ",") + "\n" + characteristic + "\n" + strings.Join(s.Polys, ",\n") + "\n"
}

var generators = map[string]func(n int) System{
	"cyclic": Cyclic, "katsura": Katsura, "eco": Eco, "noon": Noon, "reimer": Reimer,
	"dense": func(n int) System { return Dense(n, 2) }, "cubic": func(n int) System { return Dense(n, 3) },
	"commuting": Commuting, "permanents": Permanents,
}

// Names returns the families that Named knows.
func Names() []string { return slices.Sorted(maps.Keys(generators)) }

// maxSize is far beyond what can be solved, and keeps the text of a system small.
const maxSize = 30

// Named returns a member of a family, such as cyclic7.
func Named(name string) (System, error) {
	family := strings.TrimRight(name, "0123456789")
	n, err := strconv.Atoi(name[len(family):])
	if generators[family] == nil || err != nil || n < 2 || n > maxSize {
		return System{}, fmt.Errorf("%q is not one of %s, followed by a size from 2 to %d", name, strings.Join(Names(), ", "), maxSize)
	}
	return generators[family](n), nil
}

// A sum collects terms, merging those with the same monomial.
type sum struct {
	system    *System
	monomials []string
	coefs     map[string]int
}

func newSystem(n int) *System {
	s := &System{}
	for i := range n {
		s.Variables = append(s.Variables, "x"+strconv.Itoa(i+1))
	}
	return s
}

func (s *System) sum() *sum { return &sum{system: s, coefs: map[string]int{}} }

// add adds c times the product of the variables with the given indices.
func (f *sum) add(c int, factors ...int) *sum {
	var monomial string
	for v, name := range f.system.Variables {
		switch e := len(slices.DeleteFunc(slices.Clone(factors), func(w int) bool { return w != v })); {
		case e == 1:
			monomial += "*" + name
		case e > 1:
			monomial += "*" + name + "^" + strconv.Itoa(e)
		}
	}
	if _, known := f.coefs[monomial]; !known {
		f.monomials = append(f.monomials, monomial)
	}
	f.coefs[monomial] += c
	return f
}

// done appends f to its system, unless it is 0.
func (f *sum) done() {
	var text strings.Builder
	for _, monomial := range f.monomials {
		if c := f.coefs[monomial]; c != 0 {
			fmt.Fprintf(&text, "%+d%s", c, monomial)
		}
	}
	if text.Len() > 0 {
		f.system.Polys = append(f.system.Polys, strings.TrimPrefix(text.String(), "+"))
	}
}

// Cyclic returns the cyclic n-roots.
func Cyclic(n int) System {
	s := newSystem(n)
	run := func(first, length int) (factors []int) {
		for k := range length {
			factors = append(factors, (first+k)%n)
		}
		return factors
	}
	for length := 1; length < n; length++ {
		f := s.sum()
		for first := range n {
			f.add(1, run(first, length)...)
		}
		f.done()
	}
	s.sum().add(1, run(0, n)...).add(-1).done()
	return *s
}

// Katsura returns Katsura's system in n+1 variables, which has 2^n solutions.
func Katsura(n int) System {
	s := newSystem(n + 1)
	abs := func(i int) int { return max(i, -i) }
	f := s.sum()
	for i := -n; i <= n; i++ {
		f.add(1, abs(i))
	}
	f.add(-1).done()
	for m := range n {
		f := s.sum()
		for i := m - n; i <= n; i++ {
			f.add(1, abs(i), abs(m-i))
		}
		f.add(-1, m).done()
	}
	return *s
}

// Eco returns Morgan's economics problem in n variables.
func Eco(n int) System {
	s, last := newSystem(n), n-1
	linear := s.sum()
	for k := range last {
		f := s.sum().add(1, k, last)
		for i := 0; i+k+1 < last; i++ {
			f.add(1, i, i+k+1, last)
		}
		f.add(-k - 1).done()
		linear.add(1, k)
	}
	linear.add(1).done()
	return *s
}

// Noon returns Noonburg's neural network with n cells.
func Noon(n int) System {
	s := newSystem(n)
	for i := range n {
		f := s.sum()
		for j := range n {
			if j != i {
				f.add(10, i, j, j)
			}
		}
		f.add(-11, i).add(10).done()
	}
	return *s
}

// Reimer returns Reimer's alternating power sums in n variables.
func Reimer(n int) System {
	s := newSystem(n)
	for power := 2; power <= n+1; power++ {
		f := s.sum()
		for i := range n {
			f.add(2-4*(i%2), slices.Repeat([]int{i}, power)...)
		}
		f.add(-1).done()
	}
	return *s
}

// Dense returns n polynomials in n variables with every monomial up to a degree.
// The coefficients, from 1 to 100, are pseudo-random and always the same.
func Dense(n, degree int) System {
	s, rng := newSystem(n), rand.NewPCG(uint64(n), uint64(degree))
	var fill func(f *sum, factors []int, from int)
	fill = func(f *sum, factors []int, from int) {
		f.add(int(rng.Uint64()%100)+1, factors...)
		for v := from; v < n && len(factors) < degree; v++ {
			fill(f, append(slices.Clip(factors), v), v)
		}
	}
	for range n {
		f := s.sum()
		fill(f, nil, 0)
		f.done()
	}
	return *s
}

// Commuting returns the entries of XY-YX, for generic n×n matrices.
func Commuting(n int) System {
	s := newSystem(2 * n * n)
	for ij := range n * n {
		f, i, j := s.sum(), ij/n, ij%n
		for k := range n {
			f.add(1, i*n+k, n*n+k*n+j).add(-1, n*n+i*n+k, k*n+j)
		}
		f.done()
	}
	return *s
}

// Permanents returns the 3×3 permanents of a generic 3×n matrix.
func Permanents(n int) System {
	s := newSystem(3 * n)
	for a := range n {
		for b := range a {
			for c := range b {
				f := s.sum()
				for _, p := range [][3]int{{a, b, c}, {a, c, b}, {b, a, c}, {b, c, a}, {c, a, b}, {c, b, a}} {
					f.add(1, p[0], n+p[1], 2*n+p[2])
				}
				f.done()
			}
		}
	}
	return *s
}
