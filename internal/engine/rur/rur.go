// Package rur describes finitely many solutions by the roots of one polynomial: the
// rational univariate representation of Rouillier (1999).
package rur

import "math/big"

// A Poly is a polynomial in t: integers by increasing degree, the last not 0. Over a
// prime field they lie in [0, p).
type Poly []*big.Int

// Solutions are those of a system over the algebraic closure of its field.
//
// The linear Form takes a value t at each solution, and another at each other. These
// values are the roots of the Eliminant w. At a root, the i-th variable is
//
//	Coordinates[i].Numerator(t) / (Coordinates[i].Denominator * w'(t)).
//
// A small field may have no such form. Then there are only the Degree and the Points.
type Solutions struct {
	// Degree counts the solutions with their multiplicities.
	Degree int

	// Form has a coefficient for each variable, or is nil.
	Form []int64
	// Eliminant is square-free. Over the rationals it is primitive, with a positive lead,
	// and over a prime field it is monic. Without solutions it is 1.
	Eliminant Poly
	// Factors multiply to the Eliminant, and come by increasing multiplicity.
	Factors     []Factor
	Coordinates []Coordinate

	// Points are, over a prime field, the solutions in that field, in lexicographic order.
	Points []Point
}

// A Factor has the roots whose solutions have one multiplicity. It is not constant, and
// is normalized like the eliminant.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// A Coordinate is a polynomial of lower degree than the eliminant, over a positive
// integer. Over a prime field that is 1.
type Coordinate struct {
	Numerator   Poly
	Denominator *big.Int
}

// A Point is a solution in a prime field.
type Point struct {
	Coordinates  []*big.Int
	Multiplicity int
}
