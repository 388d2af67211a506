package engine

import (
	"context"
	"time"

	"github.com/groebner/groebner/internal/algebra"
)

// A Batch is the work of one step: S-polynomials and inputs to reduce together.
type Batch struct {
	Pairs  []algebra.Pair
	Inputs []int
}

// Len returns the number of polynomials in b.
func (b Batch) Len() int { return len(b.Pairs) + len(b.Inputs) }

// Cut splits a batch that is not empty after its first polynomial. Inputs come
// before pairs.
func (b Batch) Cut() (first, rest Batch) {
	if len(b.Inputs) > 0 {
		return Batch{Inputs: b.Inputs[:1]}, Batch{b.Pairs, b.Inputs[1:]}
	}
	return Batch{Pairs: b.Pairs[:1]}, Batch{Pairs: b.Pairs[1:]}
}

// An Element describes a new member of the basis.
type Element struct {
	Lead   algebra.Monomial
	Degree int64 // the greatest of its terms
}

// An Outcome is what a step has produced.
type Outcome struct {
	Elements      []Element
	Rows, Columns int           // of the matrix, or 0 if none was built
	Symbolic      time.Duration // spent on building it
}

// A Reducer does the arithmetic of one completion.
type Reducer interface {
	// Reduce adds elements until every polynomial of the batch reduces to zero.
	Reduce(ctx context.Context, batch Batch) (Outcome, error)
	// Adopt makes an input an element as it stands.
	Adopt(input int) Element
	// Basis returns the monic, interreduced elements by increasing lead.
	Basis(ctx context.Context) ([]algebra.Poly, error)
}
