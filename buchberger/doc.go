// Package buchberger computes reduced Gröbner bases of ideals and submodules.
//
// [Basis] is the entry point. One loop serves every case: it asks a [Criterion]
// which pairs are needed, by default Marvan's hypergraph criterion, takes them in
// the order of a [Selection], and hands them to a [Reducer].
//
// [GenericBasis] runs that loop over a field of rational functions.
//
// Modulo a prime the loop runs on packed monomials and, up to 2^256, on machine words
// and vector instructions. Over the rationals it runs so modulo one random prime, repeats
// the productive steps modulo many more, and lifts the coefficients. Small rational
// inputs use big integers.
//
// # Lex and elimination orders
//
// In an order that does not compare degrees first, the loop takes turns with a second
// route, and the first to arrive gives the result. That one computes the basis in grevlex,
// and changes the order by a Krylov sequence, by FGLM or, with infinitely many solutions, by
// homogenizing.
//
// # Solutions
//
// [Parametrize] goes on from the grevlex basis to a rational univariate representation of
// finitely many solutions. Over the rationals it lifts that, and never the basis.
//
// # Proved and probabilistic results
//
// The reduced basis is unique, so it does not depend on the criterion, selection,
// reducer, threads or processor. [Result].Proved says that nothing was taken on trust,
// as [Options].Known is, and that chance had no part, as it may in two ways. The bounds
// take the random generator for a perfect one.
//
// Over a prime field, a large matrix is reduced through random combinations of its
// rows. For every prime, 2 included, that misses something with a chance below 2^-90.
// So a whole computation, of however many bases, is wrong with a chance below 2^-40,
// up to 2^50 matrices.
//
// Over the rationals, a lifted basis must agree with further runs, all but one of them
// from scratch, modulo random primes that took no part in the lifting. An unlucky prime,
// the first included, costs only time. The chance that one call of [Basis] is wrong is
// below 2^-40 on this assumption: of the 25 million primes in use, at most K lead to a
// wrong basis, and at most K agree with any one wrong basis. K is 12, or as many as can
// divide an integer of H bits if that is more, up to half of all. H adds up the bits of
// the longest coefficient of each generator, and of the longest in the result. An input
// can be built to break the assumption, as for any method with primes of one size.
//
// [Options].Certify makes any result proved. Over the rationals it shows both that the
// basis generates the input, and that the input generates the basis.
package buchberger
