// Package msfile reads polynomials and vectors: from .ms files, and from loose texts.
//
// A fault in the input is a *syntax.Error.
package msfile

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/arith"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A Reader collects the elements of one ring or module from any number of texts.
type Reader struct {
	Ring     *algebra.Ring // a module, once one is given or a vector has been read
	Elements []algebra.Poly

	warnings []*syntax.Error
	lone     *syntax.Error  // the doubt about a first vector, should it stay the only one
	ranking  *order.Ranking // set while the first element may still choose a module
	eval     *evaluator
	sum      *arith.Sum
}

// NewReader returns a reader of the elements of r.
func NewReader(ctx context.Context, r *algebra.Ring) *Reader {
	eval := newEvaluator(ctx, r)
	return &Reader{Ring: r, eval: eval, sum: arith.NewSum(eval.budget, r)}
}

// AllowVectors lets the first element be a vector, whose length is then the rank.
func (r *Reader) AllowVectors(ranking order.Ranking) { r.ranking = &ranking }

// Warnings returns the doubts about what has been read.
func (r *Reader) Warnings() []*syntax.Error {
	if r.lone != nil && len(r.Elements) == 1 && r.Elements[0].Len() > 0 {
		return append(slices.Clip(r.warnings), r.lone)
	}
	return r.warnings
}

// Read appends the comma-separated elements in a span of src, which may be
// wrapped as one list.
func (r *Reader) Read(src *syntax.Source, span syntax.Span) error {
	return r.read(src, src.Unwrap(span, r.eval.declared), many)
}

// ReadLoose is Read for all of a text without a header. If that has no commas,
// each line is an element.
func (r *Reader) ReadLoose(src *syntax.Source) error {
	if span := src.Unwrap(src.All(), r.eval.declared); span != src.All() || src.HasSeparator(span) {
		return r.read(src, span, many)
	}
	return r.read(src, src.All(), byLine)
}

// An extent says how many elements a span has, and what separates them.
type extent int

const (
	one extent = iota
	many
	byLine
)

// ReadOne appends the one element of src.
func (r *Reader) ReadOne(src *syntax.Source) error {
	return r.read(src, src.All(), one)
}

func (r *Reader) read(src *syntax.Source, span syntax.Span, extent extent) error {
	single := extent == one
	r.eval.src, r.eval.earned = src, int32(span.Start)
	parser := syntax.NewParser(src, span, syntax.Options{
		Polynomial: true,
		Lines:      extent == byLine,
		Dialect:    r.eval.scope.Dialect,
		Integers:   r.eval.scope.Integers,
		Factor:     r.eval.declared,
		Stem:       r.eval.isStem,
		Term:       func(n *syntax.Node) error { return r.side(n, n.Inverse) },
	})
	for count := 0; ; count++ {
		n, err := parser.Next()
		switch {
		case err != nil:
			return err
		case n == nil && single && count == 0:
			return src.Errorf(span.Start, "the text is empty")
		case n == nil:
			if w := parser.Warning(); w != nil {
				r.warnings = append(r.warnings, w)
			}
			return nil
		case single && count == 1:
			return src.At(n, "expected one expression, not a list")
		}
		if err := r.statement(n); err != nil {
			return err
		}
	}
}

func (r *Reader) statement(n *syntax.Node) error {
	sides := []syntax.Node{*n}
	if n.Kind == syntax.Equation {
		sides = n.Args
	}
	if r.ranking != nil && sides[0].Kind == syntax.Vector {
		module, err := r.Ring.Module(len(sides[0].Args), *r.ranking)
		if err != nil {
			return r.eval.src.At(n, "%v", err).Wrap(err)
		}
		r.Ring, r.sum = module, arith.NewSum(r.eval.budget, module)
		r.lone = r.eval.src.At(n, "the brackets are read as one vector").Mendf("for a list of polynomials, remove them")
	}
	r.ranking = nil
	for i := range sides {
		if err := r.side(&sides[i], i == 1); err != nil {
			return err
		}
	}
	f, err := r.sum.Build()
	r.Elements = append(r.Elements, f)
	return r.eval.located(n, err)
}

// side adds a side of an equation, or a term of one, to the sum.
func (r *Reader) side(n *syntax.Node, negate bool) error {
	src, rank := r.eval.src, r.Ring.Rank()
	if value, ok := n.Small(); ok && value == 0 {
		return nil // 0 is also a vector
	}
	switch {
	case n.Kind != syntax.Vector && rank == 0:
		r.ranking = nil
		return r.eval.add(r.sum, n, negate, 0)
	case rank == 0:
		return src.At(n, "expected a polynomial, not a vector").Mendf("group with ( and ), and list polynomials without brackets")
	case n.Kind != syntax.Vector:
		return src.At(n, "expected a vector of length %d, not a polynomial", rank).Mendf("write its entries between [ and ]")
	case len(n.Args) != rank:
		return src.At(n, "expected a vector of length %d, not %d", rank, len(n.Args))
	}
	for c := range n.Args {
		if err := r.eval.add(r.sum, &n.Args[c], negate, c); err != nil {
			return err
		}
	}
	return nil
}
