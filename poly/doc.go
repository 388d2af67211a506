// Package poly provides polynomials and vectors of polynomials with exact
// coefficients, and reads and writes them.
//
// A [Ring] has a [Field], an order on monomials, and named variables, of which
// the first is the greatest. Its elements are of type [Poly]; those of a free
// [Module] over it are of type [Vector]. Functions that serve both take an
// [Element]. Coefficients come and go as *big.Rat; in characteristic p they are
// the integers from 0 to p-1.
//
// All these are immutable, and safe to share between goroutines. Elements mix
// if their rings are equal, even if not the same pointer. The zero value of Poly
// and of Vector is 0, and mixes with anything.
//
// # Errors
//
// Arithmetic returns no error, so that it can be chained. An operation that
// cannot succeed gives a value whose Err method says why, and every operation on
// such a value passes the error on. A failed value has no terms, is not zero,
// and equals nothing.
//
// Faults in a text are of type [*SyntaxError].
//
// # Notation
//
// [Ring.Parse] reads + - * / ^, parentheses, equations, exact decimals, ** for ^,
// 2x for 2*x, and the typographic signs and superscripts that come with pasting.
// A vector is written [x, y^2 - 1]. [Read] reads a .ms file: a line of variables,
// a line with the characteristic, and elements separated by commas. It also reads
// the input of several other systems.
package poly
