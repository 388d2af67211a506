package univariate

import "github.com/groebner/groebner/internal/field/gf"

// Nodes are points prepared for interpolating many times through the first so many of
// them. They take room for the square of their number, and between calls of Add are
// safe for concurrent use if the Ring is.
type Nodes[T comparable] struct {
	Ring[T]
	Points []T

	weights [][]T     // by k: those of the first k+1 values in their divided difference
	roots   []Poly[T] // by k: the monic polynomial that vanishes at the first k points
}

// Nodes returns no Nodes.
func (r Ring[T]) Nodes() *Nodes[T] { return &Nodes[T]{Ring: r, roots: []Poly[T]{r.One()}} }

// Add appends a point, unless it is there already.
func (n *Nodes[T]) Add(x T) {
	f, k := n.Field, len(n.Points)
	weights := make([]T, k+1)
	for i, point := range n.Points {
		weights[i] = f.Sub(point, x)
	}
	if weights[k] = n.At(n.roots[k], x); !gf.InvertAll(f, weights) {
		return
	}
	for i := range k {
		weights[i] = f.Mul(weights[i], n.weights[k-1][i])
	}
	n.Points, n.weights = append(n.Points, x), append(n.weights, weights)
	n.roots = append(n.roots, n.Mul(n.roots[k], Poly[T]{f.Neg(x), f.One()}))
}

// Interpolate returns the polynomial of least degree with the values ys at the first points.
func (n *Nodes[T]) Interpolate(ys []T) Poly[T] {
	u := make(Poly[T], len(ys))
	for k, weights := range n.weights[:len(ys)] {
		n.AddMultiple(u, n.Field.Dot(weights, ys), n.roots[k])
	}
	return u.Trim()
}

// Fraction returns a rational function with the values ys at the first points, if fewer
// of them would have determined it. Otherwise its denominator is nil.
func (n *Nodes[T]) Fraction(ys []T) (num, den Poly[T]) {
	return n.fraction(append(Poly[T](nil), n.roots[len(ys)]...), n.Interpolate(ys))
}
