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

	"github.com/groebner/groebner/internal/jet"
	"github.com/groebner/groebner/internal/ratfun"
	"github.com/groebner/groebner/internal/zippel"
)

// Consequences prolongs linear equations to the given order, and on until that
// shows no new leader. It calls found with the reduced equation of each minimal
// leader, the simplest first. It may go on for very long: the caller should
// bound its work.
func Consequences(a *ratfun.Arith, ranking *jet.Ranking, equations []ratfun.Poly, order int, found func(ratfun.Poly)) {
	s := &sampler{a: a, random: rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))}
	prolonger := newProlonger(a, ranking, equations)
	var before []ratfun.Var
	for ; ; order++ {
		prolonger.prolong(order)
		s.matrix = prolonger.matrix()
		s.vars, s.primes = nil, nil
		for _, p := range a.Degrees(s.matrix.coefficients...) {
			s.vars = append(s.vars, p.Var)
		}
		e := s.matrix.eliminate(s.prime(0).Ring, s.point(s.prime(0).Anchor))
		leaders, columns := s.minimalLeaders(ranking.Space, e)
		vanish := len(leaders) == ranking.Unknowns() && !slices.ContainsFunc(leaders, func(v ratfun.Var) bool { return ranking.Symbol(v).Order() > 0 })
		if vanish || slices.Equal(leaders, before) {
			s.interpolateAll(e, columns, found)
			return
		}
		before = leaders
	}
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

// minimalLeaders returns the pivots that are no derivatives of others.
func (s *sampler) minimalLeaders(space *jet.Space, e *echelon) (leaders []ratfun.Var, columns []int) {
	for column, v := range slices.Backward(s.matrix.columns) {
		s.a.Spend(len(leaders))
		below := func(w ratfun.Var) bool { return space.Symbol(w).Divides(space.Symbol(v)) }
		if e.pivots[column] != nil && !slices.ContainsFunc(leaders, below) {
			leaders, columns = append(leaders, v), append(columns, column)
		}
	}
	return leaders, columns
}

// interpolateAll allows each row more and more samples, so that a large one does
// not hold up the rest. It ends once every row is found or has met bad luck.
func (s *sampler) interpolateAll(e *echelon, columns []int, found func(ratfun.Poly)) {
	var rows []*row
	for _, column := range columns {
		rows = append(rows, &row{sampler: s, column: column, support: e.reduced(column)})
	}
	s.matrix, s.wanted = s.matrix.pruned(e, columns), columns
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
