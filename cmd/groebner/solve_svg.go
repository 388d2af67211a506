package main

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/picture"
)

// draw shows the solutions on the curves of the equations, or else the values of one
// variable, by default the first.
func (r *solveReport) draw(in *invocation, equations []algebra.Poly, onCurves bool) (err error) {
	names := r.ring.Variables()
	variable := max(0, slices.Index(names, r.plot))
	spots := make([]picture.Spot, len(r.solutions))
	for k, x := range r.solutions {
		c := x.Coordinates()
		z := c[variable].Complex128()
		if onCurves {
			z = complex(real(z), real(c[1].Complex128()))
		}
		spots[k] = picture.Spot{X: real(z), Y: imag(z), Title: x.String(), Real: x.IsReal(), Multiple: x.Multiplicity() > 1}
	}
	var svg []byte
	if onCurves {
		svg, err = picture.Curves(in.ctx, names, equations, spots)
	} else {
		svg, err = picture.ComplexPlane(names[variable], spots)
	}
	if err == nil {
		_, err = in.out.Write(svg)
	}
	return err
}
