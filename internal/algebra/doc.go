// Package algebra is the wing of exact polynomials: their arithmetic, fractions, division
// and staircases. At its root is the representation of rings and polynomials that all
// other packages share.
//
// Package poly declares its types as
//
//	type Ring algebra.Ring
//	type Poly algebra.Poly
//	type Vector algebra.Poly
//
// so that a conversion leads either way at no cost. All fields here are
// unexported, which keeps them from poly's users.
//
// Everything is immutable once built. Slices that methods return are views, and
// must not be written to.
package algebra
