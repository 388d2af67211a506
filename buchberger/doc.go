// Package buchberger computes reduced Gröbner bases of ideals and submodules.
//
// [Basis] is the entry point. One loop serves every case: it asks a [Criterion]
// which pairs are needed, by default Marvan's hypergraph criterion, takes them in
// the order of a [Selection], and hands them to a [Reducer].
//
// Modulo a prime below 2^31 the loop runs on packed monomials and vector
// instructions. Over the rationals it runs so modulo one random prime, repeats the
// productive steps modulo many more, and lifts the coefficients. Small rational
// inputs and larger primes use big integers.
//
// # Lex and elimination orders
//
// In an order that does not compare degrees first, the loop takes turns with a second
// route, and the first to arrive gives the result. That one computes the basis in grevlex,
// and changes the order by FGLM or, with infinitely many solutions, by homogenizing.
//
// # Proved and probabilistic results
//
// The reduced basis is unique, so it does not depend on the criterion, selection,
// reducer, threads or processor. [Result].Proved says whether chance had a part in
// finding it, as it may in two ways.
//
// Over a prime field, a large matrix is reduced through random combinations of its
// rows. For every prime, 2 included, the chance that this misses anything in a whole
// computation is below 2^-40.
//
// Over the rationals, a lifted basis is accepted once it agrees with an independent
// run, from scratch, modulo a random prime that took no part in the lifting. An
// unlucky prime, the first included, costs only time.
//
// [Options].Certify makes any result proved. Over the rationals it shows both that the
// basis generates the input, and that the input generates the basis.
package buchberger
