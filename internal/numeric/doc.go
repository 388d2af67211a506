// Package numeric is the wing of proved approximations: arithmetic on balls, the roots
// of a polynomial in one variable, and the points that those roots stand for.
//
// Floating point only ever guesses here. Every enclosure follows from a bound on the
// error, and whether a number is real, rational or zero is decided by algebra.
package numeric
