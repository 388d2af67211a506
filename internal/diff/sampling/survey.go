// Package sampling finds the simple consequences of a linear system of partial
// differential equations without meeting the large ones on the way to them.
//
// Eliminating over rational functions builds minors of enormous size, even where
// the answer is as short as u = 0. Here the prolonged system is evaluated at
// random points modulo random primes, eliminated there, and the rows that matter
// are interpolated, at a cost that depends on their size alone.
//
// Each result has been confirmed at a fresh point modulo a fresh prime of 62
// bits. It is not proved, and it holds for generic parameters and functions.
package sampling

import (
	"math/rand/v2"
	"slices"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/field/gf"
)

// A Survey is what the prolongation of a linear system shows at a random point.
// Making and using one may take very long: the caller should bound the work.
type Survey struct {
	// Leaders are the minimal leaders of the prolonged system.
	Leaders []ratfun.Var
	// Final says that they are those of the passive system.
	Final bool

	sampler
	space *jet.Space
	first *echelon
}

// New prolongs linear equations to the given order, and on until that shows no
// new leader. Under an orderly ranking it goes on until the survey is Final, or
// shows an equation without unknowns.
//
// Let V(q) be the span of the prolongation to order q, and m an order that the
// equations, the minimal leaders and their conditions do not exceed. If V(q) and
// V(q-1) have the same part of order below m, then V(q) holds the derivatives of
// that part, and theirs in turn up to order m. So the equations and conditions
// reduce within V(q), where there is no new leader: they reduce to 0.
func New(a *ratfun.Arith, ranking *jet.Ranking, equations []ratfun.Poly, order int) *Survey {
	s := &Survey{sampler: sampler{a: a, random: rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))}, space: ranking.Space}
	prolonger := newProlonger(a, ranking, equations)
	given, homogeneous := 0, true
	for _, row := range prolonger.rows {
		given = max(given, row.order)
		homogeneous = homogeneous && row.summands[len(row.summands)-1].derivative != inhomogeneous
	}
	var before Survey
	for order = max(order, given); ; order++ {
		prolonger.prolong(order)
		s.eliminate(prolonger.system())
		s.findLeaders()
		if s.Final = homogeneous && s.allVanish(); s.Final || s.first.contradicts {
			return s
		}
		if before.first != nil && slices.Equal(s.Leaders, before.Leaders) {
			m := max(given, s.lastOrder())
			s.Final = ranking.Orderly() && m <= order && s.rankBelow(m) == before.rankBelow(m)
			if s.Final || !ranking.Orderly() {
				return s
			}
		}
		before = *s
	}
}

func (s *Survey) eliminate(m *system) {
	s.system, s.vars, s.primes = m, nil, nil
	for _, p := range s.a.Degrees(m.coefficients...) {
		s.vars = append(s.vars, p.Var)
	}
	s.first = m.eliminate(s.prime(0).Ring, s.point(s.prime(0), s.prime(0).Anchor))
}

func (s *Survey) findLeaders() {
	s.Leaders, s.wanted = nil, nil
	for column, v := range slices.Backward(s.system.columns) {
		s.a.Spend(1 + len(s.Leaders)/8)
		below := func(w ratfun.Var) bool { return s.space.Symbol(w).Divides(s.space.Symbol(v)) }
		if s.first.Pivot(column) >= 0 && !slices.ContainsFunc(s.Leaders, below) {
			s.Leaders, s.wanted = append(s.Leaders, v), append(s.wanted, column)
		}
	}
}

// allVanish reports whether the leaders are the unknowns themselves.
func (s *Survey) allVanish() bool {
	return len(s.Leaders) == s.space.Unknowns() && !slices.ContainsFunc(s.Leaders, func(v ratfun.Var) bool { return s.space.Symbol(v).Order() > 0 })
}

// rankBelow returns the number of leaders below an order, minimal or not.
func (s *Survey) rankBelow(order int) (rank int) {
	for column, v := range s.system.columns {
		if s.first.Pivot(column) >= 0 && s.space.Symbol(v).Order() < order {
			rank++
		}
	}
	return rank
}

// lastOrder returns the highest order of a leader or of one of their conditions.
func (s *Survey) lastOrder() (order int) {
	var leads criteria.Leads[int32]
	for _, v := range s.Leaders {
		order = max(order, s.space.Symbol(v).Order())
		leads.Exponents, leads.Components = append(leads.Exponents, s.space.Symbol(v).Orders), append(leads.Components, s.space.Symbol(v).Index)
	}
	pairs, err := leads.Pairs(s.a.Context())
	if err != nil {
		s.a.Fail(err)
	}
	for _, p := range pairs {
		order = max(order, s.space.Symbol(s.space.LCM(s.Leaders[p.I], s.Leaders[p.J])).Order())
	}
	return order
}

// A sampler evaluates the reduced echelon form of a matrix.
type sampler struct {
	a      *ratfun.Arith
	random *rand.Rand
	system *system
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
		ring := zippel.NewRing(gf.RandomWord(s.random), s.a.Spend)
		frame := zippel.NewFrame(ring, len(s.vars), s.random)
		s.primes = append(s.primes, &prime{frame, ring.Units(s.random, 1)[0], map[string]map[int][]cell{}})
	}
	return s.primes[i]
}

func (s *sampler) point(p *prime, values []uint64) *ratfun.Point {
	return ratfun.NewPoint(p.Word, func(v ratfun.Var) uint64 {
		i, _ := slices.BinarySearch(s.vars, v)
		return values[i]
	})
}

// Interpolate calls found with the reduced equation of each chosen leader. It
// allows each more and more samples, so that a large one does not hold up the rest,
// and ends once every one is found or has met bad luck. It can be called once.
// For a system that is inconsistent whatever its parameters, it finds just 1.
func (s *Survey) Interpolate(chosen func(leader ratfun.Var) bool, found func(ratfun.Poly)) {
	if s.first.contradicts && !slices.ContainsFunc(s.vars, func(v ratfun.Var) bool { return !s.space.IsIndependent(v) }) {
		found(ratfun.One())
		return
	}
	s.wanted = slices.DeleteFunc(s.wanted, func(column int) bool { return !chosen(s.system.columns[column]) })
	var rows []*row
	for _, column := range s.wanted {
		rows = append(rows, &row{sampler: &s.sampler, column: column, support: s.first.reduced(column)})
	}
	s.system = s.system.pruned(s.first, s.wanted)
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
