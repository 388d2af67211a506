// Package pde completes systems of partial differential equations to passive
// orthonomic ones, with the irredundant integrability conditions of M. Marvan,
// "Sufficient set of integrability conditions of an orthonomic system".
//
// A [System] comes from [Parse] or [ReadFile], or is built from the expressions of
// a [Space]. These are exact rational functions of the independent variables,
// parameters, derivatives of the unknowns, arbitrary functions with their partial
// derivatives, and elementary functions of all these.
//
// [System.Complete] is the entry point. Its [Completion] has the passive system,
// what was assumed nonzero on the way, the initial data and their number, normal
// forms and Taylor series. With [Options].Eliminate it has the compatibility
// conditions on some of the unknowns. [System.Cases] assumes nothing, and splits the
// solutions into disjoint cases instead.
//
// [System.Symmetries] finds the point symmetries of a system. For a linear one,
// [System.Solve] gives the solutions exactly, and [System.Complex] the whole chain of
// compatibility operators.
//
// # Terms
//
// A [Ranking] orders the derivatives, and the highest in an equation is its leader.
// The leaders and their derivatives are principal, and the rest parametric.
// Reduction replaces principal derivatives until none is left. Where two equations,
// differentiated, give values to one derivative, there is an integrability
// condition; a system is passive if all its conditions reduce to zero. Then the
// parametric derivatives are the Taylor coefficients that can be chosen freely.
//
// Each step can be taken by itself: [System.CheckOrthonomic] and its three parts,
// [Expr.D], [System.Solved], [System.ReductionSubsystem], [System.Reduce],
// [System.Conditions] and [System.CheckPassive].
//
// # Limits of the method
//
// Completion follows the generic case, and reports what it has divided by: any solution
// that the result lacks makes one of those vanish. An equation that is not linear in
// its leader is completed as it stands, but the single steps above refuse it. Where a
// relation between elementary functions is not decided, the result says what it assumes.
//
// Homogeneous linear systems with constant coefficients are submodules, and are
// completed by package buchberger; see [System.Vectors] and [FromVectors].
//
// # Notation
//
// A .pde file declares its names, and then has one equation a line:
//
//	independent: x, y
//	dependent: u, v
//	parameters: k
//	functions: f(u), g(x, y)
//	nonzero: u - 1
//	u_x = k*v_y + f(u)
//	u_xy + v[x,x] = g_y/(u - 1)
//
// The pages docs/pde.md and docs/pde-cases.md have the rest of the format, and its limits.
//
// # Errors
//
// Whatever can take long has a context; if that ends first, the error is its
// [context.Cause]. A fault in a text is a [*poly.SyntaxError].
package pde
