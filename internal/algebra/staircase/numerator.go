package staircase

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
)

// A Numerator is that of a Hilbert series over the product of 1 - t^w, for the
// weight w of each variable. It maps degrees to coefficients, none of them zero.
// It is sparse, and so serves exponents of any size.
type Numerator map[int64]*big.Int

func unit() Numerator { return Numerator{0: big.NewInt(1)} }

// AddMultiple adds c * t^shift * m to n, which is not m.
func (n Numerator) AddMultiple(c *big.Int, shift int64, m Numerator) {
	for d, x := range m {
		sum := new(big.Int).Mul(c, x)
		if old := n[d+shift]; old != nil {
			sum.Add(sum, old)
		}
		if n[d+shift] = sum; sum.Sign() == 0 {
			delete(n, d+shift)
		}
	}
}

// Degrees returns the degrees of the terms, in increasing order.
func (n Numerator) Degrees() []int64 { return slices.Sorted(maps.Keys(n)) }

// AtOne writes n, which is not 0, as (1-t)^k * q(t), and returns k and q(1), which is
// not 0. So k is the codimension and, if all weights are 1, q(1) is the degree.
func (n Numerator) AtOne() (k int, value *big.Int) {
	terms := make(Numerator, len(n)) // of the k-th derivative at 1, times (-1)^k/k!
	terms.AddMultiple(big.NewInt(1), 0, n)
	for ; ; k++ {
		value = new(big.Int)
		for d, c := range terms {
			value.Add(value, c)
			c.Mul(c, big.NewInt(int64(k)-d)).Quo(c, big.NewInt(int64(k)+1))
		}
		if value.Sign() != 0 {
			return k, value
		}
	}
}

// byComponent returns the exponents of the leads of polys, which are not 0.
func byComponent(ring *algebra.Ring, polys []algebra.Poly) [][][]int32 {
	leads := make([][][]int32, max(ring.Rank(), 1))
	for _, f := range polys {
		m := f.Monomial(0)
		leads[m.Component()] = append(leads[m.Component()], m.Exponents())
	}
	return leads
}

// NumeratorUnder returns the numerator that counts the terms of a ring or module
// that no lead of basis divides, by the given weights and the ring's shifts.
func NumeratorUnder(ctx context.Context, ring *algebra.Ring, basis []algebra.Poly, weights []int) (Numerator, error) {
	n := Numerator{}
	for c, leads := range byComponent(ring, basis) {
		n.AddMultiple(big.NewInt(1), int64(ring.Shift(c)), pivoter{ctx, weights}.numerator(leads))
	}
	return n, ctx.Err()
}

// Hilbert returns the series, in lowest terms, that counts by degree the monomials in n
// variables under each list of leads. It tells spend of its work. If ctx ends first, the
// series means nothing.
func Hilbert(ctx context.Context, leads [][][]int32, n int, spend func(int)) Series {
	sum, weights := Numerator{}, slices.Repeat([]int{1}, n)
	for _, list := range leads {
		sum.AddMultiple(big.NewInt(1), 0, pivoter{ctx, weights}.numerator(list))
	}
	return sum.Over(weights).Reduced(spend)
}

// NumeratorOfMultiples returns the numerator that counts the multiples of m that no
// lead divides, by their degree above that of m. If ctx ends first, it means nothing.
func NumeratorOfMultiples(ctx context.Context, leads [][]int32, m []int32, weights []int) Numerator {
	quotients, room := make([][]int32, len(leads)), make([]int32, len(leads)*len(m))
	for i, lead := range leads {
		quotients[i] = room[i*len(m):][:len(m)]
		for x, e := range lead {
			quotients[i][x] = max(e-m[x], 0)
		}
	}
	return pivoter{ctx, weights}.numerator(quotients)
}

// A pivoter splits the monomials under a staircase into those that a power of a
// variable divides and the rest, until the leads fall apart into coprime groups.
type pivoter struct {
	ctx     context.Context
	weights []int
}

func (p pivoter) degree(m []int32) (d int64) {
	for x, e := range m {
		d += int64(e) * int64(p.weights[x])
	}
	return d
}

func (p pivoter) numerator(leads [][]int32) Numerator {
	product := unit()
	for _, group := range coprimeGroups(p.minimal(leads)) {
		factor, next := p.connected(group), Numerator{}
		for d, c := range factor {
			if p.ctx.Err() == nil {
				next.AddMultiple(c, d, product)
			}
		}
		product = next
	}
	return product
}

// connected returns the numerator for minimal leads that form one group.
func (p pivoter) connected(leads [][]int32) Numerator {
	if len(leads) == 1 {
		n := unit()
		n.AddMultiple(big.NewInt(-1), p.degree(leads[0]), unit())
		return n
	}
	counts := make([]int, len(p.weights))
	for _, lead := range leads {
		for x, e := range lead {
			counts[x] += int(min(e, 1))
		}
	}
	// Of two or more exponents the lower median is below that of any pure power
	// among the leads, so both parts are smaller than the whole.
	x := slices.Index(counts, slices.Max(counts))
	var exponents []int32
	for _, lead := range leads {
		if lead[x] > 0 {
			exponents = append(exponents, lead[x])
		}
	}
	slices.Sort(exponents)
	power := make([]int32, len(p.weights))
	power[x] = exponents[(len(exponents)-1)/2]

	rest := slices.DeleteFunc(slices.Clone(leads), func(lead []int32) bool { return lead[x] >= power[x] })
	n := p.numerator(append(rest, power))
	n.AddMultiple(big.NewInt(1), p.degree(power), NumeratorOfMultiples(p.ctx, leads, power, p.weights))
	return n
}

// minimal returns the leads that no other divides, and none once ctx has ended.
func (p pivoter) minimal(leads [][]int32) (kept [][]int32) {
	var supports []uint64 // of kept, folded into a word
next:
	for _, lead := range slices.SortedFunc(slices.Values(leads), slices.Compare) {
		var support uint64
		for x, e := range lead {
			support |= uint64(min(e, 1)) << (x % 64)
		}
		for i, s := range supports {
			if s&^support == 0 && divides(kept[i], lead) {
				continue next
			}
		}
		if p.ctx.Err() != nil {
			return nil
		}
		kept, supports = append(kept, lead), append(supports, support)
	}
	return kept
}

// coprimeGroups splits leads as finely as it can, so that no groups share a variable.
func coprimeGroups(leads [][]int32) (groups [][][]int32) {
	if len(leads) == 0 {
		return nil
	}
	seen, placed := make([]bool, len(leads[0])), make([]bool, len(leads))
	for first := range leads {
		if placed[first] {
			continue
		}
		group := [][]int32{leads[first]}
		placed[first] = true
		for k := 0; k < len(group); k++ {
			for x, e := range group[k] {
				if e == 0 || seen[x] {
					continue
				}
				seen[x] = true
				for i, lead := range leads {
					if !placed[i] && lead[x] > 0 {
						group, placed[i] = append(group, lead), true
					}
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}
