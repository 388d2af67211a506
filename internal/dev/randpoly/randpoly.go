// Package randpoly makes small random polynomials and vectors, for property tests.
package randpoly

import (
	"math/big"
	"math/rand/v2"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

// Characteristics returns one of each kind that the arithmetic tells apart.
func Characteristics() []*big.Int {
	return []*big.Int{big.NewInt(0), big.NewInt(2), big.NewInt(3), big.NewInt(1<<31 - 1), big.NewInt(1<<61 - 1)}
}

// A Source is a seeded stream of elements.
type Source struct{ *rand.Rand }

// New returns the stream with the given seed.
func New(seed int) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 5))} }

// Ring returns a ring in x, y and z or, if rank is positive, a module over it. It
// panics unless the order and ranking suit those.
func Ring(p *big.Int, orderText string, rank int, rankingText string) *algebra.Ring {
	ring := must(algebra.NewRing(p, must(order.Parse(orderText)), []string{"x", "y", "z"}))
	if rank == 0 {
		return ring
	}
	return must(ring.Module(rank, must(order.ParseRanking(rankingText))))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Poly returns a sum of so many terms of at most the given degree. It may be 0.
func (s Source) Poly(ring *algebra.Ring, terms, degree int) algebra.Poly {
	return s.sum(ring, terms, func() int { return max(s.IntN(degree+1), s.IntN(degree+1)) })
}

// Form returns a sum of so many terms of exactly the given degree. It may be 0.
func (s Source) Form(ring *algebra.Ring, terms, degree int) algebra.Poly {
	return s.sum(ring, terms, func() int { return degree })
}

// Polys returns n results of Poly.
func (s Source) Polys(ring *algebra.Ring, n, terms, degree int) []algebra.Poly {
	polys := make([]algebra.Poly, n)
	for i := range polys {
		polys[i] = s.Poly(ring, terms, degree)
	}
	return polys
}

func (s Source) sum(ring *algebra.Ring, terms int, degree func() int) algebra.Poly {
	b := algebra.NewBuilder(ring)
	for range terms {
		m := ring.One()
		for range degree() {
			m[s.IntN(ring.Vars())]++
		}
		m[ring.Vars()] = int32(s.IntN(max(ring.Rank(), 1)))
		b.Add(m, big.NewRat(s.Int64N(13)-6, []int64{1, 1, 5, 7}[s.IntN(4)]))
	}
	return b.Build()
}
