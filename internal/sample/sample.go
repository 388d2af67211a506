// Package sample finds the simple consequences of a linear system of partial
// differential equations without meeting the large ones on the way to them.
//
// Eliminating over rational functions builds minors of enormous size, even where
// the answer is as short as u = 0. Here the prolonged system is evaluated at
// random points modulo random primes, eliminated there, and the rows that matter
// are interpolated, at a cost that depends on their size alone.
//
// Each result has been confirmed at a fresh point modulo a fresh prime of 62
// bits. It is not proved, and it holds for generic parameters and functions.
package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/jet"
	"github.com/groebner/groebner/internal/ratfun"
	"github.com/groebner/groebner/internal/zippel"
)

// A Survey is what the prolongation of a linear system shows at a random point.
// Making and using one may take very long: the caller should bound the work.
type Survey struct {
	// Leaders are the minimal leaders of the prolonged system.
	Leaders []ratfun.Var
	// Final says that they are those of the passive system.
	Final bool

	sampler
	first *echelon
}

// New prolongs linear equations to the given order, and on until that shows no
// new leader. Under an orderly ranking it goes on until the survey is Final,
// or shows an equation without unknowns.
//
// Let V(q) be the span of the prolongation to order q. If its part of order
// below q is V(q-1), it holds all derivatives up to order q of its elements. So if
// its minimal leaders have their conditions at orders up to q, these hold.
func New(a *ratfun.Arith, ranking *jet.Ranking, equations []ratfun.Poly, order int) *Survey {
	s := &Survey{sampler: sampler{a: a, random: rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))}}
	prolonger := newProlonger(a, ranking, equations)
	homogeneous := true
	for _, row := range prolonger.rows {
		order = max(order, row.order)
		homogeneous = homogeneous && row.summands[len(row.summands)-1].derivative != inhomogeneous
	}
	for rank := -1; ; order++ {
		before := s.Leaders
		prolonger.prolong(order)
		s.eliminate(prolonger.matrix())
		s.findLeaders(ranking.Space)
		if s.Final = homogeneous && s.allVanish(ranking.Space); s.Final || s.first.contradicts {
			return s
		}
		if slices.Equal(s.Leaders, before) {
			s.Final = ranking.Orderly() && s.rankBelow(ranking.Space, order) == rank && s.conditionsEnd(ranking.Space) <= order
			if s.Final || !ranking.Orderly() {
				return s
			}
		}
		rank = s.first.rank
	}
}

func (s *Survey) eliminate(m *matrix) {
	s.matrix, s.vars, s.primes = m, nil, nil
	for _, p := range s.a.Degrees(m.coefficients...) {
		s.vars = append(s.vars, p.Var)
	}
	s.first = m.eliminate(s.prime(0).Ring, s.point(s.prime(0).Anchor))
}

func (s *Survey) findLeaders(space *jet.Space) {
	s.Leaders, s.wanted = nil, nil
	for column, v := range slices.Backward(s.matrix.columns) {
		s.a.Spend(1 + len(s.Leaders)/8)
		below := func(w ratfun.Var) bool { return space.Symbol(w).Divides(space.Symbol(v)) }
		if s.first.pivots[column] != nil && !slices.ContainsFunc(s.Leaders, below) {
			s.Leaders, s.wanted = append(s.Leaders, v), append(s.wanted, column)
		}
	}
}

// allVanish reports whether the leaders are the unknowns themselves.
func (s *Survey) allVanish(space *jet.Space) bool {
	return len(s.Leaders) == space.Unknowns() && !slices.ContainsFunc(s.Leaders, func(v ratfun.Var) bool { return space.Symbol(v).Order() > 0 })
}

// rankBelow returns the number of leaders below an order, minimal or not.
func (s *Survey) rankBelow(space *jet.Space, order int) (rank int) {
	for column, v := range s.matrix.columns {
		if s.first.pivots[column] != nil && space.Symbol(v).Order() < order {
			rank++
		}
	}
	return rank
}

// conditionsEnd returns the highest order at which the leaders have a condition.
func (s *Survey) conditionsEnd(space *jet.Space) (order int) {
	var leads criteria.Leads[int32]
	for _, v := range s.Leaders {
		leads.Exponents, leads.Components = append(leads.Exponents, space.Symbol(v).Orders), append(leads.Components, space.Symbol(v).Index)
	}
	pairs, err := leads.Pairs(s.a.Context())
	if err != nil {
		s.a.Fail(err)
	}
	for _, p := range pairs {
		order = max(order, space.Symbol(space.LCM(s.Leaders[p.I], s.Leaders[p.J])).Order())
	}
	return order
}

// A sampler evaluates the reduced echelon form of a matrix.
type sampler struct {
	a      *ratfun.Arith
	random *rand.Rand
	matrix *matrix
	vars   []ratfun.Var // on which the matrix depends, in increasing order
	primes []*prime
	wanted []int // pivot columns
}

// A prime holds the samples modulo one prime, which all rows share.
type prime struct {
	zippel.Frame
	step    uint64                    // between the points of a line
	samples map[string]map[int][]cell // by point and wanted column
}

func (s *sampler) prime(i int) *prime {
	for len(s.primes) <= i {
		ring := zippel.Ring{Field: zippel.RandomField(s.random), Spend: s.a.Spend}
		frame := zippel.NewFrame(ring, len(s.vars), s.random)
		s.primes = append(s.primes, &prime{frame, ring.Random(s.random, 1)[0], map[string]map[int][]cell{}})
	}
	return s.primes[i]
}

func (s *sampler) point(values []uint64) func(ratfun.Var) uint64 {
	return func(v ratfun.Var) uint64 {
		i, _ := slices.BinarySearch(s.vars, v)
		return values[i]
	}
}

// Interpolate calls found with the reduced equation of each chosen leader. It
// allows each more and more samples, so that a large one does not hold up the rest,
// and ends once every one is found or has met bad luck. It can be called once.
func (s *Survey) Interpolate(chosen func(leader ratfun.Var) bool, found func(ratfun.Poly)) {
	s.wanted = slices.DeleteFunc(s.wanted, func(column int) bool { return !chosen(s.matrix.columns[column]) })
	var rows []*row
	for _, column := range s.wanted {
		rows = append(rows, &row{sampler: &s.sampler, column: column, support: s.first.reduced(column)})
	}
	s.matrix = s.matrix.pruned(s.first, s.wanted)
	for allowed := 32; len(rows) > 0; allowed *= 2 {
		rows = slices.DeleteFunc(rows, func(r *row) bool {
			r.allowed = allowed
			equation := r.equation()
			if equation != nil {
				found(equation)
			}
			return equation != nil || r.allowed >= 0
		})
	}
}
