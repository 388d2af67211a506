package tuned

import (
	"math/bits"
	"slices"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/matrix"
)

// The rows that one matrix yields tend to fill the same columns. Giving them one
// support, at the price of a few stored zeros, lets their multiples share both the
// symbolic work and the passes over the accumulator.
const (
	// maxZeros is the fraction of a tail that may be zeros, beyond the one in p that
	// chance gives.
	maxZeros = 0.25
	// recentClusters bounds the search for a support to share.
	recentClusters = 32
	// shortSupport is the length below which finding a row its family costs more than its products.
	shortSupport = 16
)

// A cluster is the union of the columns of some vectors.
type cluster struct {
	columns bitset
	size    int // of its first member
	count   int // of columns
	members []int
}

type bitset []uint64

// extract turns the vectors of the last matrix into polynomials. It also returns
// the vectors again, with the columns and coefficients of those polynomials.
func (e *Engine[T]) extract(vectors []matrix.Vector[T]) ([]poly, []matrix.Vector[T]) {
	b := e.builder
	polys, spread := make([]poly, len(vectors)), make([]matrix.Vector[T], len(vectors))
	clusters, starts := e.cluster(vectors)
	permanent := func(col uint32) monomial.ID { return b.monomials.Intern(b.columns.At(b.order[col])) }
	for _, c := range clusters {
		var cols []uint32
		for w, word := range c.columns {
			for ; word != 0; word &= word - 1 {
				cols = append(cols, uint32(b.pivots+64*w+bits.TrailingZeros64(word)))
			}
		}
		ids := make([]monomial.ID, len(cols))
		for j, col := range cols {
			ids[j] = permanent(col)
		}
		shared := e.supportOf(ids, len(c.members))
		for _, i := range c.members {
			v := vectors[i]
			from, _ := slices.BinarySearch(cols, starts[i])
			polys[i] = poly{tail: ids[from:], support: shared}
			if v.Lead != matrix.NoLead {
				polys[i].lead = permanent(v.Lead)
			}
			coefs := make([]T, len(cols)-from)
			v.Spread(coefs, cols[from:])
			spread[i] = matrix.Vector[T]{Lead: v.Lead, Cols: cols[from:], Coefs: coefs}
		}
	}
	return polys, spread
}

func (e *skeleton) newSupport(ids []monomial.ID, shared bool) *support {
	e.supports = append(e.supports, &support{int32(len(e.supports)), ids, shared})
	return e.supports[len(e.supports)-1]
}

// supportOf returns a support that ends in ids, for so many tails, or nil. In a dense system the standard
// monomials of one degree continue those of the last, and one support serves them all.
func (e *skeleton) supportOf(ids []monomial.ID, tails int) *support {
	if len(ids) < shortSupport {
		return nil
	}
	for _, s := range slices.Backward(e.supports[max(0, len(e.supports)-2*recentClusters):]) {
		if n := min(len(ids), len(s.ids)); slices.Equal(ids[len(ids)-n:], s.ids[len(s.ids)-n:]) {
			if s.shared = true; len(ids) > n {
				s.ids = ids
			}
			return s
		}
	}
	return e.newSupport(ids, tails > 1)
}

// cluster groups vectors with nearly the same columns. It also returns the first
// nonzero column of each.
func (e *Engine[T]) cluster(vectors []matrix.Vector[T]) (clusters []cluster, starts []uint32) {
	var zero T
	b := e.builder
	free := uint32(b.pivots)
	own := make(bitset, (len(b.order)-b.pivots+63)/64)
	p, _ := e.ring.Characteristic().Float64()
	fill := (1 - maxZeros) * (1 - 1/p)
	starts = make([]uint32, len(vectors))
	for i, v := range vectors {
		clear(own)
		size := 0
		starts[i] = uint32(len(b.order))
		for j := len(v.Coefs) - 1; j >= 0; j-- {
			if v.Coefs[j] != zero {
				starts[i] = v.Cols[j]
				own[(starts[i]-free)/64] |= 1 << ((starts[i] - free) % 64)
				size++
			}
		}
		k := len(clusters) - 1
		for ; k >= max(0, len(clusters)-recentClusters); k-- {
			if size > 0 && clusters[k].admit(own, size, int(starts[i]-free), fill) {
				break
			}
		}
		if k < max(0, len(clusters)-recentClusters) {
			k, clusters = len(clusters), append(clusters, cluster{columns: slices.Clone(own), size: size, count: size})
		}
		clusters[k].members = append(clusters[k].members, i)
	}
	return clusters, starts
}

// admit adds a vector's columns to c, if both it and c's first member then still
// fill that fraction of their columns.
func (c *cluster) admit(own bitset, size, start int, fill float64) bool {
	union, limit := c.count, int(float64(c.size)/fill)
	for w := start / 64; w < len(own); w++ {
		if union += bits.OnesCount64(own[w] &^ c.columns[w]); union > limit {
			return false
		}
	}
	suffix := 0
	for w := start / 64; w < len(own); w++ {
		suffix += bits.OnesCount64((c.columns[w] | own[w]) >> max(0, start-64*w))
	}
	if float64(size) < fill*float64(suffix) {
		return false
	}
	c.count = union
	for w := range own {
		c.columns[w] |= own[w]
	}
	return true
}
