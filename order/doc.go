// Package order defines admissible term orders, and rankings of the terms of a
// free module or, what is the same, of the derivatives of several unknowns.
//
// An [Order] compares exponent vectors. The first variable is the greatest.
// [GrevLex], [GrLex] and [Lex] suit any number of variables; [Weighted], [Matrix]
// and [Blocks] fix it. Every Order is admissible: it is total, it respects
// multiplication, and 1 is its least monomial. The constructors refuse anything
// else with an [*Error] that gives the reason.
//
// A [Ranking] extends an Order to terms that also have a component.
//
// Orders and rankings are immutable values, safe to share between goroutines.
package order
