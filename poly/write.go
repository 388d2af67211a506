package poly

import (
	"cmp"
	"context"
	"io"
	"os"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/export"
)

// A Format is a way to write a list of elements, with their ring.
type Format string

// The formats. A script for Singular or Macaulay2 defines the ring R and the
// ideal or submodule G; one for SymPy defines gens, domain, order and the list G.
const (
	MS        Format = "ms"
	JSON      Format = "json"
	Singular  Format = "singular"
	Macaulay2 Format = "macaulay2"
	SymPy     Format = "sympy"
	LaTeX     Format = "latex"
)

// WriteOptions say how to write. Nil or the zero value selects an exact .ms file.
type WriteOptions struct {
	Format Format
	// Digits, if positive, shows rational coefficients as decimals, correctly
	// rounded to so many significant digits, ties to even.
	Digits int
	// Threads is the number of goroutines that format; by default GOMAXPROCS.
	// The text does not depend on it.
	Threads int
}

// Write writes r and a list of its polynomials. It writes nothing if one of them
// has failed or belongs to another ring. It needs no buffer in front of w.
func (r *Ring) Write(ctx context.Context, w io.Writer, polys []Poly, options *WriteOptions) error {
	return write(ctx, w, r.raw(), polys, options)
}

// Write writes m and a list of its vectors, as [Ring.Write] does.
func (m *Module) Write(ctx context.Context, w io.Writer, vectors []Vector, options *WriteOptions) error {
	return write(ctx, w, m.raw(), vectors, options)
}

func write[E Element](ctx context.Context, w io.Writer, r *algebra.Ring, elements []E, options *WriteOptions) error {
	if r == nil {
		return errNoRing
	}
	if w == nil {
		return os.ErrInvalid
	}
	list := make([]algebra.Poly, len(elements))
	for i, e := range elements {
		list[i] = algebra.Poly(e)
		if _, err := common(r.Zero(), list[i]); err != nil {
			return err
		}
	}
	o := cmp.Or(options, &WriteOptions{})
	return export.Write(cmp.Or(ctx, context.Background()), w, r, list,
		export.Options{Format: string(o.Format), Digits: o.Digits, Threads: o.Threads})
}
