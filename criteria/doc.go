// Package criteria decides which critical pairs a Gröbner basis computation,
// or the completion of a PDE system, has to treat.
//
// It sees exponent vectors only, in the host's own integer type and in any
// number of variables. The host keeps its polynomials, term order and queue:
//
//	pairs, err := c.Add(lead, 0) // for each new basis element
//	queue = append(queue, pairs...)
//	...
//	if p := pop(&queue); c.Take(p) { // still needed?
//		reduce(p)
//	}
//
// [Hypergraph] is the criterion of M. Marvan, "Sufficient set of integrability
// conditions of an orthonomic system". [GebauerMoller], [Product] and
// [AllPairs] stand behind the same interface, [Criterion]. Each takes a
// [Setting], whose zero value is always sound.
//
// [Leads] is the form for a fixed list. It gives an irredundant set of pairs,
// shows every other choice that would do as well, and audits the pairs that
// another criterion kept.
//
// In the paper's words, a lead is a leading derivative, its component is the
// unknown function, a pair is an integrability condition, and the lcm of two
// leads that do not divide one another is a cross-derivative.
package criteria
