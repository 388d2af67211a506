// Package ideal answers questions about ideals of a polynomial ring, and about
// submodules of a free module, over the rationals and prime fields.
//
// [New] computes the reduced Gröbner basis of some generators, and returns an [Ideal].
// With polynomials that is an ideal, and with vectors a submodule. Its methods are:
//
//   - Reduce, Contains, Cofactors, Matrix and Syzygies, on its elements;
//   - Add, Eliminate, Intersect, Quotient, Annihilator and Saturate, which make new ideals;
//   - Resolve and MinimalGenerators, on its free resolution;
//   - Radical, MinimalPrimes and PrimaryDecomposition, which take an ideal apart;
//   - Equal and RadicalContains, which compare;
//   - Leads, Standard, Dimension, Degree and HilbertSeries, which measure.
//
// [NewGeneric] does the like for a system with parameters, and returns a [Generic].
//
// [Divide] and [Verify] take any list of elements, and compute no basis.
//
// An Ideal is immutable, and safe for concurrent use. It passes its options on to
// every computation that it starts. If a context ends first, the error is its
// [context.Cause].
//
// # Proved and probabilistic answers
//
// [Ideal.Proved] says whether an ideal's basis is proved, or rests on chance or trust as
// package buchberger defines them, and so too every answer that follows from the basis. The
// methods that may need a further basis, such as Degree and RadicalContains, say so of
// their own answers. Cofactors, matrices, quotients of Divide and verdicts of Verify
// are always exact. With the option Certify, everything is proved.
//
// Over a prime field the bound of 2^-40 holds for all the bases behind an answer together.
// Over the rationals it holds for each, and the chances add up.
//
// # Orders
//
// Only bases, remainders, leads, standard monomials and Hilbert series depend on the
// order. For all else, give the ring the order grevlex, which is usually much the
// fastest, unless the generators are nearly a basis in another. In an order that does not
// compare degrees first, Eliminate and the other methods try that and grevlex in turns.
package ideal
