package plain

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/heap"
)

// A sum is a polynomial under division. It yields its greatest term on demand.
type sum struct {
	ring    *algebra.Ring
	coefs   map[string]*big.Int
	pending *heap.Heap[term]

	work, budget int64

	key     []byte
	mono    algebra.Monomial
	product big.Int
}

// termCost is the work of handling a term, in products of words.
const termCost = 64

func newSum(ring *algebra.Ring, budget int64) sum {
	return sum{
		ring: ring, budget: budget, coefs: map[string]*big.Int{}, mono: ring.One(),
		pending: heap.New(func(a, b term) bool { return ring.Compare(a.mono, b.mono) > 0 }),
	}
}

func (s *sum) keyOf(m algebra.Monomial) []byte {
	s.key = s.key[:0]
	for _, e := range m {
		s.key = binary.AppendUvarint(s.key, uint64(e))
	}
	return s.key
}

func (s *sum) charge(a, b *big.Int) {
	s.work += termCost + int64(len(a.Bits()))*int64(len(b.Bits()))
}

// addMultiple adds c*m*f to s.
func (s *sum) addMultiple(c *big.Int, m algebra.Monomial, f poly) error {
	for _, t := range f {
		if err := s.mono.Mul(m, t.mono); err != nil {
			return err
		}
		s.charge(c, t.coef)
		if coef := s.coefs[string(s.keyOf(s.mono))]; coef != nil {
			coef.Add(coef, s.product.Mul(c, t.coef))
		} else {
			coef = new(big.Int).Mul(c, t.coef)
			s.coefs[string(s.key)] = coef
			s.pending.Push(term{slices.Clone(s.mono), coef})
		}
	}
	if s.budget > 0 && s.work > s.budget {
		return ErrBudget
	}
	return nil
}

// scale multiplies s, and the terms already taken from it, by a positive c.
func (s *sum) scale(c *big.Int, taken poly) {
	if c.BitLen() == 1 {
		return
	}
	for _, terms := range [][]term{taken, s.pending.Items()} {
		for _, t := range terms {
			s.charge(c, t.coef)
			t.coef.Set(s.product.Mul(t.coef, c))
		}
	}
}

// pop removes the greatest nonzero term, if there is one.
func (s *sum) pop() (term, bool) {
	for s.pending.Len() > 0 {
		t := s.pending.Pop()
		delete(s.coefs, string(s.keyOf(t.mono)))
		if p := s.ring.Characteristic(); p.Sign() != 0 {
			t.coef.Mod(t.coef, p)
		}
		if t.coef.Sign() != 0 {
			return t, true
		}
	}
	return term{}, false
}
