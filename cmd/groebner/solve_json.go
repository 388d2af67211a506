package main

import (
	"encoding/json"
	"io"

	"github.com/groebner/groebner/poly"
	"github.com/groebner/groebner/solve"
)

type solveHead struct {
	answerHead
	Variables      []string `json:"variables"`
	Characteristic string   `json:"characteristic"`
	Degree         int      `json:"degree"`
	Distinct       *int     `json:"distinct"`
}

func (r *solveReport) head() solveHead {
	head := solveHead{
		answerHead: headOf(r.system.Proved()), Variables: r.ring.Variables(),
		Characteristic: r.ring.Field().Characteristic().String(), Degree: r.system.Degree(),
	}
	if n := r.system.Distinct(); n >= 0 {
		head.Distinct = &n
	}
	return head
}

type solutionJSON[C any] struct {
	Multiplicity int  `json:"multiplicity"`
	Real         bool `json:"real"`
	Coordinates  []C  `json:"coordinates"`
}

type coordinateJSON struct {
	Re     string `json:"re"`
	Im     string `json:"im"`
	Radius string `json:"radius"`
	Exact  string `json:"exact,omitempty"`
}

func (r *solveReport) writeJSON(w io.Writer) error {
	if !r.overRationals() {
		return writeSolutionsJSON(w, r, solve.Coordinate.String)
	}
	return writeSolutionsJSON(w, r, func(c solve.Coordinate) (j coordinateJSON) {
		j.Re, j.Im, j.Radius = c.Decimals()
		if q := c.Rat(); q != nil {
			j.Exact = q.RatString()
		}
		return j
	})
}

func writeSolutionsJSON[C any](w io.Writer, r *solveReport, coordinate func(solve.Coordinate) C) error {
	list := make([]solutionJSON[C], len(r.solutions))
	for k, x := range r.solutions {
		list[k] = solutionJSON[C]{Multiplicity: x.Multiplicity(), Real: x.IsReal()}
		for _, c := range x.Coordinates() {
			list[k].Coordinates = append(list[k].Coordinates, coordinate(c))
		}
	}
	return writeIndented(w, struct {
		solveHead
		Solutions []solutionJSON[C] `json:"solutions"`
	}{r.head(), list})
}

type parametrizationJSON struct {
	Parameter   string         `json:"parameter"`
	Form        poly.Poly      `json:"form"`
	Eliminant   poly.Poly      `json:"eliminant"`
	Factors     []factorJSON   `json:"factors"`
	Coordinates []quotientJSON `json:"coordinates"`
}

type factorJSON struct {
	Poly         poly.Poly `json:"polynomial"`
	Multiplicity int       `json:"multiplicity"`
}

type quotientJSON struct {
	Numerator   poly.Poly `json:"numerator"`
	Denominator string    `json:"denominator"`
}

func (r *solveReport) writeParametrizationJSON(w io.Writer, p *solve.Parametrization) error {
	j := parametrizationJSON{p.Eliminant.Ring().Variables()[0], p.Form, p.Eliminant, []factorJSON{}, []quotientJSON{}}
	for _, f := range p.Factors {
		j.Factors = append(j.Factors, factorJSON(f))
	}
	for i, v := range p.Numerators {
		j.Coordinates = append(j.Coordinates, quotientJSON{v, p.Denominators[i].String()})
	}
	return writeIndented(w, struct {
		solveHead
		Parametrization parametrizationJSON `json:"parametrization"`
	}{r.head(), j})
}

func writeIndented[T any](w io.Writer, document T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(document)
}
