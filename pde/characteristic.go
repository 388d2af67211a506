package pde

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/staircase"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/noether"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// A symbolModule is a system with constant coefficients, as vectors of polynomials
// in frequencies and parameters. Its methods fail through the Arith.
type symbolModule struct {
	a           *ratfun.Arith
	space       *Space
	frequencies []ratfun.Var
	ring        *poly.Ring // its variables are parameters of the space, the frequencies first
	rank        int
	generators  []noether.Vector
	options     *buchberger.Options
	proved      bool
}

// A carrier is an associated prime of a module, with its multipliers.
type carrier struct {
	prime *ideal.Ideal[poly.Poly]
	chart
	embedded    bool
	multipliers []noether.Vector
}

// A chart describes a prime by a lexicographic basis.
type chart struct {
	basis             []ratfun.Poly
	chain             []link // for each frequency that is not free, the least first
	dimension, degree int    // the number of free frequencies, and of points over them
	point             noether.Point
}

// A link is the polynomial of least degree that has a frequency as its greatest.
type link struct {
	ratfun.Power
	poly ratfun.Poly
}

// checked returns a value unless there is an error.
func checked[T any](value T, err error) func(*ratfun.Arith) T {
	return func(a *ratfun.Arith) T {
		if err != nil {
			a.Fail(err)
		}
		return value
	}
}

func (j job) symbolModule(space *Space, frequencies []string, o Options) *symbolModule {
	m := &symbolModule{
		a: j.a, space: space, rank: j.scope.Unknowns(), proved: true, options: &buchberger.Options{Threads: o.Threads, Certify: o.Certify},
		ring: checked(poly.NewRing(poly.Rationals, order.GrevLex, slices.Concat(frequencies, j.scope.Names[jet.Parameter])...))(j.a),
	}
	for _, name := range frequencies {
		z, _ := space.scope.Lookup(name)
		m.frequencies = append(m.frequencies, z)
	}
	for _, p := range j.polynomials() {
		v := make(noether.Vector, m.rank)
		for _, g := range j.a.Collect(p, j.scope.IsDerivative) {
			derivative, term := j.scope.Symbol(g.Monomial[0].Var), space.adopt(j.a, j.Space.expr(g.Coef.Frac()), nil).value.Num()
			for x, e := range derivative.Orders {
				term = j.a.Mul(term, j.a.Pow(m.frequencies[x].Poly(), uint32(e)))
			}
			v[derivative.Index] = j.a.Add(v[derivative.Index], term)
		}
		m.generators = append(m.generators, v)
	}
	return m
}

func (m *symbolModule) isFrequency(v ratfun.Var) bool { return slices.Contains(m.frequencies, v) }

func (m *symbolModule) variables(r *poly.Ring) (vars []ratfun.Var) {
	for _, name := range r.Variables() {
		v, _ := m.space.scope.Lookup(name)
		vars = append(vars, v)
	}
	return vars
}

// fraction returns a polynomial of any ring in the frequencies and parameters.
func (m *symbolModule) fraction(f poly.Poly) ratfun.Frac {
	vars := m.variables(f.Ring())
	return m.a.From(algebra.Poly(f), func(monomial algebra.Monomial) ratfun.Monomial {
		powers := m.a.Variables(monomial)
		for i, p := range powers {
			powers[i].Var = vars[p.Var]
		}
		return ratfun.NewMonomial(powers)
	})
}

func (m *symbolModule) fromRing(f poly.Poly) ratfun.Poly { return m.fraction(f).Num() }

// span returns the module of the generators, under a ranking.
func (m *symbolModule) span(ranking order.Ranking) *ideal.Ideal[poly.Vector] {
	module, ring, vars := checked(m.ring.Module(m.rank, ranking))(m.a), (*algebra.Ring)(m.ring), m.variables(m.ring)
	vectors := []poly.Vector{module.Zero()}
	for _, g := range m.generators {
		entries := make([]poly.Poly, len(g))
		for i, p := range g {
			entries[i] = poly.Poly(m.a.Rename(p, func(v ratfun.Var) ratfun.Var { return ratfun.Var(slices.Index(vars, v)) }).Frac().In(ring, nil))
		}
		vectors = append(vectors, module.Vector(entries...))
	}
	return noted(m, checked(ideal.New(m.a.Context(), vectors, m.options))(m.a))
}

// noted records whether an ideal is proved.
func noted[E poly.Element](m *symbolModule, span *ideal.Ideal[E]) *ideal.Ideal[E] {
	m.proved = m.proved && span.Proved()
	return span
}

func (m *symbolModule) idealOf(ring *poly.Ring, gens []poly.Poly) *ideal.Ideal[poly.Poly] {
	moved := []poly.Poly{ring.Zero()}
	for _, f := range gens {
		moved = append(moved, f.In(ring))
	}
	return noted(m, checked(ideal.New(m.a.Context(), moved, m.options))(m.a))
}

// candidates returns some primes, among which are the associated ones. Dividing out one
// unknown after another filters the quotient by cyclic modules, and these are theirs.
func (m *symbolModule) candidates() (primes []*ideal.Ideal[poly.Poly]) {
	leads := make([][]poly.Poly, m.rank)
	for _, v := range m.span(order.Groups(slices.Repeat([]int{1}, m.rank)...)).Basis() {
		unknown := algebra.Poly(v).Monomial(0).Component()
		leads[unknown] = append(leads[unknown], v.Entries()[unknown])
	}
	var seen []*ideal.Ideal[poly.Poly]
	for _, gens := range leads {
		cyclic := m.idealOf(m.ring, gens)
		if slices.ContainsFunc(seen, cyclic.Equal) {
			continue
		}
		seen = append(seen, cyclic)
		for _, prime := range m.associated(cyclic) {
			if noted(m, prime); !slices.ContainsFunc(primes, prime.Equal) {
				primes = append(primes, prime)
			}
		}
	}
	return primes
}

func (m *symbolModule) associated(a *ideal.Ideal[poly.Poly]) (primes []*ideal.Ideal[poly.Poly]) {
	ctx := m.a.Context()
	if len(a.Basis()) == 1 || checked(a.Dimension(ctx))(m.a) <= 0 { // none is embedded
		return checked(a.MinimalPrimes(ctx))(m.a)
	}
	for _, c := range checked(a.PrimaryDecomposition(ctx))(m.a) {
		primes = append(primes, c.Prime)
	}
	return primes
}

// components returns the associated primes for generic parameters, the largest first.
func (m *symbolModule) components() (found []carrier) {
	var candidates []carrier
	for _, prime := range m.candidates() {
		if c, generic := m.bestChart(prime); generic {
			candidates = append(candidates, carrier{prime: prime, chart: c})
		}
	}
	slices.SortFunc(candidates, func(c, d carrier) int {
		s, t := c.prime.String(), d.prime.String()
		return cmp.Or(d.dimension-c.dimension, c.degree-d.degree, len(s)-len(t), cmp.Compare(t, s))
	})
	var whole *ideal.Ideal[poly.Vector]
	for _, c := range candidates {
		c.embedded = slices.ContainsFunc(found, func(d carrier) bool {
			return d.dimension > c.dimension && checked(c.prime.Contains(m.a.Context(), d.prime.Basis()...))(m.a)
		})
		if c.embedded && whole == nil {
			whole = m.span(order.TermOverPosition)
		}
		if c.embedded {
			c.multipliers = m.embedded(whole, c)
		} else {
			c.multipliers = c.point.Isolated(m.generators)
		}
		if len(c.multipliers) > 0 {
			found = append(found, c)
		}
	}
	return found
}

// embedded returns the multipliers of a prime that lies in a larger component. They are
// as many as the length at the prime of the module's saturation over the module, and
// the Hilbert series tell that.
func (m *symbolModule) embedded(whole *ideal.Ideal[poly.Vector], c carrier) []noether.Vector {
	ctx := m.a.Context()
	saturation := noted(m, checked(whole.Saturate(ctx, c.prime.Basis()...))(m.a))
	if saturation.Equal(whole) {
		return nil
	}
	difference := numerator(m, whole)
	difference.AddMultiple(big.NewInt(-1), 0, numerator(m, saturation))
	codimension, length := difference.AtOne()
	own, degree := numerator(m, c.prime).AtOne()
	if codimension > own {
		return nil
	}
	var larger []noether.Vector
	for _, v := range saturation.Basis() {
		var entries []ratfun.Frac
		for _, f := range v.Entries() {
			entries = append(entries, m.fraction(f))
		}
		nums, _ := linear.Clear(m.a, entries)
		larger = append(larger, nums)
	}
	return c.point.Embedded(m.generators, larger, int(length.Quo(length, degree).Int64()))
}

// numerator returns that of the Hilbert series of the quotient.
func numerator[E poly.Element](m *symbolModule, span *ideal.Ideal[E]) staircase.Numerator {
	n := staircase.Numerator{}
	for _, t := range checked(span.HilbertSeries(m.a.Context()))(m.a).Numerator {
		n[t.Degree] = t.Coefficient
	}
	return n
}

// bestChart returns, among the rotations of the frequencies, the first chart of least
// degree. It reports false for a prime that constrains the parameters.
func (m *symbolModule) bestChart(prime *ideal.Ideal[poly.Poly]) (best chart, generic bool) {
	names, n := m.ring.Variables(), len(m.frequencies)
	slices.Reverse(names[:n])
	for turn := range n {
		ring := checked(poly.NewRing(poly.Rationals, order.Lex, slices.Concat(names[turn:n], names[:turn], names[n:])...))(m.a)
		c, vars := chart{dimension: n, degree: 1}, m.variables(ring)
		for _, f := range m.idealOf(ring, prime.Basis()).Basis() {
			lead := algebra.Poly(f).Monomial(0).Exponents()
			top := slices.IndexFunc(lead, func(e int32) bool { return e > 0 })
			if top >= n {
				return chart{}, false
			}
			if c.basis = append(c.basis, m.fromRing(f)); len(c.chain) == 0 || c.chain[len(c.chain)-1].Var != vars[top] {
				c.chain = append(c.chain, link{ratfun.Power{Var: vars[top], Exp: uint32(lead[top])}, c.basis[len(c.basis)-1]})
				c.dimension, c.degree = c.dimension-1, c.degree*int(lead[top])
			}
		}
		if turn == 0 || c.degree < best.degree {
			best = c
		}
		if best.degree == 1 || best.dimension == 0 {
			break
		}
	}
	best.point = noether.Point{Tower: noether.NewTower(m.a), Frequencies: m.frequencies, Unknowns: m.rank}
	for _, l := range best.chain {
		best.point.Adjoin(l.Var, l.poly)
	}
	return best, true
}
