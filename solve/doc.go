// Package solve finds the solutions of a polynomial system that has finitely many.
//
// [New] does the algebra, and returns a [System]. Over the rationals [System.All] then
// lists every complex solution and [System.Real] the real ones, each in a box that holds
// it alone. Over a prime field All lists the solutions in that field.
// [System.Parametrization] is the exact answer from which both are drawn.
//
// The system may have multiple solutions, more equations than variables, and solutions
// that are very close or of very different sizes. Its ring may have any order.
//
// All values are immutable, and safe for concurrent use. If a context ends first, the
// error is its [context.Cause].
//
// # What is guaranteed
//
// Over the rationals the parametrization is lifted from random primes, and is
// probabilistic as package buchberger defines it, unless the option Certify is set.
// [System.Proved] tells which. Given the parametrization, no tolerance decides anything:
// the boxes are proved, and so are multiplicities, signs, which solutions are real, and
// that a coordinate is the fraction that it is said to be. That the real or imaginary
// part of any other coordinate is 0 is as certain as the parametrization.
package solve
