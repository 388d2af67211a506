// Package engine is the wing that computes bases: the reducers, lifting to the
// rationals, and the change of order. At its root is the contract between the
// completion loop and its reducers.
//
// The loop sees leading monomials only. A reducer holds the polynomials: the
// inputs, and the elements of the basis, numbered in the order it reports them.
package engine
